import { shown } from "../../../errors";
import { sum } from "../../../math/statistics";
import { RATE_WANDER, type RateEstimate, smoothRates } from "../parity";
import { notAMarket } from "./faults";

/** A yearly rate outside this range is believed only where parity confirms it. */
const [LOWEST_RATE, HIGHEST_RATE] = [-0.05, 0.25];
/** What is expected of a rate before any quote is seen. */
const [USUAL_RATE, USUAL_DEVIATION] = [0.04, 0.06];
/** An estimate this many standard errors from the others rests on stale quotes. */
const STRAY = 4;
/** Beyond its standard error, an estimate may be off by this much, as the quotes carry costs of funding. */
const FUNDING = 0.01;
/** An estimate with a larger standard error confirms nothing. */
const VAGUE = 0.05;
const FEWEST_WITNESSES = 3;
/** A stated rate may be this far from parity's, beyond that one's error. */
const RATE_GAP = 0.03;
/** An error in the discount factor moves the vols by the same share: this is 0.4 points on a vol of 20. */
const DISCOUNT_GAP = 0.02;
/** A gap in the rate that is a mistake on any expiry, and with any prices. */
const WIDEST_RATE_GAP = 0.1;
/** As a share of the forward. */
const LARGEST_DIVIDEND = 0.12;

const percent = (rate: number): string => `${shown(100 * rate, 3)}%`;
const isBelievable = (rate: number): boolean => rate >= LOWEST_RATE && rate <= HIGHEST_RATE;
const isSharp = ({ precision }: RateEstimate): boolean => precision > VAGUE ** -2;
const sharpest = (estimates: readonly RateEstimate[]): RateEstimate =>
  estimates.reduce((best, each) => (each.precision > best.precision ? each : best));

/** How many standard errors an estimate lies from what the others and `expected` say of its expiry. */
function strayness(own: RateEstimate, all: readonly RateEstimate[], expected: number): number {
  let precision = USUAL_DEVIATION ** -2;
  let total = expected * precision;
  for (const other of all) {
    if (other === own) continue;
    const weight = 1 / (1 / other.precision + RATE_WANDER ** 2 * Math.abs(other.years - own.years));
    precision += weight;
    total += weight * other.rate;
  }
  return Math.abs(own.rate - total / precision) / Math.sqrt(1 / own.precision + 1 / precision + FUNDING ** 2);
}

function withoutStrays(estimates: readonly RateEstimate[], expected: number): RateEstimate[] {
  const kept = [...estimates];
  while (kept.length > 0 && 2 * kept.length >= estimates.length) {
    const scores = kept.map((estimate) => strayness(estimate, kept, expected));
    const worst = Math.max(...scores);
    if (!(worst > STRAY)) break;
    kept.splice(scores.indexOf(worst), 1);
  }
  return kept;
}

function refuseStated(stated: number, implied: RateEstimate | undefined): never {
  const against = implied ? `, where put-call parity implies ${percent(implied.rate)}` : ", which is hard to believe";
  const meant = implied && Math.abs(stated / 100 - implied.rate) > RATE_GAP ? implied.rate : stated / 100;
  throw notAMarket(
    `rate: ${shown(stated)} is ${percent(stated)} a year${against}`,
    `Set rate=${shown(meant, 3)} if that is right`,
    "rate",
  );
}

/** For data that has no parity to confirm a rate. */
export function requireBelievable(stated: readonly (number | undefined)[]): void {
  const odd = stated.find((rate) => rate !== undefined && !isBelievable(rate));
  if (odd !== undefined) refuseStated(odd, undefined);
}

/** Over a short time, one dividend makes a high yield, so it must also take much of the forward by the last expiry. */
export function requireBelievableYield(dividend: number | undefined, years: number): void {
  const size = Math.abs(dividend ?? 0);
  if (size <= HIGHEST_RATE || size * years <= LARGEST_DIVIDEND) return;
  throw notAMarket(
    `dividend: ${shown(dividend!)} is a yield of ${percent(dividend!)} a year, which is hard to believe`,
    `Set dividend=${shown(dividend! / 100, 3)} if that is right`,
    "dividend",
  );
}

function contradicts({ years, rate, precision }: RateEstimate, stated: number, isRough: boolean): boolean {
  const gap = Math.abs(rate - stated);
  const allowed = (isRough ? WIDEST_RATE_GAP : RATE_GAP) + STRAY / Math.sqrt(precision);
  return gap > allowed && (gap * years > DISCOUNT_GAP || gap > WIDEST_RATE_GAP);
}

/**
 * Each expiry's rate as parity shows it, once the expiries that stray from the rest have lost their say. Refuses rates
 * that cannot be a market's, and `stated` ones, from the settings or the file, that parity contradicts. Parity
 * `isRough` on single prices, and on American ones, whose premiums rest on the stated rate.
 */
export function soundRates(
  estimates: readonly RateEstimate[],
  stated: readonly (number | undefined)[],
  isRough: boolean,
): number[] {
  const given = stated.filter((rate) => rate !== undefined);
  const expected = given.length > 0 ? sum(given) / given.length : USUAL_RATE;
  const heard = estimates.filter(({ precision }) => precision > 0);
  const sound = withoutStrays(heard, expected);
  const witnesses = sound.filter(isSharp);
  if (heard.length - sound.length > Math.max(1, heard.filter(isSharp).length / 2)) {
    const rates = heard.filter((each) => isSharp(each) || !sound.includes(each)).map(({ rate }) => rate);
    throw notAMarket(
      `chain: put-call parity implies rates from ${percent(Math.min(...rates))} to ${percent(Math.max(...rates))}`,
      "Look for stale rows and for prices in another unit, set exercise=american for a stock",
    );
  }
  const statedFor = (estimate: RateEstimate): number | undefined => stated[estimates.indexOf(estimate)];
  const objectors = witnesses.filter((each) => contradicts(each, statedFor(each) ?? each.rate, isRough));
  if (objectors.length > 0) refuseStated(statedFor(sharpest(objectors))!, sharpest(objectors));
  if (witnesses.length === 0) requireBelievable(stated);
  if (heard.length === 0) return stated.map((rate) => rate ?? expected);

  const smoothed = smoothRates(estimates.map((each) => (sound.includes(each) ? each : { ...each, precision: 0 })));
  const best = sharpest(sound.length > 0 ? sound : heard);
  const implied = sound.length > 0 ? smoothed[estimates.indexOf(best)] : best.rate;
  const isOdd = !isBelievable(implied) && (isSharp(best) || Math.abs(implied) * best.years > DISCOUNT_GAP);
  if (given.length === 0 && (sound.length === 0 || (isOdd && witnesses.length < FEWEST_WITNESSES))) {
    throw notAMarket(
      `rate: put-call parity implies ${percent(implied)} a year, so some quotes may be stale or in another unit`,
      'Set the rate, as in "rate=0.04"',
      "rate",
    );
  }
  return estimates.map((_, i) => (witnesses.length > 0 ? smoothed[i] : (stated[i] ?? smoothed[i])));
}
