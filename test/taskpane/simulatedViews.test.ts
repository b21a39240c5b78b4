import { GREEKS, SPREAD, STRIKE } from "../../src";
import { markOf } from "../../src/analytics/mark";
import { isOver } from "../../src/product/contract";
import type { Call } from "../../src/runtime/call";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { secondChain } from "../../src/sample/secondChain";
import { namedGreeks } from "../../src/tables/riskTables";
import { type LoadedMarket, loadMarket } from "../../taskpane/market/loadMarket";
import { priceTrade, priceTradeNow } from "../../taskpane/price/priceTrade";
import { readInputs } from "../../taskpane/price/readInputs";
import { INITIAL_STATE } from "../../taskpane/state";
import { compareMethods, methodLabel, pairOf, priceSpread } from "../../taskpane/twoAssets/priceSpread";
import { call, paneCall } from "../support/call";
import { labelled } from "../support/cells";
import { NEW_PANE } from "../support/markets";

const QUICK = "paths=4096; v0=0.03; kappa=2; theta=0.03; xi=0.5; rho=-0.7";
const trade = { ...INITIAL_STATE.trade, expiry: "2M", more: QUICK };
const inputs = { ...INITIAL_STATE.twoAssets, correlation: "0.7" };
let first: LoadedMarket, second: LoadedMarket;
beforeAll(async () => {
  [first, second] = await Promise.all(
    [sampleChain(), secondChain()].map((cells) => loadMarket(call, { name: "", cells }, "")),
  );
});

test("the second sample is another index on the same day, and fits with no warning", () => {
  expect(second.market).toMatchObject({ name: "DUO (synthetic)", date: first.market.date, spot: 3184.6, warnings: [] });
});

test.each(["first", "second"] as const)(
  "with the corridor on the %s market, the figures are SPREAD's",
  async (corridorAsset) => {
    const chosen = { ...inputs, corridorAsset };
    const { figures } = await priceSpread(call, pairOf(first, second, chosen), trade, chosen);
    const [variance, corridor] = corridorAsset === "first" ? [second, first] : [first, second];
    const rows = await SPREAD(
      variance.table,
      corridor.table,
      "2M",
      0.9,
      1.1,
      `${NEW_PANE}; correlation=0.7; paths=4096`,
    );
    expect(figures.spread).toBe(labelled(rows).Spread);
    expect(figures.ownLeg).toBeCloseTo((await STRIKE(corridor.table, "2M", 0.9, 1.1, NEW_PANE)) as number, 10);
  },
);

test("a method that cannot price the terms says why, and the others still answer", async () => {
  const daily = { ...trade, further: { observe: "last" } };
  const priced = await priceSpread(call, pairOf(first, second, inputs), daily, { ...inputs, beta: "1" });
  const { byMethod, crossVols } = await compareMethods(call, priced);
  expect(byMethod.map(([method, { problem }]) => [method, problem?.message.split(":")[0]])).toEqual([
    ["lv", undefined],
    ["slv", undefined],
    ["copula", "observe"],
    ["regression", "observe"],
  ]);
  expect(crossVols.value!.filter(({ vol }) => vol > 0).length).toBeGreaterThan(5);
});

test("the copula prices a new pane's trade as continuous, and says so", async () => {
  const chosen = { ...inputs, method: "copula" } as const;
  const { cells, figures } = await priceSpread(call, pairOf(first, second, chosen), trade, chosen);
  const rows = await SPREAD(
    second.table,
    first.table,
    "2M",
    0.9,
    1.1,
    "calendar=weekdays; correlation=0.7; method=copula",
  );
  expect(figures.spread).toBe(labelled(rows).Spread);
  expect([methodLabel(cells, "copula"), methodLabel(cells, "lv")]).toEqual(["Copula (continuous)", "Local vol"]);
});

test.each([{ cap: "1.2" }, { capLevel: "20" }, { floor: "0.9" }, { knockOut: "103%" }])(
  "Price with %j gives STRIKE's strike",
  async (further) => {
    expect(priceTradeNow(first, { ...trade, further })).toBeUndefined();
    const { price } = await priceTrade(paneCall, first, { ...trade, further });
    const terms = `${Object.entries(further)[0].join("=")}; ${QUICK}`;
    expect(price.strike).toBe(await STRIKE(first.table, "2M", 0.9, 1.1, terms));
    expect(price.replicated!.strike).toBeCloseTo((await STRIKE(first.table, "2M", 0.9, 1.1)) as number, 10);
  },
);

describe("Mark", () => {
  const prices = sampleHistory();
  const cellsWith = (limit: string) => {
    const terms = [[`start=${prices.at(-60)![0]}; strike=16; ${limit}; ${QUICK}`]];
    return { expiry: "2M", lower: 0.8, upper: 1.2, terms };
  };
  const marked = (by: Call, cells: any) => {
    const { trade, pricing } = readInputs(by, [first], cells, prices);
    return markOf(trade, pricing);
  };

  test("a capped trade has the figures of GREEKS, with progress that never falls", async () => {
    const cells = cellsWith("cap=1.2");
    const shares: number[] = [];
    const { greeks } = await marked({ ...paneCall, onProgress: (share) => shares.push(share) }, cells);
    const rows = await GREEKS(first.table, "2M", 0.8, 1.2, cells.terms, prices);
    expect(namedGreeks(greeks).map(([, figure]) => figure)).toEqual(rows.map(([, figure]) => figure));
    expect(greeks.standardError).toBeGreaterThan(0);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0.9);
  });

  test("a trade that has knocked out is worth what its legs had accrued", async () => {
    const closes = prices.slice(-60).map(([, close]) => Number(close));
    const farthest = closes.reduce((a, b) => (Math.abs(b - closes[0]) > Math.abs(a - closes[0]) ? b : a));
    const level = (closes[0] + farthest) / 2;
    const mark = await marked(call, cellsWith(`knockOut=${level}`));
    expect([isOver(mark.trade), mark.trade.past!.stoppedAt! < 1]).toEqual([true, true]);
    const { realized, fixed, close } = mark.started!.path.at(-1)!;
    expect(close).toBe(closes.find((each) => (each - level) * (farthest - level) >= 0));
    expect(mark.greeks.value / ((100_000 / 32) * (realized - fixed))).toBeCloseTo(1, 1);
  });
});
