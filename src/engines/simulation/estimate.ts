import { legsGiven } from "../../product/ageing";
import { nonlinearTerm } from "../../product/payoff";
import type { Valuation } from "../engine";
import { isPathwise, type OpenTrade } from "./accrualPlan";
import { FIXED, IN_RANGE, REALIZED, Sample, STRIKE_SLOPE, VARIANCE } from "./moments";

/** Keeps Newton's step finite where nearly every path is at its cap or floor. */
const LEAST_FREE_SHARE = 0.02;

export function seeksFixedPoint({ contract, strike }: OpenTrade): boolean {
  return strike === undefined && nonlinearTerm(contract.payoff) !== undefined;
}

/**
 * `squaredStrike` is what the paths' cap and floor multiplied. Where they should multiply the fair strike, that is one
 * Newton step away: the realized leg is linear in it, but for the few paths that cross a limit on the way.
 */
export function estimateOf(trade: OpenTrade, sample: Sample, squaredStrike: number, paths: number): Valuation {
  const { means } = sample;
  const { contract, past } = trade;
  const isByPath = isPathwise(contract);
  const variance = Math.max(means[VARIANCE], 0);
  const timeInRange = Math.min(Math.max(means[IN_RANGE], 0), 1);
  const legs = legsGiven(contract, past, { variance, timeInRange });
  const fixedShare = isByPath ? Math.max(means[FIXED], 0) : legs.fixedShare;
  let realized = isByPath ? Math.max(means[REALIZED], 0) : legs.variance;
  let free = fixedShare;
  if (seeksFixedPoint(trade) && fixedShare > 0 && !Number.isNaN(squaredStrike)) {
    free = Math.max(fixedShare - means[STRIKE_SLOPE], LEAST_FREE_SHARE * fixedShare);
    realized = fixedShare * Math.max(squaredStrike + (realized - squaredStrike * fixedShare) / free, 0);
  }
  const fair = fixedShare > 0 ? realized / fixedShare : NaN;
  const fixedSlope = contract.type === "conditional" ? contract.steps / (past?.expectedDays ?? contract.steps) : 0;
  const error = isByPath
    ? sample.standardError(REALIZED, 1, FIXED, -fair)
    : sample.standardError(VARIANCE, contract.annualizer, IN_RANGE, -fair * fixedSlope);
  const fairStrike = 100 * Math.sqrt(fair);
  const standardError = 100 * Math.sqrt(fair + error / free) - fairStrike;
  return { variance, timeInRange, realized, fixedShare, fairStrike, standardError, paths };
}
