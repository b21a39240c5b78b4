import { firstAtLeast } from "../math/interpolation";
import { memoize } from "../math/memo";
import { type Clock, EVEN_CLOCK, varianceClock } from "../time/clock";
import { type Day, yearsBetween } from "../time/day";
import { exchangeOf } from "../time/exchanges";
import type { Dropped, OptionChain, Quote } from "./chain";
import { growthCurve } from "./curve";
import type { CboeStrip } from "./fit/cboeStrip";
import type { SurfaceClock } from "./fit/events";
import type { FitKind } from "./fit/kind";
import { FIT_KINDS, type FitName } from "./fit/kinds";
import type { Listing, Market, Smile } from "./market";

export type Exercise = NonNullable<OptionChain["exercise"]>;

export interface ListedQuote extends Quote {
  /** What early exercise adds to an American option's mid. The smile is fitted to the quote less this. */
  readonly premium?: number;
}

export interface FittedExpiry extends Listing {
  readonly quotes: readonly ListedQuote[];
  readonly forward: number;
  readonly discount: number;
  /** The smile on a forward of 1, in the form of the surface's kind of fit. */
  readonly slice: unknown;
  /** How the smile is carried here from the expiry before: see `between`. */
  readonly reach: number;
  /** The share of this expiry's quotes or grid points that the fit reprices inside bid/ask. */
  readonly inside: number;
  /** Absent on a vol grid, and where the quotes lack what the VIX rules need. */
  readonly cboe?: CboeStrip;
  /** On the first expiry only: the time to the nearest earlier one that the data listed, but that was left out. */
  readonly leftOut?: number;
}

/** Everything that a SURFACE table holds. */
export interface Surface {
  readonly fit: FitName;
  readonly underlying: string;
  readonly date?: Day;
  readonly spot: number;
  /** Where the forward curve starts: the spot, unless the near forwards contradict it. */
  readonly impliedSpot: number;
  /** Absent on a vol grid. */
  readonly exercise?: Exercise;
  /** Absent where no exchange or event is known, and in a table of format 1. */
  readonly clock?: SurfaceClock;
  readonly expiries: readonly FittedExpiry[];
  readonly dropped: Dropped;
  readonly warnings: readonly string[];
}

const REMEMBERED_SMILES = 1000;

/** The smile at any time, from those of the listed expiries. */
export function smilesInTime(
  kind: FitKind,
  expiries: readonly Pick<FittedExpiry, "years" | "slice" | "reach">[],
  { at }: Clock = EVEN_CLOCK,
): (t: number, forward: number) => Smile {
  const times = expiries.map((expiry) => expiry.years);
  return (t, forward) => {
    const i = firstAtLeast(times, t);
    if (i > 0 && i < times.length && times[i] !== t) {
      const share = (at(t) - at(times[i - 1])) / (at(times[i]) - at(times[i - 1]));
      return kind.between(expiries[i - 1].slice, expiries[i].slice, share, expiries[i].reach, forward);
    }
    const nearest = expiries[Math.min(i, times.length - 1)];
    return kind.smile(nearest.slice, forward, at(t) / at(nearest.years));
  };
}

export function surfaceMarket(surface: Surface): Market {
  const { expiries, date, clock: rules } = surface;
  const clock = rules && varianceClock(date!, rules);
  const aroundEvents = rules?.events.flatMap(({ day }) => [day - 1, day].map((edge) => yearsBetween(date!, edge)));
  const knots = [...new Set([...expiries.map(({ years }) => years), ...(aroundEvents ?? [])])].filter((t) => t > 0);
  const curveOf = (initial: number, key: "forward" | "discount"): ((t: number) => number) =>
    growthCurve(
      initial,
      expiries.map((expiry) => ({ years: expiry.years, value: expiry[key] })),
    );
  const forward = curveOf(surface.impliedSpot, "forward");
  const smileAt = smilesInTime(FIT_KINDS[surface.fit], expiries, clock);
  return {
    name: surface.underlying,
    date,
    clock,
    exchange: rules?.calendar ?? exchangeOf(surface.underlying, surface.exercise?.style === "american"),
    spot: surface.spot,
    listings: expiries,
    knots: knots.sort((a, b) => a - b),
    warnings: surface.warnings,
    forward,
    discount: curveOf(1, "discount"),
    smile: memoize((t) => smileAt(t, forward(t)), REMEMBERED_SMILES),
  };
}
