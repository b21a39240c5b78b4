import { firstAtLeast } from "../math/interpolation";
import { memoize } from "../math/memo";
import type { Day } from "../time/day";
import type { Dropped } from "./chain";
import { growthCurve } from "./curve";
import type { Listing, Market, Smile } from "./market";
import { type Mixture, MixtureSmile } from "./mixture";
import { between, type Slice, sliceOf, stretched } from "./mixtureInTime";

export interface FittedExpiry extends Listing {
  readonly forward: number;
  readonly discount: number;
  readonly mixture: Mixture;
  /** How the smile is carried here from the expiry before: see `between`. */
  readonly reach: number;
  /** The share of this expiry's quotes or grid points that the fit reprices inside bid/ask. */
  readonly inside: number;
}

/** Everything that a SURFACE table holds. */
export interface Surface {
  readonly underlying: string;
  readonly date?: Day;
  readonly spot: number;
  /** Where the forward curve starts: the spot, unless the near forwards contradict it. */
  readonly impliedSpot: number;
  readonly expiries: readonly FittedExpiry[];
  readonly dropped: Dropped;
  readonly warnings: readonly string[];
}

const REMEMBERED_SMILES = 1000;

export function surfaceMarket(surface: Surface): Market {
  const { expiries } = surface;
  const knots = expiries.map((expiry) => expiry.years);
  const slices = expiries.map((expiry) => sliceOf(expiry.mixture));
  const curveOf = (initial: number, key: "forward" | "discount"): ((t: number) => number) =>
    growthCurve(
      initial,
      expiries.map((expiry) => ({ years: expiry.years, value: expiry[key] })),
    );
  const forward = curveOf(surface.impliedSpot, "forward");

  function sliceAt(t: number): Slice {
    const i = firstAtLeast(knots, t);
    if (knots[i] === t) return slices[i];
    if (i > 0 && i < knots.length) {
      return between(slices[i - 1], slices[i], (t - knots[i - 1]) / (knots[i] - knots[i - 1]), expiries[i].reach);
    }
    const nearest = Math.max(0, i - 1);
    return stretched(slices[nearest], slices[nearest].width * Math.sqrt(t / knots[nearest]));
  }

  function smile(t: number): Smile {
    const { mixture, width } = sliceAt(t);
    return new MixtureSmile(forward(t), mixture, width);
  }

  return {
    name: surface.underlying,
    date: surface.date,
    spot: surface.spot,
    listings: expiries,
    knots,
    warnings: surface.warnings,
    forward,
    discount: curveOf(1, "discount"),
    smile: memoize(smile, REMEMBERED_SMILES),
  };
}
