import { missingData } from "../../errors";
import { isOver } from "../../product/ageing";
import type { Argument, Table } from "../../tables/cells";
import { isGiven, type SecondAsset } from "../../tables/startedTrade";
import { readTerms } from "../../tables/terms/readTerms";
import type { Terms } from "../../tables/terms/terms";
import type { Call } from "../../runtime/call";
import { Marker } from "../estimates/estimatedRisk";
import { inOneBatch } from "../estimates/estimator";
import { GREEK_ROWS } from "../riskFunctions";
import { type Draft, oneDraft, overDrafts } from "../tradeGrid";
import { conflictIn, loadTwoAssets, type TwoAssets } from "./methods";
import { refuseGuessedLeg } from "./pair";

export type TwoAssetTradeArguments = [
  varianceMarket: Argument,
  corridorMarket: Argument,
  expiry: Argument,
  lower?: Argument,
  upper?: Argument,
  terms?: Argument,
  prices?: Argument,
  corridorPrices?: Argument,
];

const CORRELATION_BUMP = 0.05;

function secondAsset({ variance }: TwoAssets, prices: Argument, corridorPrices: Argument): SecondAsset {
  if (isGiven(prices) === isGiven(corridorPrices)) return { corridorPrices, varianceMarket: variance };
  throw missingData(
    `${isGiven(prices) ? "corridorPrices" : "prices"}: a started trade on two assets needs both histories. Give it too.`,
  );
}

function checked({ pair }: TwoAssets, draft: Draft, terms: Terms): Draft {
  if (!isOver(draft)) refuseGuessedLeg(pair, draft.contract, terms);
  return draft;
}

export async function twoValue(call: Call, ...args: TwoAssetTradeArguments): Promise<number | Table> {
  const [first, second, expiry, lower, upper, termCells, prices, corridorPrices] = args;
  const terms = readTerms(termCells);
  const assets = await loadTwoAssets(call, [first, second], terms);
  const cells = { expiry, lower, upper, prices, second: secondAsset(assets, prices, corridorPrices) };
  return inOneBatch<Draft>(
    (gather) => overDrafts(assets.pair.reading, cells, terms, (draft) => gather(checked(assets, draft, terms))),
    async (drafts) => (await Marker.of(assets, drafts, terms)).values(),
  );
}

/** Per 0.01. At the edge of the allowed range the difference is one-sided; with no room at all there is none. */
async function correlationRow(
  assets: TwoAssets,
  marker: Marker,
  key: "correlation" | "crossCorrelation",
  label: string,
): Promise<Table> {
  if (assets.correlations()[key] === undefined) return [[label, 0, `method=${assets.method} does not use it`]];
  const [up, down] = [CORRELATION_BUMP, -CORRELATION_BUMP].map((step) =>
    conflictIn(assets.correlations({ [key]: step }), assets.factor?.rho) ? 0 : step,
  );
  if (up === down) return [[label, "none", "the other correlations leave it no room to move"]];
  const [[above], [below]] = [await marker.values({ [key]: up }), await marker.values({ [key]: down })];
  return [[label, (0.01 * (above - below)) / (up - down), "currency per 0.01"]];
}

export async function twoGreeks(call: Call, ...args: TwoAssetTradeArguments): Promise<Table> {
  const [first, second, expiry, lower, upper, termCells, prices, corridorPrices] = args;
  const terms = readTerms(termCells);
  const assets = await loadTwoAssets(call, [first, second], terms);
  const cells = { expiry, lower, upper, prices, second: secondAsset(assets, prices, corridorPrices) };
  const marker = await Marker.of(assets, [checked(assets, oneDraft(assets.pair.reading, cells, terms), terms)], terms);
  const { value, theta } = await marker.valueAndTheta();
  const [variance, corridor] = [await marker.spotAndVol("variance"), await marker.spotAndVol("corridor")];
  return [
    ["Value", value, GREEK_ROWS.value[1]],
    ...(["delta", "gamma", "vega"] as const).flatMap((key) => [
      [`${GREEK_ROWS[key][0]} variance asset`, variance[key], GREEK_ROWS[key][1]],
      [`${GREEK_ROWS[key][0]} corridor asset`, corridor[key], GREEK_ROWS[key][1]],
    ]),
    ...(await correlationRow(assets, marker, "correlation", "Correlation")),
    ...(await correlationRow(assets, marker, "crossCorrelation", "Cross correlation")),
    ["Theta", theta, GREEK_ROWS.theta[1]],
  ];
}
