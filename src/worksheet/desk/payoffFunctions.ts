// A corridor's payoff beside the plain swap's, at equal variance notional.
import type { Contract } from "../../product/contract";
import { EVERYWHERE } from "../../product/corridor";
import { POINTS_SQUARED, type Position, positionAt } from "../../product/position";
import { settle } from "../../product/payoff";
import { badInput } from "../../errors";
import { fixedShare } from "../../engines/closedForm/pricer";
import { type Argument, isBlank, type Table, toCells } from "../../tables/cells";
import { volPoints } from "../../tables/terms/kinds";
import { readTerms } from "../../tables/terms/readTerms";
import type { Call } from "../../runtime/call";
import { loadOneAsset } from "../estimates/oneAsset";
import { fairStrikes } from "../estimates/strikes";
import { guesswork, refuseGuesswork } from "../../analytics/guesswork";
import type { PriceArguments } from "../priceFunctions";
import { oneDraft } from "../tradeGrid";

interface Comparison {
  readonly contract: Contract;
  readonly corridor: Position;
  /** Absent where the plain swap would be guesswork. */
  readonly plain?: Position;
  /** The expected share of the fixed leg that is paid. */
  readonly share: number;
}

const MOST_VOLS = 2000;

async function compare(
  call: Call,
  [marketCells, expiry, lower, upper, termCells]: PriceArguments,
): Promise<Comparison> {
  const terms = readTerms(termCells);
  const asset = await loadOneAsset(call, marketCells, terms);
  const { market } = asset;
  const { contract } = oneDraft(market, { expiry, lower, upper }, terms);
  refuseGuesswork(market, contract, terms);
  const fair = async (priced: Contract): Promise<number> => (await fairStrikes(asset, [priced]))[0];
  const corridor = positionAt(terms.strike ?? (await fair(contract)), terms);
  const unbounded = { ...contract, corridor: EVERYWHERE };
  const isGuessed = !terms.extrapolate && guesswork(market, unbounded) !== undefined;
  const strike = terms.plainStrike ?? (isGuessed ? undefined : await fair(unbounded));
  const plain =
    strike === undefined
      ? undefined
      : positionAt(strike, { side: terms.side, varianceNotional: corridor.varianceNotional });
  return { contract, corridor, plain, share: fixedShare(market, contract) };
}

/** Currency, if REALIZED comes to `vol` and this share of the fixed leg accrues. */
function payoffAt(vol: number, position: Position, contract: Contract, share: number): number {
  return settle({ variance: (share * vol ** 2) / POINTS_SQUARED, fixedShare: share }, position, contract);
}

export async function breakEven(call: Call, ...args: PriceArguments): Promise<Table> {
  const { contract, corridor, plain } = await compare(call, args);
  const both = (figure: (position: Position) => number | string): (number | string)[] => [
    figure(corridor),
    plain ? figure(plain) : "none",
  ];
  const worstVol = (position: Position): number =>
    position.strike * (position.sign > 0 ? (contract.floor ?? 0) : (contract.cap ?? Infinity));
  const worstLoss = (position: Position): number => -payoffAt(worstVol(position), position, contract, 1);
  const sameLoss = plain && plain.strike ** 2 + worstVol(corridor) ** 2 - corridor.strike ** 2;
  return [
    ["", "Corridor", "Plain", ""],
    ["Break-even", ...both(({ strike }) => strike), "vol points realized: the strike"],
    ["Variance notional", ...both(({ varianceNotional }) => varianceNotional), "currency per squared vol point"],
    ["Vega notional", ...both(({ vegaNotional }) => vegaNotional), "currency per vol point"],
    [
      "Worst loss",
      ...both((position) => (isFinite(worstVol(position)) ? worstLoss(position) : "unlimited")),
      "currency",
    ],
    [
      "Equal loss at",
      isFinite(worstVol(corridor)) ? worstVol(corridor) : "none",
      sameLoss !== undefined && sameLoss >= 0 && isFinite(sameLoss) ? Math.sqrt(sameLoss) : "none",
      "vol points realized, at which each loses the corridor's worst",
    ],
  ];
}

export async function payoffCurve(call: Call, ...args: [...PriceArguments, vols?: Argument]): Promise<Table> {
  const [market, expiry, lower, upper, terms, volCells] = args;
  const { contract, corridor, plain, share } = await compare(call, [market, expiry, lower, upper, terms]);
  const given = toCells("vols", volCells)
    .flat()
    .filter((cell) => !isBlank(cell));
  if (given.length > MOST_VOLS) throw badInput(`vols: ${given.length} are too many. Give at most ${MOST_VOLS}.`);
  const highest = 2 * Math.max(corridor.strike, plain?.strike ?? 0);
  const step = [0.5, 1, 2.5, 5, 10].find((size) => highest / size <= 24) ?? 25;
  const usual = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, i) => i * step);
  const vols = given.length > 0 ? given.map((cell) => volPoints.read(cell, "vols")) : usual;
  const rows = vols.map((vol) => [
    vol,
    payoffAt(vol, corridor, contract, share),
    plain ? payoffAt(vol, plain, contract, 1) : "",
  ]);
  return [["Realized vol", "Corridor", "Plain"], ...rows];
}
