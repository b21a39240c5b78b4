import { missingData } from "../../../errors";
import { interpolate } from "../../../math/interpolation";
import { fitLine, sum } from "../../../math/statistics";
import { yearsBetween } from "../../../time/day";
import type { OptionChain } from "../../chain";
import type { Exercise } from "../../surface";
import type { CarrySettings } from "../forwards";
import { impliedForward, pairsOf } from "../parity";
import { europeanQuotes } from "./europeanQuotes";
import { type AmericanCarry, implyAmericanCarry } from "./impliedCarry";
import { lossOf, type Twin, twinsOf, weightsOf } from "./parityFit";

export interface ExerciseSettings extends CarrySettings {
  readonly exercise?: Exercise["style"];
}

/** A chain as if it were European, with the same quotes in the same order. */
export interface EuropeanChain {
  readonly chain: OptionChain;
  readonly exercise: Exercise;
  readonly rate: CarrySettings["rate"];
}

/** An implied rate is refused if it and the last discount factor both have larger standard errors than these. */
const LARGEST_RATE_ERROR = 0.025;
const LARGEST_DISCOUNT_ERROR = 0.02;
/** The quotes show early exercise if a straight parity has this much loss a strike, and the lattice a share of it. */
const BROKEN_PARITY = 0.5;
const MENDED_SHARE = 0.5;
const FEWEST_TWINS = 6;
const EXPIRIES_TESTED = 4;

const percent = (x: number): string => `${(100 * x).toFixed(1)}%`;

/** The loss of European parity, which is a straight line in the strike. */
function straightLoss(twins: readonly Twin[]): number {
  let misses = twins.map(() => 0);
  for (let round = 0; round < 6; round++) {
    const weights = weightsOf(twins, misses);
    const line = fitLine(twins.map(({ strike, difference }, i) => ({ x: strike, y: difference, weight: weights[i] })));
    misses = twins.map(({ strike, difference }) => difference - line.meanY - line.slope * (strike - line.meanX));
  }
  return lossOf(twins, misses);
}

/** The carry, if parity bends on the longest expiries and early exercise explains the bend. */
function carryIfAmerican(chain: OptionChain, settings: CarrySettings): AmericanCarry | undefined {
  const tested: { index: number; count: number; loss: number }[] = [];
  for (let index = chain.expiries.length - 1; index >= 0 && tested.length < EXPIRIES_TESTED; index--) {
    const { expiry, quotes } = chain.expiries[index];
    const forward = impliedForward(pairsOf(quotes), 1);
    const twins = forward ? twinsOf(quotes, yearsBetween(chain.date, expiry), forward) : [];
    if (twins.length >= FEWEST_TWINS) tested.push({ index, count: twins.length, loss: straightLoss(twins) });
  }
  const straight = sum(tested.map(({ loss }) => loss));
  if (straight <= BROKEN_PARITY * sum(tested.map(({ count }) => count))) return undefined;
  const carry = implyAmericanCarry(chain, settings);
  return sum(tested.map(({ index }) => carry.expiries[index].loss)) < MENDED_SHARE * straight ? carry : undefined;
}

function withoutPremiums(
  chain: OptionChain,
  settings: CarrySettings,
  carry: AmericanCarry,
): Omit<EuropeanChain, "exercise"> {
  const { expiries, rateError } = carry;
  const last = expiries[expiries.length - 1];
  if (rateError && !(rateError.noise < Math.max(LARGEST_RATE_ERROR, LARGEST_DISCOUNT_ERROR / last.years))) {
    throw missingData(
      'rate: these American quotes do not show it, and their early-exercise premiums need it. Set it, as in "rate=0.04".',
      "rate",
    );
  }
  const areGiven = settings.dividend !== undefined || settings.cashDividends?.some(({ years }) => years > 0);
  const isImplied = !areGiven && expiries.some(({ twins }) => twins.length > 0);
  const warnings = [
    "The options are taken as American, and their early-exercise premiums are removed before the fit. " +
      "STRIP lists the real quotes, so its cost includes those premiums and the fair strike does not.",
    ...(rateError === undefined
      ? []
      : [
          `American quotes show the rate only roughly: ${percent(last.rate)} is implied, give or take ${percent(rateError.bound)}. ` +
            "Set rate for exact vols on long expiries.",
        ]),
    ...(isImplied ? ["Dividends and their dates are implied from the quotes. Set cashDividends to give them."] : []),
  ];
  const [times, rates] = [expiries.map(({ years }) => years), expiries.map(({ rate }) => rate)];
  return {
    chain: {
      ...chain,
      expiries: chain.expiries.map((expiry, i) => ({ ...expiry, quotes: europeanQuotes(expiry.quotes, expiries[i]) })),
      warnings: [...chain.warnings, ...warnings],
    },
    rate: settings.rate ?? ((t): number => interpolate(times, rates, t)),
  };
}

/** Settles the exercise style, by the setting, the source or the quotes, and removes any early-exercise premium. */
export function asEuropean(chain: OptionChain, settings: ExerciseSettings): EuropeanChain {
  const stated = settings.exercise ? { style: settings.exercise, basis: "the exercise setting" } : chain.exercise;
  if (stated?.style === "european") return { chain, exercise: stated, rate: settings.rate };
  const carry = stated ? implyAmericanCarry(chain, settings) : carryIfAmerican(chain, settings);
  if (!carry) {
    const basis = "assumed, as the quotes show no early exercise. Set exercise=american for a stock or an ETF";
    return { chain, exercise: { style: "european", basis }, rate: settings.rate };
  }
  const exercise = stated ?? { style: "american", basis: "put-call parity bends as early exercise would bend it" };
  return { ...withoutPremiums(chain, settings, carry), exercise };
}
