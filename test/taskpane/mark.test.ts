import { DELTA, STRIKE, SURFACE, VALUE } from "../../src";
import { deltaProfile, markOf } from "../../src/analytics/mark";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { loadHistory } from "../../taskpane/mark/loadHistory";
import { markCells } from "../../taskpane/mark/markCells";
import { type LoadedMarket, loadMarket } from "../../taskpane/market/loadMarket";
import { priceTradeNow } from "../../taskpane/price/priceTrade";
import { readInputs } from "../../taskpane/price/readInputs";
import type { TradeCells } from "../../taskpane/price/tradeCells";
import { INITIAL_STATE, type MarkInputs } from "../../taskpane/state";
import { call, paneCall } from "../support/call";
import { NEW_PANE } from "../support/markets";

const prices = sampleHistory();
const start = String(prices.at(-60)![0]);
const mark = { ...INITIAL_STATE.mark, start, strike: "16" };
let loaded: LoadedMarket;
beforeAll(async () => {
  loaded = await loadMarket(call, { name: "", cells: await SURFACE(sampleChain(), "cashDividends=1M:30") }, "");
});

async function marked(cells: TradeCells) {
  const { trade, pricing } = readInputs(paneCall, [loaded], cells, prices);
  const mark = await markOf(trade, pricing);
  return { ...mark, profile: await deltaProfile(mark.trade, pricing) };
}

test.each([
  [{ weight: "arithmetic", observe: "both", days: "120" }, "", "weight=arithmetic; observe=both; days=120"],
  [{ start: "2M", payment: "1Y", returns: "simple" }, "", "start=2M; payment=1Y; returns=simple"],
  [{}, "reference=5100; dividendAdjust=add", "reference=5100; dividendAdjust=add"],
])("the pane prices %j and %j as STRIKE does", async (further, more, terms) => {
  const { price } = priceTradeNow(loaded, { ...INITIAL_STATE.trade, further, more })!;
  expect(price.strike).toBeCloseTo((await STRIKE(loaded.table, "6M", 0.9, 1.1, terms)) as number, 10);
});

test("a conditional trade's mark and delta profile are VALUE's and DELTA's, with cash dividends", async () => {
  const history = loadHistory({ name: "", cells: prices }, {});
  const cells = markCells(loaded, history, { ...INITIAL_STATE.trade, type: "conditional" }, mark);
  const args = (more = "") =>
    [
      loaded.table,
      cells.expiry,
      0.9,
      1.1,
      `${NEW_PANE}; type=conditional; start=${start}; strike=16; ${more}`,
      prices,
    ] as const;
  const { greeks, started, profile } = await marked(cells);
  expect(greeks.value).toBeCloseTo((await VALUE(...args())) as number, 6);
  const { past, path } = started!;
  expect(path.at(-1)!.fixed).toBeCloseTo((16 ** 2 * past.daysInRange) / past.expectedDays, 9);
  const { level, fixed, both } = profile[5];
  expect(fixed).toBeCloseTo((await DELTA(...args(`level=${level}; leg=fixed`))) as number, 6);
  expect(both).toBeCloseTo((await DELTA(...args(`level=${level}`))) as number, 6);
});

test("dates in a stated order are handed on as ISO dates", () => {
  const cells = [
    ["Date", "Close"],
    ["02/03/2026", 100],
    ["03/03/2026", 101],
    ["04/03/2026", 102],
  ];
  const dates = loadHistory({ name: "", cells }, { dateOrder: "dmy" }).cells.map(([date]) => date);
  expect(dates).toEqual(["Date", "2026-03-02", "2026-03-03", "2026-03-04"]);
});

test("the delta profile has no spike at a bound, where the value jumps", async () => {
  const history = loadHistory({ name: "", cells: prices }, {});
  const trade = { ...INITIAL_STATE.trade, lower: "4700", upper: "5300", boundUnit: "level" as const };
  const profile = async (dynamics: MarkInputs["dynamics"]) => {
    const cells = markCells(loaded, history, { ...trade, further: { observe: "both" } }, { ...mark, dynamics });
    return (await marked(cells)).profile;
  };
  const deltas = (await Promise.all((["sticky-strike", "sticky-moneyness", "local-vol"] as const).map(profile)))
    .flat()
    .map(({ both }) => Math.abs(both));
  // The move to the lower bound, r, alone has a delta of variance notional x 10,000 x 252 / N x 2 r / S.
  const ofTheMove = (3125 * 10_000 * (252 / 127) * 2 * Math.log(loaded.market.spot / 4700)) / 4700;
  expect(Math.max(...deltas)).toBeLessThan(2 * ofTheMove);
});
