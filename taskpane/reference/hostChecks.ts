// Tries what the add-in relies on, in the Excel that it is running in. Every expected value is a closed form.
import { workerRunner } from "../../functions/workerPool";
import { Workspace } from "../../src/engines/simulation/workspace";
import type { Table } from "../../src/tables/cells";
import { fitJob } from "../../src/tables/fitSurfaceTable";
import { isSurfaceTable } from "../../src/tables/surfaceTable";
import { readTerms } from "../../src/tables/terms/readTerms";
import { problemOf } from "../outcome";
import { saved } from "../saved/workbookPane";
import type { Block, Value } from "../sheets/plan";
import { calculateOnScratchSheet, hostDescription, supports, uses1904Dates } from "../workbook";
import { EXAMPLES } from "./examples";

export interface Finding {
  readonly name: string;
  /** A note is no fault: the add-in works, in another way. */
  readonly verdict: "ok" | "note" | "FAILED";
  readonly detail: string;
}

type Result = Omit<Finding, "name">;

const REQUIREMENTS = { SharedRuntime: "1.1", CustomFunctionsRuntime: "1.3", ExcelApi: "1.14" };
const FLAT = '"model=blackscholes; spot=100; vol=0.2; rate=0.03"';
const SIMULATED = '"method=simulation; paths=20000"';
const TEXTS = ["=1+1", "MAR-26", "<b>"];
const REALIZED = 100 * Math.sqrt(252) * Math.log(1.01);

interface CellCheck {
  readonly name: string;
  /** From column A on. Each check has a row of the scratch sheet, and `@` stands for its number. */
  readonly cells: Block["rows"][number];
  readonly expected: readonly Value[];
  readonly tolerance?: number;
}

const live = (formula: string): { formula: string } => ({ formula });
const FORWARDS = [100 * Math.exp(0.03), 100 * Math.exp(0.06)];
const CELL_CHECKS: readonly CellCheck[] = [
  { name: "A function in a cell", cells: [live(`=CVS.STRIKE(${FLAT},1)`)], expected: [20] },
  {
    name: "A spill, and a reference to it",
    cells: [live("=SUM(B@#)"), live(`=CVS.FORWARD(${FLAT},{1,2})`)],
    expected: [FORWARDS[0] + FORWARDS[1], ...FORWARDS],
  },
  { name: "Blank cells as bounds", cells: [live(`=CVS.STRIKE(${FLAT},1,B@,C@)`)], expected: [20] },
  { name: "Bad input is #VALUE!", cells: [live(`=ERROR.TYPE(CVS.STRIKE(${FLAT},"soon"))`)], expected: [3] },
  {
    name: "#N/A inside a history",
    cells: [live("=CVS.REALIZED(TRANSPOSE(B@:E@))"), 100, 101, live("=NA()"), 102.01],
    expected: [REALIZED],
  },
  { name: "Text stays text", cells: TEXTS, expected: TEXTS },
  {
    name: "A simulation in a cell",
    cells: [live(`=CVS.STRIKE(${FLAT},1,,,${SIMULATED})`)],
    expected: [20],
    tolerance: 0.2,
  },
];
const COLUMN_COUNT = 5;

const judged = (isOk: boolean, detail: string): Result => ({ verdict: isOk ? "ok" : "FAILED", detail });

async function finding(name: string, check: () => Result | Promise<Result>): Promise<Finding> {
  try {
    return { name, ...(await check()) };
  } catch (error) {
    return { name, ...judged(false, problemOf(error).message) };
  }
}

function compare({ expected, tolerance = 1e-4 }: CellCheck, row: readonly Value[]): Result {
  const values = row.slice(0, expected.length);
  const isOk = expected.every((wanted, i) => {
    const value = values[i];
    return typeof wanted === "number" && typeof value === "number"
      ? Math.abs(value - wanted) <= tolerance
      : value === wanted;
  });
  return judged(isOk, isOk ? "" : `gave ${JSON.stringify(values)}, not ${JSON.stringify(expected)}`);
}

async function cellFindings(): Promise<Finding[]> {
  const blocks = CELL_CHECKS.map(({ cells }, i) => ({
    at: `A${i + 1}`,
    rows: [cells.map((cell) => (typeof cell === "object" ? live(cell.formula.replaceAll("@", `${i + 1}`)) : cell))],
  }));
  try {
    const rows = await calculateOnScratchSheet(blocks, CELL_CHECKS.length, COLUMN_COUNT);
    return CELL_CHECKS.map((check, i) => ({ name: check.name, ...compare(check, rows[i]) }));
  } catch (error) {
    return [{ name: "Formulas on a scratch sheet", ...judged(false, problemOf(error).message) }];
  }
}

function simd(): Result {
  try {
    return judged(new Workspace("simd").name === "simd", "");
  } catch (error) {
    return { verdict: "note", detail: `simulations use the slower plain kernel (${problemOf(error).message})` };
  }
}

/** Straight to the pool, past the caches that a cell's call would meet. */
async function workers(): Promise<Result> {
  const [cells, settings] = EXAMPLES.SURFACE.args as [Table, string];
  const table = await workerRunner.run(fitJob, { cells, settings: readTerms(settings) });
  return judged(isSurfaceTable(table), `${navigator.hardwareConcurrency} cores`);
}

async function saving(): Promise<Result> {
  await saved.flush();
  const fault = saved.status.held ?? saved.status.unsaved;
  return judged(fault === undefined, fault ?? "");
}

export async function checkHost(): Promise<Finding[]> {
  const sets = Object.entries(REQUIREMENTS).map(([set, version]) =>
    finding(`${set} ${version}`, () => judged(supports(set, version), "")),
  );
  return [
    ...(await Promise.all(sets)),
    ...(await cellFindings()),
    await finding("The 1900 date system", async () => judged(!(await uses1904Dates()), "")),
    await finding("Workers", workers),
    await finding("WebAssembly SIMD", simd),
    await finding("Saving in the workbook", saving),
  ];
}

/** It holds nothing of the workbook's. */
export function reportOf(findings: readonly Finding[]): string {
  const lines = findings.map(({ name, verdict, detail }) => `${verdict}: ${name}${detail && `: ${detail}`}`);
  return ["CVS self-check", ...lines, hostDescription(), navigator.userAgent].join("\n");
}
