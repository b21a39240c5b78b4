import { exchangeOf } from "../../src/time/exchanges";

test.each([
  ["^SPX", "NYSE"],
  ["$SPX.X", "NYSE"],
  ["S&P 500", "NYSE"],
  ["KO US Equity", "NYSE"],
  ["SX5E Index", "Eurex"],
  ["Euro Stoxx 50", "Eurex"],
  ["SAP.DE", "Eurex"],
  ["7203.T", "JPX"],
  [".N225", "JPX"],
  ["700 HK Equity", "HKEX"],
  ["VOD LN", "LSE"],
  ["NIFTY", undefined],
  ["BTC", undefined],
  ["MC FP Equity", undefined],
  ["", undefined],
])("%s trades on %s", (name, exchange) => expect(exchangeOf(name)).toBe(exchange));

test("a bare ticker is a US one only where it is a share's", () => {
  expect(["AIG", "BRK.B", "AIR.PA"].map((name) => exchangeOf(name, true))).toEqual(["NYSE", "NYSE", undefined]);
  expect(exchangeOf("AIG")).toBeUndefined();
});
