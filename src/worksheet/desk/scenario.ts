import { badInput } from "../../errors";
import { type Move, valueAfter } from "../../market/moves";
import { type Argument, type Cell, isBlank, quoted, refuseErrorCell, type Table } from "../../tables/cells";
import { overGrid } from "../../tables/grid";
import { isPercentText } from "../../tables/numbers";
import { type Kind, numberWhere } from "../../tables/terms/kinds";
import { readTerms } from "../../tables/terms/readTerms";
import type { Call } from "../../runtime/call";
import { Marker } from "../estimates/estimatedRisk";
import { inOneBatch } from "../estimates/estimator";
import { loadOneAsset } from "../estimates/oneAsset";
import type { TradeArguments } from "../riskFunctions";
import { markable, oneDraft, struck } from "../tradeGrid";

const SPOT_SHIFT = numberWhere((x) => x >= -0.75 && x <= 0.95, "a share of spot from -75% to 95%, such as -10%");
const POINT_SHIFT = numberWhere((x) => Math.abs(x) <= 100, "vol points, such as 2 or -0.5");
/** A cell that shows 5% holds 0.05, so a number this small is more likely that than a real shift. */
const SMALLEST_POINTS = 0.1;
const LARGEST_SKEW = 0.05;

function readShift(name: string, cell: Cell, kind: Kind<number>): number {
  refuseErrorCell(name, cell);
  return isBlank(cell) ? 0 : kind.read(cell, name);
}

/** As a decimal. */
function readVolShift(name: string, cell: Cell): number {
  const value = readShift(name, cell, POINT_SHIFT);
  if (isPercentText(cell)) return value;
  if (value === 0 || Math.abs(value) > SMALLEST_POINTS) return value / 100;
  throw badInput(
    `${name}: ${quoted(cell)} is a tiny shift in vol points. For ${quoted(100 * value)} points type that; for a real ${value} type the text "${value}%".`,
  );
}

function readMove([spot, vol, skew]: readonly Cell[]): Move {
  const move = {
    ratio: 1 + readShift("spotShift", spot, SPOT_SHIFT),
    vol: readVolShift("volShift", vol),
    skew: readVolShift("skewShift", skew),
  };
  if (Math.abs(move.skew) <= LARGEST_SKEW) return move;
  throw badInput(
    `skewShift: ${quoted(skew)} would tilt the smile into arbitrage. Give at most ${100 * LARGEST_SKEW} vol points either way.`,
  );
}

/** The change in value when spot, every vol and the skew move at once. */
export async function scenario(
  call: Call,
  ...args: [...TradeArguments, spotShift?: Argument, volShift?: Argument, skewShift?: Argument]
): Promise<number | Table> {
  const [marketCells, expiry, lower, upper, termCells, prices, spotShift, volShift, skewShift] = args;
  const terms = readTerms(termCells);
  const { market, simulator } = await loadOneAsset(call, marketCells, terms);
  const draft = oneDraft(market, { expiry, lower, upper, prices }, terms);
  const walk = (calculate: (move: Move) => number): number | Table =>
    overGrid({ spotShift, volShift, skewShift }, [], (cells) => calculate(readMove(cells)));
  if (!simulator) {
    const trade = struck(market, draft, terms);
    const before = valueAfter(market, trade, {}, terms);
    return walk((move) => valueAfter(market, trade, move, terms) - before);
  }
  const marker = await Marker.of(simulator, [markable(market, draft, terms)], terms);
  return inOneBatch(walk, async (moves) => {
    const values: number[] = [];
    for (const variance of [{ ratio: 1, vol: 0, skew: 0 }, ...moves])
      values.push(...(await marker.values({ variance })));
    return values.slice(1).map((value) => value - values[0]);
  });
}
