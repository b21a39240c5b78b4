import type { Contract } from "../../product/contract";
import { contains } from "../../product/corridor";
import { UNIT_WEIGHT } from "../../product/weight";
import { HESTON_KEYS } from "../../market/models/calibrateHeston";
import { typicalLevels } from "../../analytics/localTime";
import { fairStrike, quotedRange, timeInRange } from "../../engines/closedForm/pricer";
import type { Argument, Table } from "../../tables/cells";
import { readUnbounded, scaleOf } from "../../tables/contract";
import { singleCell } from "../../tables/grid";
import { readLevels } from "../../tables/levels";
import { readTerms } from "../../tables/terms/readTerms";
import type { Terms } from "../../tables/terms/terms";
import type { Call } from "../../runtime/call";
import { inOneBatch, strikeOf } from "../estimates/estimator";
import { oneAssetSimulator } from "../estimates/oneAsset";
import { refuseGuesswork } from "../../analytics/guesswork";
import { crossLocalVariance } from "../../engines/simulation/simulate";
import { oneDraft, overDrafts } from "../tradeGrid";
import { loadTwoAssets, type TwoAssets } from "./methods";
import { refuseGuessedLeg } from "./pair";

export type TwoAssetArguments = [
  varianceMarket: Argument,
  corridorMarket: Argument,
  expiry: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
];

const POINTS = "vol points";

export async function twoAsset(
  call: Call,
  ...[first, second, expiry, lower, upper, termCells]: TwoAssetArguments
): Promise<number | Table> {
  const terms = readTerms(termCells);
  const assets = await loadTwoAssets(call, [first, second], terms);
  return inOneBatch<Contract>(
    (gather) =>
      overDrafts(assets.pair.reading, { expiry, lower, upper }, terms, ({ contract }) => {
        refuseGuessedLeg(assets.pair, contract, terms);
        return gather(contract);
      }),
    async (contracts) => (await assets.estimate(contracts.map((contract) => ({ contract })))).map(strikeOf),
  );
}

/** The corridor asset's own swap, priced as STRIKE would. The factor's terms are the other asset's. */
async function ownLeg(
  call: Call,
  { pair }: TwoAssets,
  contract: Contract,
  terms: Terms,
): Promise<{ fairStrike: number; standardError: number }> {
  refuseGuesswork(pair.corridor, contract, terms);
  if (contract.method !== "simulation") return { fairStrike: fairStrike(pair.corridor, contract), standardError: 0 };
  const withoutFactor = { ...terms, ...Object.fromEntries(HESTON_KEYS.map((key) => [key, undefined])) };
  return (await (await oneAssetSimulator(call, pair.sources[1], withoutFactor)).estimate([{ contract }]))[0];
}

export async function spread(
  call: Call,
  ...[first, second, expiry, lower, upper, termCells]: TwoAssetArguments
): Promise<Table> {
  const terms = readTerms(termCells);
  const assets = await loadTwoAssets(call, [first, second], terms);
  const { pair, factor, method } = assets;
  const { contract } = oneDraft(pair.reading, { expiry, lower, upper }, terms);
  refuseGuessedLeg(pair, contract, terms);
  const own = await ownLeg(call, assets, contract, terms);
  const [cross] = await assets.estimate([{ contract }]);
  const share = contract.method === "simulation" ? cross.timeInRange : timeInRange(pair.corridor, contract);
  return [
    ["Single-asset leg", own.fairStrike, `${POINTS}: the corridor asset's own variance`],
    ["Two-asset leg", strikeOf(cross), `${POINTS}: the other asset's, in the same corridor`],
    ["Spread", own.fairStrike - cross.fairStrike, `${POINTS}: the first less the second`],
    ["Time in range", share, "share of the period"],
    ["Standard error", Math.hypot(own.standardError, cross.standardError), POINTS],
    ["Method", method],
    ["Paths", cross.paths],
    ...(factor ? HESTON_KEYS.map((key) => [key, factor[key], "the stochastic factor"]) : []),
    ...pair.warnings.map((warning) => ["Warning", warning]),
  ];
}

/** A short stretch before the time, as a share of it, and a narrow band, in widths. */
const [STRETCH, BAND] = [0.02, 0.1];

/** E[σ₁² | S₂ = level] as decimals, with NaN where the corridor asset hardly ever gets. */
async function crossVariances(
  call: Call,
  assets: TwoAssets,
  contract: Contract,
  levels: readonly number[],
): Promise<{ variance: number; standardError: number }[]> {
  const { expiry } = contract;
  if (assets.method === "lv" || assets.method === "slv")
    return crossLocalVariance(call, assets.world(), expiry, levels);
  const half = BAND * assets.corridor.smile(expiry).width;
  const stretch = {
    ...contract,
    start: expiry * (1 - STRETCH),
    weight: UNIT_WEIGHT,
    monitor: "spot",
    type: "corridor",
  } as const;
  const bands = levels.map((level) => ({
    contract: { ...stretch, corridor: { lower: level * Math.exp(-half), upper: level * Math.exp(half) } },
  }));
  return (await assets.estimate(bands)).map(({ variance, timeInRange: share }) => ({
    variance: share > 1e-7 ? variance / (share * STRETCH * expiry) : NaN,
    standardError: 0,
  }));
}

export async function crossVol(
  call: Call,
  first: Argument,
  second: Argument,
  expiry: Argument,
  levelCells?: Argument,
  termCells?: Argument,
): Promise<Table> {
  const terms = readTerms(termCells);
  const assets = await loadTwoAssets(call, [first, second], terms);
  const { reading, corridor } = assets.pair;
  const contract = readUnbounded(reading, singleCell("expiry", expiry), terms);
  refuseGuessedLeg(assets.pair, contract, terms);
  const scale = scaleOf(reading, terms);
  const levels = readLevels("levels", levelCells, scale) ?? typicalLevels(corridor, contract.expiry);
  const quoted = quotedRange(corridor, contract.expiry);
  const rows = (await crossVariances(call, assets, contract, levels)).map(({ variance, standardError }, i) => {
    const place = [levels[i], levels[i] / scale.reference];
    if (!(variance > 0)) return [...place, "", "", "", "too rarely reached"];
    const vol = Math.sqrt(variance);
    return [
      ...place,
      variance,
      100 * vol,
      (50 * standardError) / vol,
      contains(quoted, levels[i]) ? "" : "extrapolated",
    ];
  });
  return [["Level", "Share of reference", "Variance", "Vol", "Standard error", "Note"], ...rows];
}
