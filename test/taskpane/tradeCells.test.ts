import fc from "fast-check";
import { readBounds } from "../../src/tables/levels";
import { readTerms } from "../../src/tables/terms/readTerms";
import { tradeCells, withBoundUnit } from "../../taskpane/price/tradeCells";
import { INITIAL_STATE, type TradeInputs } from "../../taskpane/state";

const inputs = (change: Partial<TradeInputs>) => ({ ...INITIAL_STATE.trade, ...change });

/** The corridor that a formula reads from the pane's cells. */
function corridorOf(trade: TradeInputs, spot: number) {
  const { lower, upper, terms } = tradeCells(trade, { spot });
  return readBounds(lower, upper, { spot, reference: spot, bounds: readTerms(terms).bounds });
}

test("a formula reads each bound as it was meant, at any spot and after a change of unit", () => {
  const spots = fc.constantFrom(0.8, 1.1, 4, 18, 30, 31, 100, 4164, 39_000);
  const units = fc.constantFrom("percent" as const, "level" as const);
  const property = fc.property(
    spots,
    units,
    fc.integer({ min: 1, max: 1500 }),
    fc.boolean(),
    (spot, unit, pct, sign) => {
      const level = (pct * spot) / 100;
      const upper = sign || pct <= 10 || pct > 300 ? `${pct}%` : String(unit === "percent" ? pct : level);
      const typed = inputs({ lower: "", upper, boundUnit: unit });
      for (const trade of [typed, withBoundUnit(typed, unit === "level" ? "percent" : "level", spot)]) {
        expect(corridorOf(trade, spot).lower).toBe(0);
        expect(corridorOf(trade, spot).upper / level).toBeCloseTo(1, 7);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [{ lower: "0.9" }, /lower: 0.9% of spot .* Type 90 for 90%/],
  [{ upper: "4500" }, /upper: 4500% .* switch the bounds to levels/],
  [{ boundUnit: "level" as const }, /lower: 90 is 2.2% of spot 4164/],
  [{ lower: "abc" }, /lower: "abc" is not a bound/],
  [{ notional: "-5" }, /notional: "-5" .* choose Short/],
  [{ notional: "" }, /notional: "" is not a size/],
])("%j is refused with the fix", (change, message) => {
  expect(() => tradeCells(inputs(change), { spot: 4164 })).toThrow(message);
});

test.each([
  ["100,000", 100_000],
  ["250k", 250_000],
  ["1.5M", 1_500_000],
])("a notional of %s is %d", (notional, amount) => {
  expect(readTerms(tradeCells(inputs({ notional }), { spot: 4164 }).terms).vegaNotional).toBe(amount);
});
