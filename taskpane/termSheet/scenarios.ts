// What the buyer is paid in a few outcomes, from a term sheet's rows alone: as numbers, and as Excel's own formulas.
import { POINTS_SQUARED, positionAt } from "../../src/product/position";
import { settle } from "../../src/product/payoff";
import type { Table } from "../../src/tables/cells";
import type { Formula } from "../sheets/plan";
import { valueOf } from "./termCells";

const STRIKE_MULTIPLES = [0, 0.5, 0.75, 1, 1.25, 1.5, 2, 3];

export interface Scenarios {
  readonly headings: readonly string[];
  /** A vol in points, then the amount for each share of days in range. */
  readonly rows: readonly (readonly number[])[];
  readonly note: string;
}

function sharesInRange(rows: Table): number[] {
  return ["Lower Barrier", "Upper Barrier"].some((label) => valueOf(rows, label) !== "none") ? [1, 0.5] : [1];
}

export function scenariosOf(rows: Table): Scenarios {
  const figure = (label: string): number | undefined => {
    const value = valueOf(rows, label);
    return typeof value === "number" ? value : undefined;
  };
  const position = positionAt(figure("Volatility Strike Price")!, { varianceNotional: figure("Variance Amount") });
  const limits = { cap: figure("Cap"), floor: figure("Floor") };
  const isConditional = valueOf(rows, "Fixed Leg") === "days in range";
  const amount = (vol: number, share: number): number =>
    settle({ variance: (share * vol ** 2) / POINTS_SQUARED, fixedShare: isConditional ? share : 1 }, position, limits);
  const shares = sharesInRange(rows);
  const vols = STRIKE_MULTIPLES.map((multiple) => multiple * position.strike);
  return {
    headings:
      shares.length > 1
        ? ["Vol while in range", "All days in range", "Half the days in range"]
        : ["Realized vol", "Equity Amount"],
    rows: vols.map((vol) => [vol, ...shares.map((share) => amount(vol, share))]),
    note: [
      "Paid to the Variance Buyer",
      valueOf(rows, "Weight") !== "variance" && "with vol after weighting",
      figure("Knock-out Level") && "with no knock-out",
    ]
      .filter(Boolean)
      .join(", "),
  };
}

/** The same rows, from `firstRow` on, where TERMSHEET spills from column A of `termsRow`. */
export function scenarioFormulas(rows: Table, termsRow: number, firstRow: number): Formula[][] {
  const cell = (label: string): string => `$B$${termsRow + rows.findIndex(([name]) => name === label)}`;
  const [cap, floor] = [cell("Variance Cap Amount"), cell("Variance Floor Amount")];
  const amount = (vol: string, share: number): string => {
    const fixed = share === 1 ? "" : `*IF(${cell("Fixed Leg")}="days in range",${share},1)`;
    const floored = `MAX(${share}*${vol}^2,IF(ISNUMBER(${floor}),${floor}${fixed},0))`;
    const realized = `IF(ISNUMBER(${cap}),MIN(${floored},${cap}${fixed}),${floored})`;
    return `=${cell("Variance Amount")}*(${realized}-${cell("Variance Strike Price")}${fixed})`;
  };
  return STRIKE_MULTIPLES.map((multiple, i) =>
    [
      `=${multiple}*${cell("Volatility Strike Price")}`,
      ...sharesInRange(rows).map((share) => amount(`$A$${firstRow + i}`, share)),
    ].map((formula) => ({ formula })),
  );
}
