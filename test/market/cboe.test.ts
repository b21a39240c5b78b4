import { STRIKE, SURFACE } from "../../src";
import { expectWithin, refusal } from "../support/cells";

// Synthetic. Each row is a strike, then the call's and the put's bid and ask.
const rows = [
  [60, 40.9, 41.1, 0.01, 0.03],
  [65, 35.9, 36.1, 0, 0.05],
  [70, 30.9, 31.1, 0, 0.05],
  [75, 25.9, 26.2, 0.01, 0.05],
  [80, 21, 21.2, 0, 0.2],
  [90, 11.5, 11.9, 0.6, 0.8],
  [100, 4.4, 4.6, 3.4, 3.6],
  [110, 1, 1.2, 9.9, 10.3],
  [120, 0.1, 0.2, 19, 19.3],
];
const chain = [["Strike", "Call bid", "Call ask", "Put bid", "Put ask"], ...rows];
const terms = "method=cboe; expiry=0.2001; rate=0; extrapolate=true";
const strikeOf = (sum: number) => 100 * Math.sqrt(sum / 0.2001);

test("the sum skips a lone zero bid, stops at two, and averages both options at K0", async () => {
  const inner = (2 * 12.5 * 0.7) / 90 ** 2 + (2 * 10 * 4) / 100 ** 2 + (2 * 10 * 1.1) / 110 ** 2 - (101 / 100 - 1) ** 2;
  const outer = (2 * 15 * 0.03) / 75 ** 2 + (2 * 10 * 0.15) / 120 ** 2;
  for (const market of [chain, await SURFACE(chain, terms)]) {
    expectWithin(await STRIKE(market, 0.2001, 0, 0, terms), strikeOf(inner + outer), 1e-9);
    expectWithin(await STRIKE(market, 0.2001, 90, 110, terms), strikeOf(inner), 1e-9);
  }
});

test("what the rules cannot price is refused", async () => {
  await refusal(STRIKE(chain, 0.1, 0, 0, terms), /^expiry: method=cboe needs listed options/);
  await refusal(STRIKE(chain, 0.2001, 0, 0, `${terms}; weight=gamma`), /cboe/);
  await refusal(STRIKE("model=blackscholes; spot=100; vol=0.2", 1, 0, 0, "method=cboe"), /cboe/);
  await refusal(SURFACE(chain, "expiry=-0.1; rate=0"), /^expiry: -0.1/);
});
