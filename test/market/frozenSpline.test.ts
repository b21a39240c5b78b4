import { readFileSync } from "node:fs";
import { join } from "node:path";
import { STRIKE, type Table } from "../../src";
import { expectWithin, reference, refusal } from "../support/cells";

const frozen: Table = JSON.parse(readFileSync(join(__dirname, "../fixtures/surface-format-1-spline.json"), "utf8"));

test("the frozen spline table of format 1, fitted to the Heston chain, still prices it", async () => {
  for (const { expiry, lower, upper, strike } of reference("heston-chain.json").cases) {
    expectWithin(
      await STRIKE(frozen, expiry, lower, upper),
      strike,
      frozen.some(([day]) => day === expiry) ? 0.05 : 0.15,
    );
  }
});

test.each([
  ["knots: -1 0.04; 0 0.5; 0.1 0.01;", /under Smile/],
  ["mids: 4000 1;", /under Cboe mids/],
])("a table edited to hold %p is refused", (text, message) => {
  const edited = frozen.map((row) => row.map((cell) => (String(cell).startsWith(text.slice(0, 5)) ? text : cell)));
  return refusal(STRIKE(edited, "6M"), message);
});
