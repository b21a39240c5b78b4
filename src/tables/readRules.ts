import { badInput, shown } from "../errors";
import { type Corridor, EVERYWHERE } from "../product/corridor";
import { type Payoff, refuseLowCap } from "../product/payoff";
import type { UndatedTrade } from "../product/trade";
import { powerWeight, tableWeight, type Weight } from "../product/weight";
import { readLevel, referenceOf, refuseLikelyPercents, type Scale } from "./levels";
import type { ContractTerms, PositionTerms } from "./terms/terms";

const POWERS = { variance: 0, gamma: 1, arithmetic: 2 } as const;

/** A curve's points are levels or shares of the reference, as bounds are. */
function readWeight({ weight = "variance" }: ContractTerms, scale: Scale): Weight {
  if (typeof weight === "string") return powerWeight(POWERS[weight], scale.reference);
  refuseLikelyPercents({ weight: weight.map(({ point }) => [point]) }, scale);
  const points = weight.map(({ point, value }) => [readLevel("weight", point, scale) ?? 0, value] as const);
  points.sort((a, b) => a[0] - b[0]);
  const twice = points.find(([level], i) => i > 0 && level === points[i - 1][0]);
  if (twice) throw badInput(`weight: the curve has two points at ${shown(twice[0])}. Remove one.`);
  if (points.every(([, value]) => value === 0))
    throw badInput("weight: the curve is 0 everywhere. Give it a positive point.");
  return tableWeight(points);
}

function readKnockOut({ knockOut }: ContractTerms, scale: Scale): Corridor | undefined {
  refuseLikelyPercents({ knockOut }, scale);
  const level = readLevel("knockOut", knockOut ?? null, scale);
  if (level === undefined) return undefined;
  if (level === referenceOf(scale)) {
    throw badInput(`knockOut: ${shown(level)} is the reference level itself. Give a level above or below it.`);
  }
  return level > scale.reference ? { lower: 0, upper: level } : { lower: level, upper: Infinity };
}

function readPayoff({ cap, capLevel, floor, strike }: ContractTerms & PositionTerms): Payoff {
  if (cap !== undefined && capLevel !== undefined) {
    throw badInput(`capLevel: ${capLevel} and cap=${cap} each set the cap. Keep the one that the confirmation states.`);
  }
  if (strike !== undefined) refuseLowCap({ capLevel }, strike);
  return { cap, capLevel, floor };
}

/** All of a trade but its dates and underlyings, with no bounds yet. */
export function readUndated(terms: ContractTerms & PositionTerms, scale: Scale): UndatedTrade {
  const { type = "corridor", monitor = "spot", observe, returns = "log", dividendAdjust = "none" } = terms;
  const { days, calendar, annualization, side, strike, vegaNotional, varianceNotional } = terms;
  const { initialLevel, finalLevel, corridorInitialLevel, corridorFinalLevel, disrupted } = terms;
  const [weight, knockOut] = [readWeight(terms, scale), readKnockOut(terms, scale)];
  return {
    corridor: EVERYWHERE,
    rules: { type, monitor, observe, returns, dividendAdjust, weight, knockOut, reference: scale.reference },
    dayCount: { days, calendar, annualization },
    agreed: { initialLevel, finalLevel, corridorInitialLevel, corridorFinalLevel, disrupted },
    payoff: readPayoff(terms),
    position: { side, strike, vegaNotional, varianceNotional },
  };
}
