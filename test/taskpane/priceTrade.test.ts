import { STRIKE, STRIP, SURFACE } from "../../src";
import { contractsOf } from "../../src/analytics/hedging/portfolio";
import { sampleChain } from "../../src/sample/sampleChain";
import { quoteVols } from "../../taskpane/charts/smileData";
import { loadMarket } from "../../taskpane/market/loadMarket";
import { portfolioSummary, stripOptions } from "../../taskpane/price/portfolioSummary";
import { priceTrade, priceTradeNow } from "../../taskpane/price/priceTrade";
import { INITIAL_STATE } from "../../taskpane/state";
import { exactFigures, quickStrip } from "../../taskpane/whatIf/figures";
import { readFrame, readStructure } from "../../taskpane/whatIf/frame";
import { call, paneCall } from "../support/call";
import { records } from "../support/cells";
import { NEW_PANE } from "../support/markets";

test("plain variance is left out where STRIKE would refuse it, though the corridor has a price", async () => {
  const nearTheMoney = sampleChain().filter(
    ([, , , strike]) => typeof strike !== "number" || Math.abs(strike - 5000) <= 300,
  );
  const table = await SURFACE(nearTheMoney);
  await expect(STRIKE(table, "6M")).rejects.toThrow("beyond the quoted strikes");
  const market = await loadMarket(call, { name: "", cells: table }, "");
  const trade = priceTradeNow(market, { ...INITIAL_STATE.trade, lower: "4800", upper: "5200", boundUnit: "level" })!;
  expect(trade.price.strike).toBeCloseTo((await STRIKE(table, "6M", 4800, 5200, NEW_PANE)) as number, 10);
  expect(trade.price.replicated!.plainStrike).toBeUndefined();
});

test("quotes are drawn at their Black vols", () => {
  // At the money, Black's price is discount x forward x (2 N(vol / 2) - 1), and N(0.1) = 0.539827837.
  const price = 0.95 * 100 * 0.079655674;
  const quotes = [{ strike: 100, type: "call", bid: price, ask: price }];
  const [{ bid, ask }] = quoteVols({ quotes, forward: 100, discount: 0.95, years: 1 } as never);
  expect(bid).toBeCloseTo(20, 5);
  expect(ask).toBeCloseTo(20, 5);
});

test.each(["multiplier=10", "multiplier=10; cap=1.5; paths=4096; xi=0.5"])(
  "with %s the contracts are STRIP's",
  async (more) => {
    const market = await loadMarket(call, { name: "", cells: sampleChain() }, "");
    const { legs, multiplier } = await priceTrade(paneCall, market, { ...INITIAL_STATE.trade, more });
    const rows = records(await STRIP(market.table, "6M", 0.9, 1.1, `${NEW_PANE}; multiplier=10`)).filter(
      ({ Strike }) => Strike !== "",
    );
    const contracts = legs.filter(({ strike }) => strike !== undefined).map((leg) => contractsOf(leg, multiplier));
    expect(contracts).toEqual(rows.map(({ Contracts }) => Contracts));
  },
);

test.each([
  {},
  { type: "conditional", further: { observe: "both" }, more: "strikeStep=50" },
  { side: "short", monitor: "forward", further: { start: "1M", calendar: "NYSE", weight: "gamma" }, more: "strike=20" },
  { further: { observe: "previous" }, more: "method=lv; paths=4096" },
] as const)("Price and What-if describe the same strip: %j", async (change) => {
  const market = await loadMarket(call, { name: "", cells: sampleChain() }, "");
  const inputs = { ...INITIAL_STATE.trade, ...change };
  const structure = readStructure(readFrame(market, inputs), inputs);
  const { strike } = await exactFigures(paneCall, structure);
  expect(portfolioSummary(quickStrip(structure.frame, structure.corridor, strike))).toBe(
    portfolioSummary(stripOptions((await priceTrade(paneCall, market, inputs)).legs)),
  );
});
