import { badInput } from "../../errors";
import type { VolExpiry } from "../../market/chain";
import { type Entry, median } from "./entry";
import type { Findings } from "./findings";
import type { Listing } from "./listing";
import type { ChainSettings } from "./settings";

export interface StrikeScale {
  readonly unit: VolExpiry["strikeUnit"];
  /** What to divide a strike by, unless it was written with "%". */
  readonly divisor: number;
}

const around = (value: number, centre: number, factor: number): boolean =>
  value >= centre / factor && value <= centre * factor;

function areLevels(
  strikes: number[],
  heading: Listing["strikeHeading"],
  level: number | undefined,
  findings: Findings,
): boolean {
  const middle = median(strikes)!;
  const centre = [1, 100].find((each) => around(middle, each, 2));
  if (centre === undefined) return true;
  // A sheet turns 90% into 0.9, so strikes around 1 are shares even under the heading "Strike".
  if (level === undefined) return centre === 100 && (heading === "strike" || !strikes.includes(100));
  if (!around(middle, level, 2)) return false;
  if (level === centre) return true;
  const straddles = strikes.some((strike) => strike <= level) && strikes.some((strike) => strike >= level);
  if (straddles && (heading === "strike" || !strikes.includes(centre))) {
    findings.warn("The strikes were read as levels. If they are shares of spot, set strikes=spot.");
    return true;
  }
  throw badInput(
    `chain: with the underlying at ${level}, strikes such as ${strikes[0]} could be levels or shares of spot. ` +
      "Set strikes=level or strikes=spot.",
    "strikes",
  );
}

/** Whether a grid's strikes are levels, fractions or percent. `level` is the spot or a forward, if one is known. */
export function strikeScale(
  { strikeHeading }: Listing,
  entries: readonly Entry[],
  level: number | undefined,
  settings: ChainSettings,
  findings: Findings,
): StrikeScale {
  if (settings.strikes === "callDelta" || settings.strikes === "putDelta") {
    throw badInput(
      `strikes: ${settings.strikes} needs deltas. Head their column "Delta", in place of the strikes.`,
      "strikes",
    );
  }
  const bare = [...new Set(entries.filter(({ percentStrike }) => !percentStrike).map(({ strike }) => strike))];
  const middle = median(bare) ?? 1;
  const saysRelative = entries.some(({ percentStrike }) => percentStrike) || (strikeHeading ?? "strike") !== "strike";
  const levels = settings.strikes
    ? settings.strikes === "level"
    : !saysRelative && areLevels(bare, strikeHeading, level, findings);
  if (levels) {
    if (level === undefined || around(middle, level, 5)) return { unit: "level", divisor: 1 };
    if (around(middle, 1000 * level, 2)) {
      findings.warn("The strikes are about a thousand times spot, so they were divided by 1,000.");
      return { unit: "level", divisor: 1000 };
    }
    throw badInput(`spot: ${level} is far from strikes such as ${middle}. Correct one or the other.`, "spot");
  }
  const divisor = [1, 100].find((each) => around(middle, each, 3));
  if (divisor === undefined) {
    throw badInput(`chain: a moneyness such as ${middle} is neither near 1 nor near 100. Write it as in 90% or 0.9.`);
  }
  const unit = settings.strikes ?? (strikeHeading === "forwardMoneyness" ? "forward" : "spot");
  if (unit === "spot" && !settings.strikes && entries.some(({ forward }) => forward !== undefined)) {
    findings.warn("The strikes were read as shares of spot. If they are shares of the forward, set strikes=forward.");
  }
  return { unit, divisor };
}

/** 100 where the vols written without "%" are in points, and 1 where they are decimals. */
export function volDivisor(entries: readonly Entry[]): number {
  const middle = median(entries.filter(({ percentVol }) => !percentVol).map(({ vol }) => vol!)) ?? 0;
  if (middle <= 2) return 1;
  if (middle >= 3 && middle <= 300) return 100;
  throw badInput(`chain: values such as ${middle} are not clearly vols. Write each with its percent sign, as in 20%.`);
}
