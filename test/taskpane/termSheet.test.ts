import { PAYOFF, STRIKE, TERMSHEET } from "../../src";
import { termSheetOf } from "../../src/analytics/termSheet";
import { sampleChain } from "../../src/sample/sampleChain";
import { type LoadedMarket, loadMarket } from "../../taskpane/market/loadMarket";
import { adopted } from "../../taskpane/menu/menuCells";
import { tradeCells } from "../../taskpane/price/tradeCells";
import { INITIAL_STATE, type TradeInputs } from "../../taskpane/state";
import { draftTermSheet } from "../../taskpane/termSheet/draft";
import { keepStrike } from "../../taskpane/termSheet/keepStrike";
import { scenariosOf } from "../../taskpane/termSheet/scenarios";
import { termSheets } from "../../taskpane/termSheet/termSheets";
import { call, paneCall } from "../support/call";
import { expectWithin, labelled } from "../support/cells";
import { modelData, tradeOn } from "../support/markets";

let market: LoadedMarket;
beforeAll(async () => (market = await loadMarket(call, { name: "sample", cells: sampleChain() }, "")));

const sheetOf = (trade: TradeInputs, inputs = {}) =>
  draftTermSheet(paneCall, [market], tradeCells(trade, market.market), { ...INITIAL_STATE.termSheet, ...inputs });

test.each(["lower", "upper"] as const)("moving the %s bound keeps a strike true on the term sheet", async (bound) => {
  const trade = { ...INITIAL_STATE.trade, further: {} };
  const target = (await STRIKE(market.table, "6M", 0.9, 1.1)) as number;
  const { cells } = await sheetOf(await keepStrike(call, await sheetOf(trade), trade, bound, target));
  const rows = labelled(await TERMSHEET(market.table, cells.expiry, cells.lower, cells.upper, cells.terms));
  expectWithin(rows["Volatility Strike Price"], target, 1e-4);
  expect(rows.Assumed).toBeUndefined();
});

test.each(["corridor", "conditional"])("a %s scenario is PAYOFF on a path with that vol", async (type) => {
  const terms = `type=${type}; strike=20; cap=2.5; floor=0.6; days=2; paths=2000`;
  const { trade, pricing } = tradeOn([modelData("model=blackscholes; spot=100; vol=0.2")], 0.01, 0, 100, terms);
  const { rows } = scenariosOf(await termSheetOf(trade, pricing));
  for (const [vol, all, half] of rows.slice(1)) {
    const step = Math.exp(vol / 100 / Math.sqrt(252));
    expectWithin(all, await PAYOFF([[100], [100 / step], [100]], 0, 100, terms), 1e-4);
    expectWithin(half, await PAYOFF([[100], [100 * step], [100]], 0, 100, terms), 1e-4);
  }
});

test("a frozen sheet stands alone, with no formula, and any name stays whole", async () => {
  const sheet = await sheetOf(INITIAL_STATE.trade, { counterparty: "=1+1; cap=2" });
  const plans = termSheets({ ...sheet, form: "frozen" }, ["cvs term sheet"]);
  expect(plans.map(({ name }) => name)).toEqual(["CVS Term Sheet 2"]);
  const cells = plans[0].blocks.flatMap(({ rows }) => rows.flat());
  expect(cells).toContain("=1+1; cap=2");
  expect(cells.filter((cell) => typeof cell === "object")).toEqual([]);
});

test("a second market gets its own sheets, and is TERMSHEET's last argument", async () => {
  const plans = termSheets({ ...(await sheetOf(INITIAL_STATE.trade)), markets: [market, market] }, []);
  expect(new Set(plans.map(({ name }) => name)).size).toBe(6);
  expect(JSON.stringify(plans[0].blocks)).toContain(",'CVS Corridor Surface'!$A$5#)");
});

test("a menu cell is adopted in percent, whatever the trade's unit", () => {
  const cellsOf = (structure: string) =>
    tradeCells(adopted({ ...INITIAL_STATE.trade, boundUnit: "level" }, structure, "1Y"), { spot: 5000 });
  expect(cellsOf("105-down")).toMatchObject({ expiry: "1Y", lower: "", upper: 1.05 });
  expect(cellsOf("5-400")).toMatchObject({ lower: "5%", upper: "400%" });
});
