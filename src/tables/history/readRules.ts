import type { Corridor } from "../../product/corridor";
import type { DailyRules } from "../../product/rules";
import { badInput } from "../../errors";
import { readLevel, type Scale, shown } from "../levels";
import type { Terms } from "../terms/terms";
import { readWeight } from "../weight";

function readKnockOut({ knockOut }: Terms, scale: Scale): Corridor | undefined {
  const level = readLevel("knockOut", knockOut ?? null, scale);
  if (level === undefined) return undefined;
  if (level === scale.reference) {
    throw badInput(`knockOut: ${shown(level)} is the reference level itself. Give a level above or below it.`);
  }
  return level > scale.reference ? { lower: 0, upper: level } : { lower: level, upper: Infinity };
}

/** The terms that turn closes into accrued variance. */
export function readRules(terms: Terms, scale: Scale): Omit<DailyRules, "corridor"> {
  const { observe = "previous", returns = "log", dividendAdjust = "none" } = terms;
  if (observe === "continuous") {
    throw badInput(
      "observe: continuous cannot be measured on daily closes. Give previous, last, both or carr-lewis, or remove it.",
    );
  }
  return { weight: readWeight(terms, scale), observe, returns, dividendAdjust, knockOut: readKnockOut(terms, scale) };
}
