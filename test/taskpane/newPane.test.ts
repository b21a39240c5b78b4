import { STRIKE, VALUE } from "../../src";
import { loadHistory } from "../../taskpane/mark/loadHistory";
import { markCells } from "../../taskpane/mark/markCells";
import { loadMarket } from "../../taskpane/market/loadMarket";
import { rollingCells } from "../../taskpane/menu/menuCells";
import { priceTradeNow } from "../../taskpane/price/priceTrade";
import { INITIAL_STATE } from "../../taskpane/state";
import { call } from "../support/call";
import { everyTab } from "../support/everyTab";

const marketNamed = (underlying: string) => {
  const titles = Object.entries({
    Underlying: underlying,
    Date: "2026-03-11",
    Spot: 100,
    Rate: 0.04,
    "Dividend yield": 0.01,
  });
  const vols = [70, 85, 100, 115, 130].map((strike) => [strike, 30 - strike / 10, 30 - strike / 10]);
  return loadMarket(call, { name: "", cells: [...titles, ["Strike", "1M", "1Y"], ...vols] }, "");
};

// To Monday 13 April there are 23 weekdays, with Good Friday among them, and on Eurex Easter Monday too.
test.each([
  ["SPX", "NYSE", 22],
  ["SX5E", "Eurex", 21],
  ["ABC", "weekdays", 23],
])("on %s every tab prices the daily contract on %s, paid at T+2", async (underlying, calendar, days) => {
  const loaded = await marketNamed(underlying);
  const { strikes, sheet } = await everyTab(loaded, "1M");
  const strike = (await STRIKE(
    loaded.table,
    "2026-04-13",
    0.9,
    1.1,
    `observe=previous; calendar=${calendar}`,
  )) as number;
  expect(strikes).toEqual(Array(6).fill(expect.closeTo(strike, 9)));
  expect([sheet.assumed, sheet.contract.steps, sheet.contract.payment]).toEqual([{}, days, 35 / 365]);
});

test("its terms give way to More terms", async () => {
  const more = "observe=last; calendar=JPX; payment=1Y";
  const loaded = await marketNamed("SPX");
  const { price, contract } = priceTradeNow(loaded, { ...INITIAL_STATE.trade, more })!;
  expect([price.strike, contract.payment]).toEqual([await STRIKE(loaded.table, "6M", 0.9, 1.1, more), 1]);
});

test("it asks for no calendar that a history cannot have", async () => {
  const loaded = await marketNamed("SPX");
  const { trade, mark } = INITIAL_STATE;
  const undated = loadHistory({ name: "", cells: [[101], [99], [100]] }, {});
  const { expiry, terms } = markCells(loaded, undated, trade, { ...mark, strike: "20" });
  const value = (given: Parameters<typeof VALUE>[0]) => VALUE(loaded.table, expiry, 0.9, 1.1, given, undated.cells);
  expect(await value(terms)).toBe(await value("strike=20; observe=previous; payment=T+2"));
  const since = (date: string) =>
    loadHistory(
      {
        name: "",
        cells: [
          ["Date", "Close"],
          [date, 99],
          ["2026-03-11", 100],
        ],
      },
      {},
    );
  const calendars = [undated, since("1960-01-04"), since("2020-01-06")].map(
    (history) => rollingCells(priceTradeNow(loaded, trade)!, history).terms.find(([key]) => key === "calendar")?.[1],
  );
  expect(calendars).toEqual([undefined, undefined, "NYSE"]);
});
