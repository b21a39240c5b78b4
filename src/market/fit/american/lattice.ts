import type { Sign } from "../../../math/black";
import type { CashDividend } from "../../market";

/** The time from one listed expiry to the next. Rates are continuous, and constant within it. */
export interface Period {
  readonly from: number;
  readonly to: number;
  readonly rate: number;
  /** The forward's growth between cash dividends: the rate less any yield. */
  readonly growth: number;
  /** By rising time, which is that of the last chance to exercise for each. */
  readonly cash: readonly CashDividend[];
}

/** One step back in time. At its end, spot is scale x X + escrow, for a lognormal X with a mean of 1. */
interface Step {
  /** Of the time to expiry. */
  readonly share: number;
  readonly discount: number;
  readonly scale: number;
  /** What the dividends from then to expiry are worth, apart from `dividend`, which is paid at that instant. */
  readonly escrow: number;
  readonly dividend: number;
}

const STEPS = 64;
/** A full step moves X up or down a node with this probability. */
const MOVING = 2 / 3;
/** Nodes on each side of the middle: five standard deviations. */
const SIDE = Math.ceil(5 * Math.sqrt(STEPS * MOVING));
const LAST = 2 * SIDE;
const [levels, american, european, gains] = Array.from({ length: 4 }, () => new Float64Array(LAST + 1));

/** Exercises wherever that gains. Averaging the kink over its cell keeps the price smooth in strike and vol. */
function exerciseSmoothly(sign: Sign, strike: number, scale: number, escrow: number): void {
  for (let j = 0; j <= LAST; j++) gains[j] = sign * (scale * levels[j] + escrow - strike) - american[j];
  for (let j = 0; j <= LAST; j++) {
    const rise = j > 0 && j < LAST ? Math.abs(gains[j + 1] - gains[j - 1]) / 2 : 0;
    const overlap = rise / 2 - Math.abs(gains[j]);
    american[j] += Math.max(gains[j], 0) + (overlap > 0 ? (overlap * overlap) / (2 * rise) : 0);
  }
}

/**
 * The early-exercise premium of one expiry's options, on a trinomial lattice whose steps end on the ex-dates. Cash
 * dividends are escrowed, so the European option has Black's price. It is valued on the same lattice, and most of the
 * lattice's error cancels in the difference.
 */
export class Lattice {
  private readonly steps: Step[] = [];
  private readonly atExpiry: number;
  private readonly callsGain: boolean;

  /** The periods run from today to the expiry. */
  constructor(
    periods: readonly Period[],
    private readonly forward: number,
  ) {
    const years = periods[periods.length - 1].to;
    const cash = periods.flatMap((period) => period.cash);
    const paidAt = (t: number): number => cash.reduce((paid, one) => paid + (one.years === t ? one.amount : 0), 0);
    const stops = [...new Set([0, ...cash.map((dividend) => dividend.years), years])].reverse();
    this.atExpiry = paidAt(years);
    this.callsGain = cash.length > 0 || periods.some(({ rate, growth }) => growth < rate || rate < 0);
    let [scale, escrow, index] = [forward, this.atExpiry, periods.length - 1];
    for (let s = 1; s < stops.length; s++) {
      const count = Math.ceil((STEPS * (stops[s - 1] - stops[s])) / years);
      const dt = (stops[s - 1] - stops[s]) / count;
      for (let n = count - 1; n >= 0; n--) {
        const t = stops[s] + n * dt;
        let [interest, growth] = [0, 0];
        for (; ; index--) {
          const period = periods[index];
          const overlap = Math.min(period.to, t + dt) - Math.max(period.from, t);
          interest += period.rate * overlap;
          growth += period.growth * overlap;
          if (period.from <= t) break;
        }
        scale *= Math.exp(-growth);
        escrow *= Math.exp(-growth);
        const dividend = n === 0 ? paidAt(t) : 0;
        this.steps.push({ share: dt / years, discount: Math.exp(-interest), scale, escrow, dividend });
        escrow += dividend;
      }
    }
  }

  /** In today's currency. `deviation` is the European option's vol x sqrt(time). */
  premium(sign: Sign, strike: number, deviation: number): number {
    if (sign > 0 && !this.callsGain) return 0;
    const up = Math.exp(deviation / Math.sqrt(STEPS * MOVING));
    levels[0] = up ** -SIDE;
    for (let j = 1; j <= LAST; j++) levels[j] = levels[j - 1] * up;
    american.fill(0);
    exerciseSmoothly(sign, strike, this.forward, 0);
    european.set(american);
    if (sign > 0 && this.atExpiry > 0) exerciseSmoothly(sign, strike - this.atExpiry, this.forward, 0);
    for (const { share, discount, scale, escrow, dividend } of this.steps) {
      const moving = discount * MOVING * STEPS * share;
      const rising = moving / (1 + up);
      const falling = moving - rising;
      const staying = discount - moving;
      const slope = sign * scale;
      const level = sign * (escrow - strike);
      let americanBelow = american[0];
      let europeanBelow = european[0];
      for (let j = 1; j < LAST; j++) {
        const held = falling * americanBelow + staying * american[j] + rising * american[j + 1];
        const kept = falling * europeanBelow + staying * european[j] + rising * european[j + 1];
        const exercised = slope * levels[j] + level;
        americanBelow = american[j];
        europeanBelow = european[j];
        american[j] = held > exercised ? held : exercised;
        european[j] = kept;
      }
      for (let j = 0; j <= LAST; j += LAST) {
        american[j] = Math.max(discount * american[j], slope * levels[j] + level);
        european[j] *= discount;
      }
      if (sign > 0 && dividend > 0) exerciseSmoothly(sign, strike, scale, escrow + dividend);
    }
    return Math.max(american[SIDE] - european[SIDE], 0);
  }
}
