// The checks on one expiry's smile, before and after it is fitted.
import { blackVega } from "../../../math/black";
import { interpolate } from "../../../math/interpolation";
import { median } from "../../../math/statistics";
import { isoDate } from "../../../time/day";
import { hasSpreads, type Quote } from "../../chain";
import type { Smile } from "../../market";
import { priceAt } from "../kind";
import type { Target, Targets } from "../targets";
import { type Fault, type Faults, notAMarket } from "./faults";
import { againstStatedVols, type ExpiryVols } from "./statedVols";
import { outOfCalendarOrder, type VolPoint } from "./termStructure";

/** In deviations at the money: how far "near the money" reaches, and the widest hole in the quotes across it. */
const NEAR = 1.5;
const WIDEST_HOLE = 3;
const FEWEST_NEAR = 3;
/** A half spread of over this share of the mid: the ask is three times the bid. */
const WIDEST_SPREAD = 0.5;
/** What a fit may miss by beyond the spread, in vol and as a share of the vol. Trades are of different moments. */
const ALLOWED = { quotes: [0.005, 0.025], vols: [0.01, 0.05], trades: [0.025, 0.125] } as const;
const MOST_MISSED = 1 / 3;

export interface SmileData extends ExpiryVols {
  /** How many quotes or grid points the source has. */
  readonly size: number;
  /** Empty for a grid. */
  readonly quotes: readonly Quote[];
  readonly targets: Targets;
}

function kindOf({ quotes }: SmileData): keyof typeof ALLOWED {
  return quotes.length === 0 ? "vols" : hasSpreads(quotes) ? "quotes" : "trades";
}

function nearTheMoney({ targets: { prices }, guide: { width } }: SmileData): Target[] {
  const near = prices.filter(({ k }) => Math.abs(k) <= NEAR * width);
  return near.length >= FEWEST_NEAR
    ? near
    : [...prices].sort((a, b) => Math.abs(a.k) - Math.abs(b.k)).slice(0, FEWEST_NEAR);
}

/** False where the quotes leave a hole across the money, or are too wide there to show a vol. */
function hasMarketAtTheMoney({ targets: { prices }, guide: { width } }: SmileData): boolean {
  const above = prices.findIndex(({ k }) => k >= 0);
  if (above <= 0) return true;
  const [put, call] = [prices[above - 1], prices[above]];
  if (call.k - put.k > WIDEST_HOLE * width && Math.min(call.k, -put.k) > width) return false;
  const around = prices.slice(Math.max(above - 2, 0), above + 2);
  const sides = [prices.slice(0, above), prices.slice(above)].map((side) =>
    side.filter(({ k }) => Math.abs(k) < width),
  );
  const isTight = ({ price, tolerance }: Target): boolean => tolerance <= WIDEST_SPREAD * price;
  return around.some(isTight) && sides.every((side) => side.length < FEWEST_NEAR || side.some(isTight));
}

/** Undefined where the data lies all on one side of the money. */
function volAtTheMoney(data: SmileData): VolPoint | undefined {
  const {
    years,
    targets: { prices },
    guide: { width },
  } = data;
  const strikes = prices.map(({ k }) => k);
  if (strikes[0] > width / 4 || strikes[strikes.length - 1] < -width / 4) return undefined;
  const halfSpread =
    interpolate(
      strikes,
      prices.map(({ tolerance }) => tolerance),
      0,
    ) / blackVega(0, width);
  const [vol, doubt] = [width, halfSpread].map((deviation) => deviation / Math.sqrt(years));
  const noise = kindOf(data) === "trades" ? (ALLOWED.trades[1] * vol) / 2 : 0;
  return { years, low: vol - doubt - noise, high: vol + doubt + noise };
}

/** Whether a smile on a forward of 1 passes near most of the data around the money. */
export function isNearItsData(smile: Smile, data: SmileData): boolean {
  const near = nearTheMoney(data);
  const [least, share] = ALLOWED[kindOf(data)];
  const allowed = Math.max(least * Math.sqrt(data.years), share * median(near.map(({ deviation }) => deviation)));
  const missed = near.filter(
    ({ k, price, tolerance, deviation }) =>
      Math.abs(priceAt(smile, k) - price) > tolerance + allowed * blackVega(k, deviation),
  );
  return missed.length <= MOST_MISSED * near.length;
}

function reportOtherDate(daysEarlier: number, isDateSet: boolean, { date, warnings }: Faults): void {
  const days = Math.round(daysEarlier);
  const problem = `prices give ${days > 0 ? "higher" : "lower"} vols than the file states, as if its expiries were ${Math.abs(days)} days ${days > 0 ? "further off" : "nearer"}`;
  const likely = date === undefined ? "the time to expiry" : `date=${isoDate(date - days)}`;
  if (isDateSet) warnings.push(`The ${problem}. Check the settings against ${likely}.`);
  else throw notAMarket(`date: the ${problem}`, `Set ${likely} or whichever is right`, "date");
}

/** The expiries that have a market, agree with the file's own vols, and are in calendar order. */
export function soundExpiries<Expiry extends SmileData>(
  all: readonly Expiry[],
  spot: number,
  isDateSet: boolean,
  faults: Faults,
): readonly Expiry[] {
  let kept = all;
  const dropAll = (fault: Fault, faulty: readonly Expiry[], isThin?: boolean): void => {
    for (const { years, size } of faulty) faults.dropExpiry(fault, years, size, isThin);
    kept = kept.filter((expiry) => !faulty.includes(expiry));
  };
  const illiquid = kept.filter((expiry) => kindOf(expiry) !== "vols" && !hasMarketAtTheMoney(expiry));
  dropAll("expiry with no market at the money", illiquid, true);
  const { far, daysEarlier } = againstStatedVols(kept, spot);
  if (daysEarlier !== undefined) reportOtherDate(daysEarlier, isDateSet, faults);
  dropAll("expiry far from the file's vols", far);
  const points = kept.flatMap((expiry) => {
    const point = volAtTheMoney(expiry);
    return point ? [{ ...point, expiry }] : [];
  });
  const disordered = outOfCalendarOrder(points).map(({ expiry }) => expiry);
  dropAll("expiry out of calendar order", disordered);
  return kept;
}
