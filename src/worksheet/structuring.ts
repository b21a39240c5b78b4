import { type BreakEven, breakEvens, compareWithPlain, payoffCurve } from "../analytics/comparison";
import { solveFor, type Unknown } from "../analytics/solve";
import { termSheetOf } from "../analytics/termSheet";
import { badInput } from "../errors";
import { type Corridor, isBound } from "../product/corridor";
import { filledCells, type Table } from "../tables/cells";
import { singleCell } from "../tables/grid";
import { loadMenu } from "../tables/menu";
import { volPoints } from "../tables/terms/kinds";
import { termSheetParts, termSheetRows } from "../tables/termSheet";
import { onMarkets, TRADE } from "./define";

const MOST_VOLS = 2000;

function unknownOf({ lower, upper }: Corridor): Unknown {
  if (!isBound(lower)) return isBound(upper) ? "lower" : "width";
  if (!isBound(upper)) return "upper";
  throw badInput("solve: both bounds are given, so say which is to move: solve=lower, upper or width.");
}

export const SOLVE = onMarkets(
  ["market", "expiry", "target", "lower", "upper", "terms", "corridorMarket"],
  async (given) => {
    const { trade, pricing, cells, terms } = given;
    const target = volPoints.read(singleCell("target", cells.target), "target");
    return (await solveFor(trade, pricing, target, terms.solve ?? unknownOf(trade.corridor))).value;
  },
);

/** A structure a row, with bid, mid and offer for each expiry. What STRIKE would refuse as guesswork is left empty. */
export const MENU = onMarkets(["market", "expiries", "structures", "terms", "corridorMarket"], async (given) => {
  const { expiries, rows } = await loadMenu(given.pricing, given.cells, given.terms);
  const headings = expiries.flatMap((name) => ["bid", "mid", "offer"].map((side) => `${name} ${side}`));
  const cells = rows.map(({ name, corridor, prices }) => [
    name,
    ...[corridor.lower, corridor.upper].map((level) => (isBound(level) ? level : "")),
    ...prices.flatMap((price) => [price?.bid ?? "", price?.strike ?? "", price?.offer ?? ""]),
  ]);
  return [["Structure", "Lower", "Upper", ...headings], ...cells];
});

export const BREAKEVEN = onMarkets(["market", ...TRADE], async ({ trade, pricing, terms }) => {
  const { corridor, plain } = breakEvens(await compareWithPlain(trade, pricing, terms.plainStrike));
  const both = (key: Exclude<keyof BreakEven, "side">, infinite: string = "none"): Table[number] =>
    [corridor, plain].map((each) => (!each ? "none" : Number.isFinite(each[key]) ? each[key] : infinite));
  return [
    ["", "Corridor", "Plain", ""],
    ["Break-even", ...both("strike"), "vol points realized: the strike"],
    ["Variance notional", ...both("varianceNotional"), "currency per squared vol point"],
    ["Vega notional", ...both("vegaNotional"), "currency per vol point"],
    ["Worst loss", ...both("worstLoss", "unlimited"), "currency"],
    ["Equal loss at", ...both("equalLossVol"), "vol points realized, at which each loses the corridor's worst"],
  ];
});

export const PAYOFFCURVE = onMarkets(["market", ...TRADE, "vols"], async ({ trade, pricing, cells, terms }) => {
  const given = filledCells("vols", cells.vols);
  if (given.length > MOST_VOLS) throw badInput(`vols: ${given.length} are too many. Give at most ${MOST_VOLS}.`);
  const vols = given.length > 0 ? given.map((cell) => volPoints.read(cell, "vols")) : undefined;
  const curve = payoffCurve(await compareWithPlain(trade, pricing, terms.plainStrike), vols);
  return [["Realized vol", "Corridor", "Plain"], ...curve.map((at) => [at.vol, at.corridor, at.plain ?? ""])];
});

export const TERMSHEET = onMarkets(["market", ...TRADE, "corridorMarket"], async ({ trade, pricing, terms }) =>
  termSheetRows(termSheetParts(await termSheetOf(trade, pricing), pricing.markets, terms)),
);
