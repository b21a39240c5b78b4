// What the buyer is paid in a few outcomes: as numbers, and as Excel's own formulas.
import { payoffAt } from "../../src/analytics/comparison";
import type { TermSheet } from "../../src/analytics/termSheet";
import { boundsOf } from "../../src/product/corridor";
import { type Arithmetic, equityAmount } from "../../src/product/payoff";
import { positionAt } from "../../src/product/position";
import { isUnitWeight } from "../../src/product/weight";
import { DAYS_IN_RANGE, type LineKey, type TermSheetLine } from "../../src/tables/termSheet";
import type { Formula } from "../sheets/plan";

const STRIKE_MULTIPLES = [0, 0.5, 0.75, 1, 1.25, 1.5, 2, 3];

export interface Scenarios {
  readonly headings: readonly string[];
  /** A vol in points, then the amount for each share of days in range. */
  readonly rows: readonly (readonly number[])[];
  readonly note: string;
}

const IN_EXCEL: Arithmetic<string> = {
  times: (a, b) => `${a}*${b}`,
  minus: (a, b) => `(${a}-${b})`,
  min: (a, b) => `MIN(${a},${b})`,
  max: (a, b) => `MAX(${a},${b})`,
};

function sharesInRange({ contract }: TermSheet): number[] {
  return boundsOf(contract.corridor).length > 0 ? [1, 0.5] : [1];
}

export function scenariosOf(sheet: TermSheet): Scenarios {
  const { type, payoff, weight, knockOut } = sheet.contract;
  const position = positionAt(sheet.position.strike, { varianceNotional: sheet.position.varianceNotional });
  const amount = (vol: number, share: number): number =>
    payoffAt(vol, position, payoff, share, type === "conditional" ? share : 1);
  const shares = sharesInRange(sheet);
  const vols = STRIKE_MULTIPLES.map((multiple) => multiple * position.strike);
  return {
    headings:
      shares.length > 1
        ? ["Vol while in range", "All days in range", "Half the days in range"]
        : ["Realized vol", "Equity Amount"],
    rows: vols.map((vol) => [vol, ...shares.map((share) => amount(vol, share))]),
    note: [
      "Paid to the Variance Buyer",
      !isUnitWeight(weight) && "with vol after weighting",
      knockOut && "with no knock-out",
    ]
      .filter(Boolean)
      .join(", "),
  };
}

/** The same rows, from `firstRow` on, where TERMSHEET spills from column A of `termsRow`. */
export function scenarioFormulas(
  sheet: TermSheet,
  lines: readonly TermSheetLine[],
  termsRow: number,
  firstRow: number,
): Formula[][] {
  const cell = (key: LineKey): string => `$B$${termsRow + lines.findIndex((line) => line.key === key)}`;
  // The terms are live, so a cap or a floor may come and go.
  const ifSet = (key: LineKey, otherwise: string): string => `IF(ISNUMBER(${cell(key)}),${cell(key)},${otherwise})`;
  const amount = (vol: string, share: number): string =>
    equityAmount(IN_EXCEL, cell("notional"), {
      variance: `${share}*${vol}^2`,
      fixedShare: share === 1 ? "1" : `IF(${cell("fixedLeg")}="${DAYS_IN_RANGE}",${share},1)`,
      varianceStrike: cell("varianceStrike"),
      capAmount: ifSet("cap", "10^99"),
      floorAmount: ifSet("floor", "0"),
    });
  return STRIKE_MULTIPLES.map((multiple, i) =>
    [`${multiple}*${cell("strike")}`, ...sharesInRange(sheet).map((share) => amount(`$A$${firstRow + i}`, share))].map(
      (formula) => ({ formula: `=${formula}` }),
    ),
  );
}
