// Liang's postulate (PIa): E[σ₁² | S₂] = α + (β + γ S₂/S₂,₀) σ₂,loc². The leg is then three claims on the corridor asset.
import { ordinaryTime } from "../../market/clockTime";
import { accrualWeight, type Contract } from "../../product/contract";
import { EVERYWHERE } from "../../product/corridor";
import { edgesOf, UNIT_WEIGHT, type Weight, weightAt, within } from "../../product/weight";
import type { Market, Power } from "../../market/market";
import { expectation } from "../../market/smile";
import { sum } from "../../math/statistics";
import { type StepCurve, stepPeriods, stepValue } from "../../time/stepCurve";
import { accrualsOf, accruedVariance } from "../closedForm/pricer";
import { type Period, spotPerLevel } from "../closedForm/replication";
import { timeNodes } from "../closedForm/timeGrid";

export interface Regression {
  /** A variance, as a decimal. Where absent, it is what makes the widest corridor the variance asset's own swap. */
  readonly alpha?: StepCurve;
  readonly beta: StepCurve;
  readonly gamma: StepCurve;
}

type Span = readonly [start: number, expiry: number];
/** What α, β and γ each multiply. */
export type Exposures = [time: number, variance: number, gammaVariance: number];

/** w(y) x y. A cube is beyond the pricer, so a square is multiplied by y in thin bands. */
function timesLevel(weight: Weight, spot: number, width: number): Weight {
  const inner = Array.from({ length: 121 }, (_, i) => spot * Math.exp(width * Math.sinh((i - 60) / 22)));
  const edges = [0, ...inner, Infinity];
  return weight.flatMap((piece): Weight => {
    if (piece.power < 2) return [{ ...piece, power: (piece.power + 1) as Power }];
    const bands = edges.slice(1).flatMap((upper, i) => within([piece], { lower: edges[i], upper }));
    return bands.map((band) => ({
      ...band,
      coefficient: band.coefficient * (band.upper < Infinity ? (band.lower + band.upper) / 2 : band.lower),
    }));
  });
}

/** E ∫ w(X) dt. */
function weightedTime(market: Market, period: Period, weight: Weight): number {
  if (weight.every(({ power }) => power === 0)) {
    const accruals = accrualsOf(market, period);
    return (period.expiry - period.start) * sum(weight.map((piece) => piece.coefficient * accruals.timeInRange(piece)));
  }
  const inNode = timeNodes(market, period.start, period.expiry).map(({ t, ordinary, smile }) => {
    const scale = spotPerLevel(market, period, t);
    const breaks = edgesOf(weight).map((edge) => edge * scale);
    return ordinary * expectation(smile, (level) => weightAt(weight, level / scale), breaks);
  });
  return (sum(inNode) * (period.expiry - period.start)) / ordinaryTime(market, period);
}

/** Over one stretch of the contract's life, on the corridor asset. */
export function exposures(market: Market, contract: Contract, [start, expiry]: Span, withGamma: boolean): Exposures {
  const { monitor } = contract;
  const period = { start, expiry, monitor, watched: monitor === "forward" ? contract.expiry : undefined };
  const [weight, accruals] = [accrualWeight(contract), accrualsOf(market, period)];
  const perSpot = spotPerLevel(market, period, (start + expiry) / 2) / market.spot;
  const gamma = withGamma
    ? perSpot * accruals.variance(timesLevel(weight, market.spot, market.smile(expiry).width))
    : 0;
  return [weightedTime(market, period, weight), accruals.variance(weight), gamma];
}

export function plainOver(contract: Contract, [start, expiry]: Span): Contract {
  return { ...contract, start, expiry, corridor: EVERYWHERE, weight: UNIT_WEIGHT, monitor: "spot" };
}

/** E ∫ w(S₂) σ₁² dt, not annualized. Negative where the coefficients make no sense for this corridor. */
export function regressionVariance(
  variance: Market,
  corridor: Market,
  { alpha, beta, gamma }: Regression,
  contract: Contract,
): number {
  const inPeriod = stepPeriods([alpha ?? [], beta, gamma], contract.start, contract.expiry).map((period) => {
    const middle = (period[0] + period[1]) / 2;
    const [b, g] = [stepValue(beta, middle), stepValue(gamma, middle)];
    const [time, own, tilted] = exposures(corridor, contract, period, g !== 0);
    if (alpha) return stepValue(alpha, middle) * time + b * own + g * tilted;
    // Liang's constraint A2.
    const plain = plainOver(contract, period);
    const [length, plainOwn, plainTilted] = exposures(corridor, plain, period, g !== 0);
    return ((accruedVariance(variance, plain) - b * plainOwn - g * plainTilted) / length) * time + b * own + g * tilted;
  });
  return sum(inPeriod);
}
