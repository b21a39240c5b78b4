import { costOf, type Leg } from "../../src/analytics/hedging/portfolio";
import { counted, whole } from "../format";

/** The options that STRIP marks `strip`: those that earn the variance. */
export function stripOptions(legs: readonly Leg[]): Leg[] {
  return legs.filter(({ leg, type }) => leg === "strip" && type !== undefined);
}

/** As in "90 option series, costing 642,217 at mid". */
export function portfolioSummary(legs: readonly Leg[]): string {
  const options = legs.filter(({ type }) => type !== undefined);
  const series = new Set(options.map(({ years, strike, type }) => `${years} ${strike} ${type}`));
  const cost = costOf(legs);
  return `${counted(series.size, "option series", "option series")}, ${cost < 0 ? "raising" : "costing"} ${whole(Math.abs(cost))} at mid`;
}
