import { SURFACE } from "../../src";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { expectWithin, refusal } from "../support/cells";
import { blackPrice } from "../support/independent";

const grid = [
  ["Expiry", 80, 100, 120],
  ["1Y", 0.2, 0.2, 0.2],
];

test("forwards from spot and rate lose each dividend, grown to expiry", async () => {
  const settings = "spot=100; rate=0.05; strikes=level; cashDividends=";
  const { expiries, warnings } = readSurfaceTable(await SURFACE(grid, `${settings}0.25:2 0.75:3 1.5:9`));
  expectWithin(expiries[0].forward, 100 * Math.exp(0.05) - 2 * Math.exp(0.0375) - 3 * Math.exp(0.0125), 1e-9);
  expect(warnings.join()).not.toMatch(/no dividends/);
  await refusal(SURFACE(grid, `${settings}0.5:120`), /^cashDividends: .*more than the spot/);
});

test("a dividend before the first expiry explains a low forward, and is put back into an implied spot", async () => {
  const strikes = Array.from({ length: 31 }, (_, i) => 80 + i);
  const rows = strikes.flatMap((strike) =>
    ["C", "P"].map((type) => [46030, strike, type, blackPrice(type === "C", 95, strike, 0.08)]),
  );
  const fit = async (settings: string) =>
    readSurfaceTable(
      await SURFACE([["Expiry", "Strike", "Type", "Price"], ...rows], `date=46000; rate=0; ${settings}`),
    );
  expect((await fit("spot=100")).warnings.join()).toMatch(/stale/);
  expect(await fit("spot=100; cashDividends=10D:5")).toMatchObject({ impliedSpot: 100, warnings: [] });
  expectWithin((await fit("cashDividends=10D:5")).spot, 100, 1e-3);
});
