// An example of each function. Each holds its own invented data, so that it works in any cell of any workbook.
import type { Argument, Table } from "../../src/tables/cells";
import * as worksheet from "../../src/worksheet";
import type { Call } from "../../src/runtime/call";

type Constant = string | number;
/** Null leaves an argument out. */
type Given = Constant | null | Constant[][];

export interface Example {
  readonly about: string;
  readonly args: readonly Given[];
}

const FLAT = "model=blackscholes; spot=100; vol=0.2; rate=0.03; date=2026-03-11";
const SECOND = "model=blackscholes; spot=50; vol=0.25; rate=0.03; date=2026-03-11";
const SKEWED = "model=heston; spot=100; v0=0.04; kappa=2; theta=0.04; xi=0.5; rho=-0.7";
const column = (...values: Constant[]): Constant[][] => values.map((value) => [value]);
const CLOSES = column(100, 101.2, 99.5, 97.8, 94.6, 96.1, 98.3, 99, 98.4, 100.3, 100.1, 99.2, 100);
const SECOND_CLOSES = column(50, 50.4, 49.7, 49.1, 47.2, 48.1, 48.9, 49.5, 49.1, 49.9, 50.1, 49.5, 50);
const VOL_GRID = [
  ["Strike", "6M", "1Y"],
  [70, 29, 27],
  [85, 24, 23],
  [100, 19, 20],
  [115, 16, 17.5],
  [130, 16, 16.5],
];
const QUOTES = [
  ["Expiry", "Lower", "Upper", "Strike"],
  ["1Y", "70%", "110%", 22.5],
];
const TRADE = [SKEWED, "6M", "90%", "110%"];
const PAIR = [SKEWED, SECOND, "1Y", "70%", "110%"];
const COPULA = "correlation=0.7; method=copula";
const example = (about: string, ...args: Given[]): Example => ({ about, args });

export const EXAMPLES: Readonly<Record<string, Example>> = {
  SURFACE: example("A surface from a small grid of vols", VOL_GRID, "spot=100; date=2026-03-11; rate=0.03; dividend=0"),
  VOL: example("The six-month smile at three strikes", SKEWED, "6M", [["90%", "100%", "110%"]]),
  FORWARD: example("The one-year forward at a 3% rate", FLAT, "1Y"),
  CALIBRATE: example("Heston fitted to a vol grid", VOL_GRID, "spot=100; date=2026-03-11; rate=0; dividend=0; kappa=2"),
  STRIKE: example("A six-month corridor from 90% to 110%", ...TRADE),
  INRANGE: example("How much of six months is spent between 90% and 110%", ...TRADE),
  EXPLAIN: example("How a corridor's strike comes about", ...TRADE),
  STRIP: example("The options behind a corridor, 5 apart", ...TRADE, "monitor=forward; strikeStep=5"),
  LOCALTIME: example("Variance and time at three levels", SKEWED, "6M", column(90, 100, 110)),
  SOLVE: example("The lower bound that strikes an up corridor at 15", SKEWED, "6M", 15, null, null, "solve=lower"),
  SCENARIO: example(
    "Spot down and up 5%, against vols down and up 2 points",
    ...[...TRADE, "strike=15", null, column("-5%", "5%"), [[-2, 2]]],
  ),
  MENU: example("Three structures at two expiries", SKEWED, "6M; 1Y", "90-up; 90-110; plain"),
  BREAKEVEN: example("A corridor at 15 beside a plain swap at 25", ...TRADE, "strike=15; plainStrike=25"),
  PAYOFFCURVE: example("Both payoffs at four realized vols", ...TRADE, "strike=15", column(5, 10, 15, 20)),
  ROLLING: example("A corridor from 97% to 103% over windows of ten returns", CLOSES, 10, "97%", "103%"),
  TERMSHEET: example("A six-month corridor on the NYSE's days", FLAT, "6M", "90%", "110%", "calendar=NYSE"),
  VALUE: example("A long corridor struck at 14", ...TRADE, "strike=14"),
  DELTA: example("The same trade's delta", ...TRADE, "strike=14"),
  GREEKS: example("The same trade's value and risks", ...TRADE, "strike=14"),
  VEGA: example("Where a corridor's vega lies", FLAT, "6M", "90%", "110%"),
  BACKTEST: example(
    "The hedge of a short trade over its twelve returns",
    FLAT,
    "16D",
    "95%",
    "105%",
    "days=12",
    CLOSES,
  ),
  REALIZED: example("Realized vol between 97% and 103%", CLOSES, "97%", "103%"),
  PAYOFF: example("What that corridor pays when struck at 18", CLOSES, "97%", "103%", "strike=18"),
  ACCRUAL: example("The days behind that payoff", CLOSES, "97%", "103%"),
  TWOASSET: example("One asset's variance while another is between 70% and 110%", ...PAIR, COPULA),
  SPREAD: example("That leg against the second asset's own corridor", ...PAIR, COPULA),
  TWOVALUE: example("That leg's value when struck at 16", ...PAIR, `${COPULA}; strike=16`),
  TWOGREEKS: example("That leg's risks", FLAT, ...PAIR.slice(1), `${COPULA}; strike=16`),
  CROSSVOL: example("The first asset's vol by the second's level", SKEWED, SECOND, "1Y", column(40, 50, 60), COPULA),
  CROSSFIT: example("Regression terms from one quoted corridor", SECOND, SKEWED, QUOTES),
  CROSSREGRESS: example("Regression terms from windows of two days", CLOSES, SECOND_CLOSES, "window=2"),
  IMPLIEDCORR: example("The correlation behind a strike of 17.5", SKEWED, SECOND, "1Y", 17.5, null, "110%", COPULA),
  BASKETCORR: example("The correlation behind a basket vol of 20", FLAT, SECOND, "1Y", "100%", 20, "paths=5000"),
};

function written(given: Given): string {
  if (given === null) return "";
  if (Array.isArray(given)) return `{${given.map((row) => row.map(written).join(",")).join(";")}}`;
  return typeof given === "number" ? String(given) : `"${given.replaceAll('"', '""')}"`;
}

/** In US English, as `Range.formulas` takes it in every locale. */
export function formulaOf(name: string): string {
  return `=CVS.${name}(${EXAMPLES[name].args.map(written).join(", ")})`;
}

type AnyFunction = (call: Call, ...args: Argument[]) => Promise<number | Table>;

/** What the example's formula spills. */
export async function runExample(call: Call, name: string): Promise<Table> {
  const calculate = (worksheet as unknown as Record<string, AnyFunction>)[name];
  const result = await calculate(call, ...EXAMPLES[name].args);
  return typeof result === "number" ? [[result]] : result;
}
