// The checks that come before the forwards are settled.
import { shown } from "../../../errors";
import { median } from "../../../math/statistics";
import { exchangeOf } from "../../../time/exchanges";
import { hasSpreads, type OptionChain, type QuotedExpiry, type VolGrid } from "../../chain";
import { type CarrySettings, type Forwards, statedRate } from "../forwards";
import { impliedForward, parityOf } from "../parity";
import { type Fault, type Faults, notAMarket } from "./faults";
import { DAYS_RANGE, parityBreaks } from "./parityBreaks";
import { requireBelievable, requireBelievableYield, soundRates } from "./rates";
import { type ForwardPoint, strayForwards } from "./termStructure";

/** A file's own forward agrees with parity's within the first, and contradicts it beyond the second. */
const [SAME_FORWARD, OTHER_FORWARD] = [0.003, 0.01];
/** A file's spot may be an earlier close, but not further than this from what its forwards imply. */
const STALEST_SPOT = 0.03;
/** The standard error of a rate that parity shows sharply. */
const SHARP_RATE = 0.01;

type Quoted = ForwardPoint & { readonly index: number; readonly stated?: number };

function payerOf(underlying: string | undefined, { cashDividends = [] }: CarrySettings): "index" | "share" {
  const isIndex = /^[^ .]+(?: index)?$/i.test(underlying ?? "") && exchangeOf(underlying!) !== undefined;
  return isIndex && cashDividends.length === 0 ? "index" : "share";
}

/** A column of forwards often holds something else, so it is heard only if it agrees with parity on most expiries. */
function againstStated(points: readonly Quoted[]): Quoted[] {
  const both = points.filter(({ stated }) => stated !== undefined);
  const gap = ({ forward, stated, doubt }: Quoted): number => Math.abs(Math.log(forward / stated!)) - doubt;
  const isHeard = new Set(both.map(({ stated }) => stated)).size > 1 && median(both.map(gap)) < SAME_FORWARD;
  return isHeard ? both.filter((point) => gap(point) > OTHER_FORWARD) : [];
}

/** The chain less what parity shows to be wrong, or the very same chain. `european` has its quotes in the same order. */
export function screenChain(
  source: OptionChain,
  european: OptionChain,
  settings: CarrySettings,
  faults: Faults,
): OptionChain {
  const parities = european.expiries.map((expiry) => parityOf(expiry, european.date));
  const isQuoted = source.expiries.some(({ quotes }) => hasSpreads(quotes));
  const rates = soundRates(
    parities.map(({ estimate }) => estimate),
    parities.map(({ estimate }, i) => statedRate(source, i, estimate.years, settings)),
    european !== source || !isQuoted,
  );
  const { years: longest } = parities.at(-1)!.estimate;
  requireBelievableYield(settings.dividend?.(longest), longest);
  const kept: (QuotedExpiry | undefined)[] = [...source.expiries];
  const dropExpiry = (fault: Fault, index: number): void => {
    faults.dropExpiry(fault, parities[index].estimate.years, kept[index]!.quotes.length);
    kept[index] = undefined;
  };
  const points: Quoted[] = [];
  parities.forEach(({ pairs, estimate: { years } }, index) => {
    if (pairs.length === 0) return;
    const { quotes, forward: stated, isQuiet } = european.expiries[index];
    const discount = Math.exp(-rates[index] * years);
    const forward = impliedForward(pairs, discount);
    const breaks = forward && parityBreaks(quotes, pairs, { years, forward, discount });
    if (!breaks) return dropExpiry("expiry that breaks parity", index);
    if (breaks.length > 0) {
      const [real, broken] = [source.expiries[index], new Set(breaks)];
      kept[index] = { ...real, quotes: real.quotes.filter((_, i) => !broken.has(quotes[i])) };
      faults.drop("breaks parity", breaks.length);
    }
    const tightest = pairs.reduce((least, { tolerance }) => Math.min(least, tolerance), Infinity);
    const doubt = isQuoted ? tightest / forward : DAYS_RANGE / 4;
    points.push({ index, years, forward, stated, doubt, isQuiet, rate: rates[index] });
  });
  const isSharp = european === source && parities.some(({ estimate }) => estimate.precision > SHARP_RATE ** -2);
  const payer = payerOf(source.underlying, settings);
  const strays = new Set([
    ...againstStated(points),
    ...strayForwards(points, source.spot, payer, isSharp ? "sharp" : "rough"),
  ]);
  for (const { index } of strays) dropExpiry("expiry with a stray forward", index);
  if (kept.every((expiry, i) => expiry === source.expiries[i])) return source;
  const expiries = kept.filter((expiry) => expiry !== undefined);
  faults.requireMostSound(expiries.length);
  return { ...source, expiries };
}

/** The grid less the expiries whose own forwards are out of line. */
export function screenGrid(grid: VolGrid, settings: CarrySettings, faults: Faults): VolGrid {
  const rates = grid.expiries.map(({ years }, i) => statedRate(grid, i, years, settings));
  requireBelievable(rates);
  const { years: longest } = grid.expiries.at(-1)!;
  requireBelievableYield(settings.dividend?.(longest), longest);
  const points = grid.expiries.flatMap((expiry, i) =>
    expiry.forward === undefined
      ? []
      : [{ expiry, years: expiry.years, forward: expiry.forward, rate: rates[i] ?? 0, doubt: 0 }],
  );
  const strays = strayForwards(points, grid.spot, payerOf(grid.underlying, settings), "rough").map(
    ({ expiry }) => expiry,
  );
  for (const { years, points } of strays) faults.dropExpiry("expiry with a stray forward", years, points.length);
  const expiries = grid.expiries.filter((expiry) => !strays.includes(expiry));
  faults.requireMostSound(expiries.length);
  return { ...grid, expiries };
}

/** Levels in percent refer to the spot, so one that is far from the forwards would misplace every such bound. */
export function requireSpotNearForwards({ spot, impliedSpot }: Forwards): void {
  const gap = Math.abs(impliedSpot / spot - 1);
  if (gap <= STALEST_SPOT) return;
  throw notAMarket(
    `spot: the data states ${shown(spot)}, but its forwards imply ${impliedSpot}, which is ${shown(100 * gap, 2)}% away`,
    `Set spot=${impliedSpot} or whichever is right`,
    "spot",
  );
}
