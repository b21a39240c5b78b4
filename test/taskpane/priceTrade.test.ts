import { STRIKE, SURFACE } from "../../src";
import { surfaceMarket } from "../../src/market/surface";
import { sampleChain } from "../../src/sample/sampleChain";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { quoteVols } from "../../taskpane/charts/smileData";
import { priceTrade } from "../../taskpane/price/priceTrade";
import { INITIAL_STATE } from "../../taskpane/state";

test("plain variance is left out where STRIKE would refuse it, though the corridor has a price", async () => {
  const nearTheMoney = sampleChain().filter(
    ([, , , strike]) => typeof strike !== "number" || Math.abs(strike - 5000) <= 300,
  );
  const table = await SURFACE(nearTheMoney);
  await expect(STRIKE(table, "6M")).rejects.toThrow("beyond the quoted strikes");
  const market = surfaceMarket(readSurfaceTable(table));
  const trade = priceTrade(market, { ...INITIAL_STATE.trade, lower: "4800", upper: "5200", boundUnit: "level" });
  expect(trade.assessment.strike).toBeCloseTo((await STRIKE(table, "6M", 4800, 5200)) as number, 10);
  expect(trade.plainStrike).toBeUndefined();
});

test("quotes are drawn at their Black vols", () => {
  // At the money, Black's price is discount x forward x (2 N(vol / 2) - 1), and N(0.1) = 0.539827837.
  const price = 0.95 * 100 * 0.079655674;
  const quotes = [{ strike: 100, type: "call", bid: price, ask: price }];
  const [{ bid, ask }] = quoteVols({ quotes, forward: 100, discount: 0.95, years: 1 } as never);
  expect(bid).toBeCloseTo(20, 5);
  expect(ask).toBeCloseTo(20, 5);
});
