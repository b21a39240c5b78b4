import { asRefusal, badInput, CvsError, missingData } from "../errors";
import { type StepCurve, stepPeriods, stepValue } from "../time/stepCurve";
import type { CorrelationName, PricingSettings, Scenario } from "./engine";

/** The cross correlations that can hold beside a spot correlation and the factor's own: Liang's condition (D). */
function allowedCross(correlation: number, rho: number): [lowest: number, highest: number] {
  const room = Math.sqrt((1 - correlation ** 2) * (1 - rho ** 2));
  return [correlation * rho - room, correlation * rho + room];
}

export type Correlations = Pick<PricingSettings, CorrelationName>;

/** For rounding, at the edge of the allowed range and just after a step of a curve. */
const [SLACK, JUST_AFTER] = [1e-9, 1e-7];

function shifted(curve: StepCurve, by: number = 0): StepCurve {
  return curve.map(({ years, value }) => ({ years, value: value + by }));
}

/** Those of a scenario, beside a factor with this `rho` if there is one. A refusal names the one at fault as its setting. */
export function correlationsUnder(settings: Correlations, scenario: Scenario, rho?: number): Correlations {
  const correlation = shifted(settings.correlation!, scenario.correlation);
  if (correlation.some(({ value }) => Math.abs(value) > 1)) {
    throw badInput("correlation: it must lie between -1 and 1.", "correlation");
  }
  if (rho === undefined) return { correlation };
  // Liang's condition (C): the corridor asset is tied to the factor only through the variance asset.
  const tied = correlation.map(({ years, value }) => ({ years, value: value * rho }));
  const crossCorrelation = shifted(settings.crossCorrelation ?? tied, scenario.crossCorrelation);
  for (const [from] of stepPeriods([correlation, crossCorrelation], 0, Infinity)) {
    const [spot, cross] = [correlation, crossCorrelation].map((curve) => stepValue(curve, from + JUST_AFTER));
    const [lowest, highest] = allowedCross(spot, rho);
    if (cross >= lowest - SLACK && cross <= highest + SLACK) continue;
    throw badInput(
      `crossCorrelation: ${cross} cannot hold together with correlation ${spot} and rho ${Number(rho.toFixed(4))}. ` +
        `Give a value from ${lowest.toFixed(3)} to ${highest.toFixed(3)}.`,
      "crossCorrelation",
    );
  }
  return { correlation, crossCorrelation };
}

/** For a `catch`: undefined where the correlations cannot hold together. */
export function unlessInconsistent(error: unknown): undefined {
  if (!/^(crossC|c)orrelation$/.test(asRefusal(error).setting ?? "")) throw error;
}

export function missingCorrelation(method: string, { correlation }: Correlations): CvsError | undefined {
  if (correlation) return undefined;
  return missingData(`correlation: method=${method} needs it. Add it, as in "correlation=0.7".`, "correlation");
}
