import { breakEvens, compareWithPlain, payoffCurve, type PlainComparison } from "../analytics/comparison";
import { solveFor, type Unknown } from "../analytics/solve";
import { termSheetOf } from "../analytics/termSheet";
import { badInput } from "../errors";
import { type Corridor, isBound } from "../product/corridor";
import type { Call } from "../runtime/call";
import { type Argument, filledCells, type Table } from "../tables/cells";
import { singleCell } from "../tables/grid";
import { loadMenu } from "../tables/menu";
import { loadPricing, oneOrTwo } from "../tables/readPricing";
import { volPoints } from "../tables/terms/kinds";
import { readTerms } from "../tables/terms/readTerms";
import { termSheetParts, termSheetRows } from "../tables/termSheet";
import { type PriceArguments, read } from "./arguments";

const MOST_VOLS = 2000;

function unknownOf({ lower, upper }: Corridor): Unknown {
  if (!isBound(lower)) return isBound(upper) ? "lower" : "width";
  if (!isBound(upper)) return "upper";
  throw badInput("solve: both bounds are given, so say which is to move: solve=lower, upper or width.");
}

export async function solve(
  call: Call,
  market: Argument,
  expiry: Argument,
  targetCell: Argument,
  lower?: Argument,
  upper?: Argument,
  termCells?: Argument,
  corridorMarket?: Argument,
): Promise<number> {
  const target = volPoints.read(singleCell("target", targetCell), "target");
  const {
    trade: readOne,
    pricing,
    terms,
  } = await read(call, oneOrTwo(market, corridorMarket), [expiry, lower, upper, termCells]);
  const trade = readOne();
  return (await solveFor(trade, pricing, target, terms.solve ?? unknownOf(trade.corridor))).value;
}

/** A structure a row, with bid, mid and offer for each expiry. What STRIKE would refuse as guesswork is left empty. */
export async function menu(
  call: Call,
  market: Argument,
  expiryCells?: Argument,
  structureCells?: Argument,
  termCells?: Argument,
  corridorMarket?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const pricing = await loadPricing(call, oneOrTwo(market, corridorMarket), terms);
  const { expiries, rows } = await loadMenu(pricing, expiryCells, structureCells, terms);
  return [
    [
      "Structure",
      "Lower",
      "Upper",
      ...expiries.flatMap((name) => ["bid", "mid", "offer"].map((side) => `${name} ${side}`)),
    ],
    ...rows.map(({ name, corridor, prices }) => [
      name,
      ...[corridor.lower, corridor.upper].map((level) => (isBound(level) ? level : "")),
      ...prices.flatMap((price) => [price?.bid ?? "", price?.strike ?? "", price?.offer ?? ""]),
    ]),
  ];
}

async function compared(call: Call, [market, ...rest]: readonly Argument[]): Promise<PlainComparison> {
  const { trade, pricing, terms } = await read(call, [market], rest);
  return compareWithPlain(trade(), pricing, terms.plainStrike);
}

export async function breakEven(call: Call, ...args: PriceArguments): Promise<Table> {
  const { corridor, plain } = breakEvens(await compared(call, args));
  const both = (
    key: "strike" | "varianceNotional" | "vegaNotional" | "worstLoss" | "equalLossVol",
    infinite = "none",
  ): Table[number] =>
    [corridor, plain].map((each) => (!each ? "none" : Number.isFinite(each[key]) ? each[key] : infinite));
  return [
    ["", "Corridor", "Plain", ""],
    ["Break-even", ...both("strike"), "vol points realized: the strike"],
    ["Variance notional", ...both("varianceNotional"), "currency per squared vol point"],
    ["Vega notional", ...both("vegaNotional"), "currency per vol point"],
    ["Worst loss", ...both("worstLoss", "unlimited"), "currency"],
    ["Equal loss at", ...both("equalLossVol"), "vol points realized, at which each loses the corridor's worst"],
  ];
}

export async function payoffsByVol(call: Call, ...args: [...PriceArguments, vols?: Argument]): Promise<Table> {
  const given = filledCells("vols", args[5]);
  if (given.length > MOST_VOLS) throw badInput(`vols: ${given.length} are too many. Give at most ${MOST_VOLS}.`);
  const vols = given.length > 0 ? given.map((cell) => volPoints.read(cell, "vols")) : undefined;
  const points = payoffCurve(await compared(call, args), vols);
  return [
    ["Realized vol", "Corridor", "Plain"],
    ...points.map(({ vol, corridor, plain }) => [vol, corridor, plain ?? ""]),
  ];
}

export async function termSheet(call: Call, ...args: [...PriceArguments, corridorMarket?: Argument]): Promise<Table> {
  const { trade, pricing, terms } = await read(call, oneOrTwo(args[0], args[5]), args.slice(1));
  return termSheetRows(termSheetParts(await termSheetOf(trade(), pricing), pricing.markets, terms));
}
