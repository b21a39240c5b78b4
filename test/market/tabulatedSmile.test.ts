import { SURFACE } from "../../src";
import { marketOf } from "../../src/market/marketData";
import { TabulatedSmile } from "../../src/market/tabulatedSmile";
import { sampleChain } from "../../src/sample/sampleChain";
import { tableData } from "../support/markets";

test.each([0.001, 0.06, 0.7, 2.5])("a table of the fitted smile at %p years gives its closed forms", async (years) => {
  const smile = marketOf(await tableData(await SURFACE(sampleChain()))).smile(years);
  const table = new TabulatedSmile(smile);
  const strikes = Array.from(
    { length: 1001 },
    (_, i) => smile.forward * Math.exp(smile.width * Math.sinh(i / 200 - 3)),
  );
  const worst = (miss: (strike: number) => number) => Math.max(...strikes.map((strike) => Math.abs(miss(strike))));
  for (const type of ["put", "call"] as const) {
    expect(worst((x) => table.option(type, x) - smile.option(type, x)) / smile.forward).toBeLessThan(1e-9);
  }
  expect(worst((x) => table.cdf(x) - smile.cdf(x))).toBeLessThan(1e-6);
});
