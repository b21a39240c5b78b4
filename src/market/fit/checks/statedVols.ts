// A file's own vols are a second reading of its prices, with the vendor's date, unit and underlying.
import { median } from "../../../math/statistics";
import { DAYS_PER_YEAR } from "../../../time/day";
import type { StatedVol } from "../../chain";
import type { Guide } from "../wings";

/** In logs. Vendors differ this much in their rates, dividends, models and day counts. */
const VENDOR_GAP = 0.1;
/** A column that scatters by more than this around the prices' vols, or is this many times off, holds something else. */
const [WIDEST_SCATTER, LARGEST_RATIO] = [0.1, 4];
const FEWEST_VOLS = 3;
/** Vendors count from the hour or from a weekend's download, so their days to expiry differ by up to this many. */
const DAYS_DOUBT = 3.5;
/** A wrong date is told from the expiries within this many days, if it moves the first one's vol by this share. */
const [NEAR_DAYS, CLEAR_GAP] = [120, 0.05];
const FEWEST_EXPIRIES = 3;

export interface ExpiryVols {
  readonly years: number;
  readonly forward: number;
  readonly guide: Guide;
  readonly statedVols?: readonly StatedVol[];
}

interface Gap {
  readonly days: number;
  /** ln(the prices' vol / the file's), near the money. */
  readonly gap: number;
  /** How much of it a vendor would cause by taking the spot for the forward. */
  readonly doubt: number;
}

function gapOf({ years, forward, guide, statedVols = [] }: ExpiryVols, spot: number): Gap | undefined {
  const [lowest, highest] = [Math.max(-guide.width, guide.left.edge), Math.min(guide.width, guide.right.edge)];
  const sides: Record<StatedVol["type"], number[]> = { call: [], put: [] };
  for (const { strike, type, vol } of statedVols) {
    const k = Math.log(strike / forward);
    if (k >= lowest && k <= highest) sides[type].push(Math.log(Math.sqrt(guide.variance(k) / years) / vol));
  }
  const lists = [sides.call, sides.put].filter((gaps) => gaps.length >= FEWEST_VOLS);
  const middles = lists.map(median);
  if (lists.length === 0 || lists.some((gaps, i) => median(gaps.map((x) => Math.abs(x - middles[i]))) > WIDEST_SCATTER))
    return undefined;
  const gap = [0, Math.log(100)]
    .map((unit) => median(middles) + unit)
    .find((x) => Math.abs(x) < Math.log(LARGEST_RATIO));
  // A wrong forward moves the calls' vols one way and the puts' the other. An option at the money has a delta of 0.5
  // and a vega of 0.4.
  const doubt =
    lists.length === 2
      ? Math.abs(middles[0] - middles[1]) / 2
      : (1.25 * Math.abs(Math.log(forward / spot))) / guide.width;
  return gap === undefined ? undefined : { days: years * DAYS_PER_YEAR, gap, doubt };
}

/** The gap that is left where the vendor counts `shift` more days to every expiry. */
const gapAfter = ({ days, gap }: Gap, shift: number): number => gap - Math.log(Math.max(1 + shift / days, 1e-9)) / 2;

const isFar = (gap: Gap, shift: number = 0): boolean =>
  Math.max(gapAfter(gap, shift + DAYS_DOUBT), -gapAfter(gap, shift - DAYS_DOUBT)) > VENDOR_GAP + gap.doubt;

/** The days by which the file's vols date the quotes earlier, if one such shift explains their gaps. */
function dateShift(gaps: readonly Gap[]): number | undefined {
  const near = gaps.filter(({ days }, i) => days <= NEAR_DAYS || i === 0);
  const shift = median(near.map(({ days, gap }) => days * Math.expm1(2 * gap)));
  if (!(Math.abs(shift) > DAYS_DOUBT) || Math.abs(near[0].gap) < CLEAR_GAP) return undefined;
  if (near.length < FEWEST_EXPIRIES || near[near.length - 1].days < 2 * near[0].days) {
    return near.every((gap) => isFar(gap)) && !gaps.some((gap) => isFar(gap, shift)) ? shift : undefined;
  }
  // Over several expiries, a wrong date shows as a gap that fades with time, and a vendor's ways as one that does not.
  const level = median(near.map(({ gap }) => gap));
  const left = median(near.map((gap) => Math.abs(gapAfter(gap, shift))));
  return left < median(near.map(({ gap }) => Math.abs(gap - level))) / 2 ? shift : undefined;
}

export interface StatedVolVerdict<Expiry> {
  /** Those whose prices give other vols than the file states, whatever the date. */
  readonly far: readonly Expiry[];
  /** How many days earlier the quotes would have to be, where that makes their vols the file's. */
  readonly daysEarlier?: number;
}

export function againstStatedVols<Expiry extends ExpiryVols>(
  expiries: readonly Expiry[],
  spot: number,
): StatedVolVerdict<Expiry> {
  const gaps = expiries.map((expiry) => gapOf(expiry, spot));
  const daysEarlier = dateShift(gaps.filter((gap) => gap !== undefined));
  return { daysEarlier, far: expiries.filter((_, i) => gaps[i] && isFar(gaps[i], daysEarlier)) };
}
