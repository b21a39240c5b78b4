import { isLimited, needsTally, type Question } from "./accrualPlan";
import { AT_LIMIT, FIXED, IN_RANGE, REALIZED, type Sample, VARIANCE } from "./moments";
import { fixedShareOf, realizedOf } from "./pathSums";

export interface Estimate {
  /** Expected to accrue from now on, before any cap or floor; not annualized. */
  readonly variance: number;
  /** The expected share of the time or days to come that count, 0 to 1. */
  readonly timeInRange: number;
  /** The expected realized leg of the whole trade, after any cap or floor: an annualized variance, as a decimal. */
  readonly realized: number;
  /** The share of the whole trade's fixed leg that is expected to be paid. */
  readonly fixedShare: number;
  /**
   * In vol points: the strike at which the trade is worth nothing, and its standard error. Where the question has a
   * strike, the cap and floor stay where that puts them. Both are NaN where no path pays any of the fixed leg.
   */
  readonly fairStrike: number;
  readonly standardError: number;
  /** As many as were asked for, rounded up to a multiple of 2,048. */
  readonly paths: number;
}

/** Keeps Newton's step finite where nearly every path is at its cap or floor. */
const LEAST_FREE_SHARE = 0.02;

export function seeksFixedPoint({ contract, strike }: Question): boolean {
  return strike === undefined && isLimited(contract);
}

/**
 * `squaredStrike` is what the paths' cap and floor multiplied. Where they should multiply the fair strike, that is one
 * Newton step away: the realized leg is linear in it, but for the few paths that cross a limit on the way.
 */
export function estimateOf(question: Question, sample: Sample, squaredStrike: number, paths: number): Estimate {
  const { means } = sample;
  const { contract, past } = question;
  const isTallied = needsTally(contract);
  const variance = Math.max(means[VARIANCE], 0);
  const timeInRange = Math.min(Math.max(means[IN_RANGE], 0), 1);
  const fixedShare = isTallied ? Math.max(means[FIXED], 0) : fixedShareOf(question, timeInRange, 1);
  let realized = isTallied ? Math.max(means[REALIZED], 0) : realizedOf(question, variance);
  let free = fixedShare;
  if (seeksFixedPoint(question) && fixedShare > 0 && !Number.isNaN(squaredStrike)) {
    free = Math.max(fixedShare - means[AT_LIMIT], LEAST_FREE_SHARE * fixedShare);
    realized = fixedShare * Math.max(squaredStrike + (realized - squaredStrike * fixedShare) / free, 0);
  }
  const fair = fixedShare > 0 ? realized / fixedShare : NaN;
  const fixedSlope = contract.type === "conditional" ? contract.steps / (past?.expectedDays ?? contract.steps) : 0;
  const error = sample.standardError(
    isTallied
      ? [
          [REALIZED, 1],
          [FIXED, -fair],
        ]
      : [
          [VARIANCE, contract.annualizer],
          [IN_RANGE, -fair * fixedSlope],
        ],
  );
  const fairStrike = 100 * Math.sqrt(fair);
  const standardError = 100 * Math.sqrt(fair + error / free) - fairStrike;
  return { variance, timeInRange, realized, fixedShare, fairStrike, standardError, paths };
}
