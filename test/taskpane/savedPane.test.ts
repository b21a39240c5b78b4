import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { STRIKE, TERMSHEET, VALUE } from "../../src";
import { loadHistory } from "../../taskpane/mark/loadHistory";
import { markCells } from "../../taskpane/mark/markCells";
import { loadMarket } from "../../taskpane/market/loadMarket";
import { priceTradeNow } from "../../taskpane/price/priceTrade";
import { tradeCells, type TradeCells } from "../../taskpane/price/tradeCells";
import { readState } from "../../taskpane/saved/readState";
import { MOST_CHARACTERS, SavedPane } from "../../taskpane/saved/SavedPane";
import { INITIAL_STATE, settingsText } from "../../taskpane/state";
import { draftTermSheet } from "../../taskpane/termSheet/draft";
import { call } from "../support/call";
import { labelled } from "../support/cells";

async function opened(settings: Record<string, unknown>, faults: { read?: boolean; write?: boolean } = {}) {
  const pane = new SavedPane({
    read: async () => (faults.read ? Promise.reject(new Error("Busy")) : { ...settings }),
    async write(changes) {
      if (faults.write) throw new Error("Read-only");
      for (const [key, value] of changes) {
        if (value === undefined) delete settings[key];
        else settings[key] = value;
      }
    },
  });
  await pane.open();
  return pane;
}

const table = { name: "<b>.csv", cells: [["=1+1", "日経", 0.1 + 0.2, true, ""]] };
const changed = { ...INITIAL_STATE, view: "price" } as const;

/** Workbooks hold this text: never regenerate a fixture. */
const fixture = (name: string) => JSON.parse(readFileSync(join(__dirname, "../fixtures", name), "utf8"));

// Its market is a flat 20% vol grid.
test("format 1 opens with its choices, and its market prices", async () => {
  const pane = await opened(fixture("pane-format-1.json"));
  expect(pane.status).toEqual({});
  expect(pane.state).toMatchObject({
    view: "termSheet",
    trade: { expiry: "1Y", lower: "85", upper: "", type: "conditional", further: { calendar: "NYSE" } },
    mark: { start: "2026-03-09", strike: "18.9" },
    whatIf: { target: "15", pins: [{ lower: "90", upper: "110" }] },
    menu: { expiries: "6M" },
    termSheet: { counterparty: "=1+1" },
    twoAssets: { correlation: "0.7", method: "copula" },
  });
  for (const key of ["market", "secondMarket"]) expect(await STRIKE(pane.table(key)!.cells, "1Y")).toBeCloseTo(20, 1);
  expect(pane.table("history")!.cells.at(-1)).toEqual(["2026-03-11", 100]);
});

/** What the Price, Terms and Mark tabs show, and what the formulas that they insert give. */
async function figuresOf(pane: SavedPane) {
  const { trade, termSheet, mark } = pane.state;
  const loaded = await loadMarket(call, pane.table("market")!, "");
  const history = loadHistory(pane.table("history")!, {});
  const args = ({ expiry, lower, upper, terms }: TradeCells) => [loaded.table, expiry, lower, upper, terms];
  const draft = () => draftTermSheet(call, [loaded], tradeCells(trade, loaded.market), termSheet);
  return {
    price: (inputs = trade) => priceTradeNow(loaded, inputs)!.price.strike,
    terms: async () => (await draft()).sheet.fairStrike,
    liveTerms: async () => labelled(await TERMSHEET(...args((await draft()).cells)))["Fair Strike"],
    value: () => VALUE(...args(markCells(loaded, history, trade, mark)), history.cells),
  };
}

// Release 1 wrote this fixture, on a synthetic grid named SPX, and gave these figures.
test("format 1 keeps its continuous trade and its numbers, also once it is saved again", async () => {
  const settings = fixture("pane-format-1-spx.json");
  const first = await opened(settings);
  first.saveState({ ...first.state, trade: first.state.whatIf.pins[0] });
  await first.flush();
  expect(JSON.parse(settings["cvs.pane"]).format).toBe(2);
  for (const pane of [await opened(fixture("pane-format-1-spx.json")), await opened(settings)]) {
    const { price, terms, liveTerms, value } = await figuresOf(pane);
    expect(pane.status).toEqual({});
    for (const strike of [price(), price(pane.state.whatIf.pins[0])]) expect(strike).toBeCloseTo(16.742474115, 7);
    for (const strike of [await terms(), await liveTerms()]) expect(strike).toBeCloseTo(16.452066937, 7);
    expect(await value()).toBeCloseTo(197355.868386, 3);
  }
});

test("format 2 opens with its agreed levels, its disruption and its cap", async () => {
  const pane = await opened(fixture("pane-format-2.json"));
  expect(pane.status).toEqual({});
  expect(pane.state.trade.further).toEqual({
    observe: "previous",
    calendar: "exchange",
    payment: "T+2",
    capLevel: "36.95",
  });
  const sum = Math.log(100.5 / 101.5) ** 2 + Math.log(99 / 100.5) ** 2 + Math.log(99.6 / 99) ** 2;
  const amount = (100_000 / 30) * ((10_000 * 252 * sum) / 4 - 15 ** 2);
  expect(await (await figuresOf(pane)).value()).toBeCloseTo(amount * Math.exp((-0.04 * 2) / 365), 3);
});

test("choices and tables come back exactly, and a forgotten table goes", async () => {
  const settings = { other: "kept" };
  const first = await opened(settings);
  first.saveState(changed);
  for (const key of ["a", "b"]) first.saveTable(key, table);
  await first.flush();
  first.saveTable("b", undefined);
  await first.flush();
  const second = await opened(settings);
  expect([second.state, second.table("a"), second.table("b")]).toEqual([changed, table, undefined]);
  expect(settings.other).toBe("kept");
});

test("a missing member takes its default, a damaged one is named, and an unknown one is kept", () => {
  const saved = {
    view: "nowhere",
    trade: { lower: "80", upper: 5 },
    settings: { spot: 1 },
    whatIf: { pins: [{}] },
    next: 1,
  };
  const { state, damaged } = readState(saved);
  expect(damaged).toEqual(["view", "trade.upper", "settings"]);
  expect(state).toEqual({
    ...INITIAL_STATE,
    trade: { ...INITIAL_STATE.trade, lower: "80" },
    whatIf: { ...INITIAL_STATE.whatIf, pins: [INITIAL_STATE.trade] },
    next: 1,
  });
});

test("any JSON in any member reads as a sound state", () => {
  const paths = Object.entries(INITIAL_STATE).flatMap(([key, value]) => [
    [key],
    ...(typeof value === "object" ? Object.keys(value).map((inner) => [key, inner]) : []),
  ]);
  const law = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 }), ([key, inner], value) => {
    const { state } = readState({ [key]: inner ? { [inner]: value } : value });
    expect(readState({ ...state }).damaged).toEqual([]);
    expect(() => [state.settings, state.historySettings, state.twoAssets.settings].map(settingsText)).not.toThrow();
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});

test.each(["{", "[]", "null", "{}", 7])("damaged choices (%j) give the defaults, and say so", async (text) => {
  const pane = await opened({ "cvs.pane": text });
  expect([pane.state, pane.status]).toEqual([INITIAL_STATE, { lost: "the choices" }]);
});

test("a table with one character changed is not restored", async () => {
  const settings: Record<string, string> = {};
  const first = await opened(settings);
  first.saveTable("a", table);
  await first.flush();
  const text = settings["cvs.table.a"];
  const second = await opened({
    ...settings,
    "cvs.table.a": text.slice(0, 40) + (text[40] === "A" ? "B" : "A") + text.slice(41),
  });
  expect([second.table("a"), second.status.lost]).toEqual([undefined, 'the table "a"']);
});

test.each([false, true])("a later format is overwritten only on request (unreadable: %s)", async (read) => {
  const later = { "cvs.pane": '{"format":3}', "cvs.table.market": "?" };
  const settings = { ...later };
  const pane = await opened(settings, { read });
  pane.saveState(changed);
  pane.saveTable("market", table);
  await pane.flush();
  expect([settings, typeof pane.status.held]).toEqual([later, "string"]);
  await pane.overwrite();
  expect((await opened(settings)).table("market")).toEqual(table);
});

test("a table that does not fit is named, and the one that it replaced does not come back", async () => {
  const settings = {};
  const pane = await opened(settings);
  pane.saveTable("a", table);
  await pane.flush();
  pane.saveTable("a", { name: "huge.csv", cells: [[randomBytes(MOST_CHARACTERS).toString("hex")]] });
  await pane.flush();
  expect(pane.status.unsaved).toContain("huge.csv");
  expect(Object.keys(settings)).toEqual(["cvs.pane"]);
});

test("a refused write is reported, and made good by the next", async () => {
  const [settings, faults] = [{}, { write: true }];
  const pane = await opened(settings, faults);
  pane.saveTable("a", table);
  await pane.flush();
  expect(pane.status.unsaved).toContain("Read-only");
  faults.write = false;
  await pane.flush();
  expect([pane.status.unsaved, (await opened(settings)).table("a")]).toEqual([undefined, table]);
});
