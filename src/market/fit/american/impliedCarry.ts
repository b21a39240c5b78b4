import { sum } from "../../../math/statistics";
import type { OptionChain } from "../../chain";
import { type CarrySettings, implyForwards, statedRate } from "../forwards";
import { type RateEstimate, smoothRates } from "../parity";
import { Lattice } from "./lattice";
import { fitForward, missesAt, type ParityFit, type Trial, type Twin, twinsOf, weightsOf } from "./parityFit";
import { AS_YIELD, type CarryPoint, ONE_DAY, type Payout, periodBetween, QUARTER } from "./payouts";

/** The rate, forwards and dividends under which an American chain's calls and puts agree. */
export interface AmericanCarry {
  readonly expiries: readonly (Trial & CarryPoint & { readonly twins: readonly Twin[]; readonly loss: number })[];
  /** Where the rate is implied: its standard error from the spreads alone, and how far off it may be all told. */
  readonly rateError?: { readonly noise: number; readonly bound: number };
}

interface Expiry {
  readonly years: number;
  readonly twins: readonly Twin[];
  rate: number;
  forward: number;
  payout: Payout;
  fit?: ParityFit;
}

const FIRST_RATE = 0.03;
const MOST_PASSES = 8;
const LARGEST_RATE_STEP = 0.03;
/** The passes stop once no discount factor moves by more than this. */
const SETTLED_DISCOUNT = 3e-4;
/** A shortfall below this share of the forward is not worth a date. */
const SMALLEST_DIVIDEND = 5e-4;
/** A payout other than a yield must lower the loss by this much. */
const CLEAR_GAIN = 1;
/** With implied ex-dates, a rate this far off, for each year to expiry, fits nearly as well with other dates. */
const PATTERN_ERROR = 0.04;
/**
 * What the tightest quotes leave of the rate's error. It is read from the early-exercise premiums, which the lattice
 * prices with no skew and no cost of borrowing the stock. A steep skew alone moves it by up to 0.7%.
 */
const MODEL_ERROR = 0.01;
/** Of the best expiry, in the bound. Real chains with wide quotes have missed by one, beyond the model's error. */
const STANDARD_ERRORS = 1.5;
const DATES_TRIED = 4;
const DATE_HALVINGS = 4;

const isRateStated = (chain: OptionChain): boolean => [chain, ...chain.expiries].some(({ rate }) => rate !== undefined);

class CarrySearch {
  readonly expiries: Expiry[];
  private readonly spot: number;

  constructor(
    chain: OptionChain,
    private readonly settings: CarrySettings,
  ) {
    const rough = implyForwards(
      { ...chain, rate: chain.rate ?? (isRateStated(chain) ? undefined : FIRST_RATE) },
      settings,
    );
    this.spot = rough.impliedSpot;
    this.expiries = rough.expiries.map(({ years, forward }, i) => ({
      years,
      forward,
      rate: statedRate(chain, i, years, settings) ?? FIRST_RATE,
      twins: twinsOf(chain.expiries[i].quotes, years, forward),
      payout: AS_YIELD,
    }));
  }

  /** Expiry i with some of its figures changed, and every rate shifted. */
  trial(i: number, change: Partial<Expiry> = {}, shift: number = 0): Trial {
    const points = [
      { years: 0, forward: this.spot, rate: 0, payout: AS_YIELD },
      ...this.expiries.slice(0, i),
      { ...this.expiries[i], ...change },
    ].map(({ years, forward, rate, payout }) => ({ years, forward, rate: rate + shift, payout }));
    const given = this.settings.cashDividends ?? [];
    const periods = points.slice(1).map((end, j) => periodBetween(points[j], end, end.payout, given));
    const { years, forward, rate } = points[i + 1];
    return { forward, discount: Math.exp(-rate * years), lattice: new Lattice(periods, forward) };
  }

  /** Finds the forward and the payout since the expiry before. Calls in the money show when a dividend falls. */
  settle(i: number): void {
    const expiry = this.expiries[i];
    if (expiry.twins.length === 0) return;
    const fitWith = (payout: Payout, start: ParityFit | undefined): { payout: Payout; fit: ParityFit } => ({
      payout,
      fit: fitForward(expiry.twins, (forward) => this.trial(i, { forward, payout }), start ?? expiry),
    });
    const plain = fitWith(AS_YIELD, expiry.fit);
    let best = plain;
    const lossWith = (payout: Payout): number => {
      const next = fitWith(payout, best.fit);
      if (next.fit.loss < Math.min(best.fit.loss, plain.fit.loss - CLEAR_GAIN)) best = next;
      return next.fit.loss;
    };
    const before = this.expiries[i - 1] ?? { years: 0, forward: this.spot, rate: 0 };
    const { cashDividends = [], dividend } = this.settings;
    const given = cashDividends.filter(({ years }) => years > 0);
    if (plain.fit.loss > CLEAR_GAIN) {
      const hasExDate = given.some(({ years }) => years > before.years && years <= expiry.years);
      for (const notice of hasExDate ? [0, ONE_DAY] : [0]) {
        if (notice > 0) lossWith({ kind: "yield", notice });
        if (i === 0) lossWith({ kind: "none", notice });
      }
      const grown = before.forward * Math.exp(expiry.rate * expiry.years - before.rate * before.years);
      if (given.length === 0 && !dividend && plain.fit.forward < grown * (1 - SMALLEST_DIVIDEND)) {
        searchDates(before.years, expiry.years, lossWith);
      }
    }
    Object.assign(expiry, best, { forward: best.fit.forward });
  }

  /** What the pattern of an expiry's misses says of its rate, beyond what its forward and ex-date could explain. `quoted`
   * is the precision that the spreads alone allow. */
  rateEstimate(i: number): RateEstimate & { readonly quoted: number } {
    const { years, twins, rate, fit, payout } = this.expiries[i];
    if (!fit || twins.length < 3) return { years, rate, precision: 0, quoted: 0 };
    const missesOf = (trial: Trial): readonly number[] => missesAt(twins, trial, fit.deviations).misses;
    const misses = missesOf(this.trial(i));
    const changeTo = (trial: Trial, bump: number): number[] => missesOf(trial).map((x, j) => (x - misses[j]) / bump);
    const weights = weightsOf(twins, misses);
    const inner = (a: readonly number[], b: readonly number[]): number => sum(weights.map((w, j) => w * a[j] * b[j]));
    const without = (a: readonly number[], b: readonly number[]): number[] => {
      const share = inner(a, b) / (inner(b, b) || 1);
      return a.map((x, j) => x - share * b[j]);
    };
    let slopes = without(changeTo(this.trial(i, {}, 1e-3), 1e-3), fit.slopes);
    if (payout.kind === "cash" && twins.length > 3 && payout.last > ONE_DAY + (this.expiries[i - 1]?.years ?? 0)) {
      const earlier = this.trial(i, { payout: { ...payout, last: payout.last - ONE_DAY } });
      slopes = without(slopes, without(changeTo(earlier, 1), fit.slopes));
    }
    const curvature = inner(slopes, slopes);
    if (!(curvature > 0)) return { years, rate, precision: 0, quoted: 0 };
    const isPatternGuessed = this.expiries.slice(0, i + 1).some((expiry) => expiry.payout.kind === "cash");
    // The errors of neighbouring strikes move together, so more strikes add little.
    const quoted = (3 * curvature) / twins.length;
    const variance = 1 / quoted + (isPatternGuessed ? (PATTERN_ERROR * years) ** 2 : 0);
    return { years, rate: rate - inner(slopes, misses) / curvature, precision: 1 / variance, quoted };
  }
}

/** Tries quarterly dividends, and a single one, on a few dates, and closes in on the best. */
function searchDates(from: number, to: number, lossWith: (payout: Payout) => number): void {
  for (const spacing of to - from > 1.2 * QUARTER ? [QUARTER, Infinity] : [Infinity]) {
    const span = Math.min(to - from, spacing);
    let [best, least] = [to, Infinity];
    const attempt = (last: number): void => {
      const loss = last > to - span && last <= to ? lossWith({ kind: "cash", last, spacing }) : Infinity;
      if (loss < least) [best, least] = [last, loss];
    };
    let step = span / DATES_TRIED;
    for (let n = 0; n < DATES_TRIED; n++) attempt(to - (n + 0.5) * step);
    for (let n = 0; n < DATE_HALVINGS && step > ONE_DAY / 2; n++) {
      step /= 2;
      for (const last of [best - step, best + step]) attempt(last);
    }
  }
}

/** Mids lean the same way on every expiry, so their errors do not cancel, and the bound rests on the best one alone. */
function rateErrorOf(precisions: readonly number[]): AmericanCarry["rateError"] {
  return {
    noise: 1 / Math.sqrt(sum(precisions)),
    bound: MODEL_ERROR + STANDARD_ERRORS / Math.sqrt(Math.max(...precisions)),
  };
}

export function implyAmericanCarry(chain: OptionChain, settings: CarrySettings): AmericanCarry {
  const search = new CarrySearch(chain, settings);
  const { expiries } = search;
  let rateError: AmericanCarry["rateError"];
  for (let pass = 1; ; pass++) {
    expiries.forEach((_, i) => search.settle(i));
    if (settings.rate || isRateStated(chain)) break;
    const estimates = expiries.map((_, i) => search.rateEstimate(i));
    rateError = rateErrorOf(estimates.map(({ quoted }) => quoted));
    const steps = smoothRates(estimates).map((rate, i) => rate - expiries[i].rate);
    if (pass === MOST_PASSES || steps.every((step, i) => Math.abs(step) * expiries[i].years < SETTLED_DISCOUNT)) break;
    const share = Math.min(pass > 4 ? 0.5 : 1, LARGEST_RATE_STEP / Math.max(...steps.map(Math.abs)));
    expiries.forEach((expiry, i) => (expiry.rate += share * steps[i]));
  }
  return {
    expiries: expiries.map(({ years, rate, twins, fit }, i) => ({
      ...search.trial(i),
      years,
      rate,
      twins,
      loss: fit?.loss ?? 0,
    })),
    rateError,
  };
}
