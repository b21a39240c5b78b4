// Each vendor's layout, filled from a synthetic market, must give that market's vols back.
import { readTable, SURFACE, VOL } from "../../src";
import { expectWithin } from "../support/cells";
import { CSV_LAYOUTS } from "./csvLayouts";
import { JSON_LAYOUTS } from "./jsonLayouts";
import { strikeAt, valueOf } from "./market";

const TOLERANCE_IN_VOL_POINTS = 0.3;

test.each([...JSON_LAYOUTS, ...CSV_LAYOUTS])("$vendor", async ({ file, market, settings, refusal, write }) => {
  const cells = await readTable(write(market), file);
  if (refusal) return expect(SURFACE(cells, settings)).rejects.toThrow(refusal);
  const surface = await SURFACE(cells, settings);
  for (const expiry of market.expiries)
    for (const strike of [strikeAt(market, -2), strikeAt(market, 2)]) {
      const { vol } = valueOf(market, expiry, strike, true);
      expectWithin(await VOL(surface, expiry, strike), 100 * vol, TOLERANCE_IN_VOL_POINTS);
    }
});
