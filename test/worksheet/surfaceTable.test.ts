import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Cell, STRIKE, STRIP, SURFACE, type Table } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { parseDate } from "../../src/tables/dates";
import { packQuotes, unpackQuotes } from "../../src/tables/packed";
import { expectWithin, reference, refusal } from "../support/cells";

let surface: Table;
beforeAll(async () => (surface = await SURFACE(sampleChain())));

/** As Excel keeps values: 15 digits, dates as serials, and a range that runs past the data. */
function pasted(table: Table, blank: Cell) {
  const cell = (value: Table[0][0]) =>
    value === ""
      ? blank
      : typeof value === "number"
        ? +value.toPrecision(15)
        : /^\d{4}-\d\d-\d\d$/.test(value)
          ? parseDate(value)!
          : value;
  return [...table.map((row) => [...row.map(cell), blank]), Array(table[0].length + 1).fill(blank)];
}

test.each([0, "", null])(
  "a chain, its table, and either one pasted with blanks as %p price the same",
  async (blank) => {
    for (const market of [sampleChain(), pasted(sampleChain(), blank), pasted(surface, blank)]) {
      expect(await STRIKE(market, "6M", 0.9, 1.1)).toBe(await STRIKE(surface, "6M", 0.9, 1.1));
      expect(await STRIP(market, "6M", 0.9, 1.1)).toEqual(await STRIP(surface, "6M", 0.9, 1.1));
    }
  },
);

test("the table names its format, is a rectangle, and is the caller's own copy", async () => {
  expect(surface[0].slice(0, 2)).toEqual(["CVS surface", "format 1"]);
  expect(new Set(surface.map((row) => row.length)).size).toBe(1);
  (await SURFACE(sampleChain()))[3][1] = 1;
  expect(await SURFACE(sampleChain())).toEqual(surface);
});

test("an edit in place is seen, since the cache goes by content", async () => {
  const chain = sampleChain();
  const before = await STRIKE(chain, "6M", 0.9, 1.1);
  chain[2][1] = 5015;
  expect(await STRIKE(chain, "6M", 0.9, 1.1)).not.toBe(before);
});

test.each<[string, (table: Table) => Table, RegExp]>([
  ["rows cut off", (table) => table.slice(0, -2), /10 of its 12 expiries/],
  ["columns cut off", (table) => table.map((row) => row.slice(0, 8)), /cut short/],
  ["only its first cell", (table) => [[table[0][0]]], /cut short.*H1#/],
  ["no first row", (table) => table.slice(1), /lacks its first row/],
  [
    "text cut off",
    (table) => table.map((row) => row.map((c) => (typeof c === "string" ? c.slice(0, 255) : c))),
    /under Smile/,
  ],
  ["a later format", (table) => [["CVS surface", "format 99"], ...table.slice(1)], /format 99.*Update/],
])("a table with %s is refused", (_, damage, message) => refusal(STRIKE(damage(surface), "6M"), message));

test("quotes too many for one cell go on in the next", () => {
  const quotes = Array.from({ length: 4000 }, (_, i) => ({
    strike: i + 1.5,
    type: "put" as const,
    bid: 10.25,
    ask: 10.75,
  }));
  const cells = packQuotes(quotes);
  expect(cells.length).toBeGreaterThan(1);
  expect(Math.max(...cells.map((cell) => cell.length))).toBeLessThanOrEqual(32_767);
  expect(unpackQuotes(cells)).toEqual(quotes);
});

test("the frozen table of format 1, fitted to the Heston chain, still prices it", async () => {
  const frozen = JSON.parse(readFileSync(join(__dirname, "../fixtures/surface-format-1.json"), "utf8"));
  for (const { expiry, lower, upper, strike } of reference("heston-chain.json").cases) {
    expectWithin(
      await STRIKE(frozen, expiry, lower, upper),
      strike,
      frozen.some((row: string[]) => row[0] === expiry) ? 0.05 : 0.15,
    );
  }
  expect((await STRIP(frozen, "2026-12-18", 0.9, 1.1)).length).toBeGreaterThan(20);
});
