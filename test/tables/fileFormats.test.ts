import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync, strToU8, zipSync } from "fflate";
import * as cvs from "../../src";
import { dateReader, parseDate } from "../../src/tables/dates";
import { readTable } from "../../src/tables/file/readTable";
import { readObservations } from "../../src/tables/history/readObservations";
import { isoDate } from "../../src/time/day";
import { expectWithin, refusal } from "../support/cells";
import { cellsOf } from "./chainSamples";
import * as samples from "./fileSamples";

const { CLOSES, DATES } = samples;
const trimmed = (rows: unknown[][]) => rows.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== "") + 1));
const XLS = readFileSync(join(__dirname, "fileSynthetic.xls"));

describe("JSON", () => {
  test.each(Object.entries(samples.JSON_HISTORIES))("a history as %s", async (_, json) => {
    const { dates, closes } = readObservations(await cellsOf(JSON.stringify(json)), null, {});
    expect([dates!.map(isoDate), closes]).toEqual([DATES, CLOSES]);
  });

  test.each(Object.entries(samples.JSON_CHAINS))("a chain as %s", async (_, json) => {
    const surface = await cvs.SURFACE(await cellsOf(JSON.stringify(json)), `date=${samples.TODAY}; spot=100`);
    for (const expiry of samples.EXPIRIES) expectWithin(await cvs.VOL(surface, expiry, 95), 100 * samples.VOL, 0.1);
  });

  test("what is said once stands above the records, and a name is as long as it needs to be", async () => {
    const records = [1, 2].map((n) => ({ day: { volume: n }, week: { volume: 5 * n }, greeks: { delta: `0.${n}` } }));
    expect(trimmed(await cellsOf(JSON.stringify({ underlying: { last: 400 }, next: null, records })))).toEqual([
      ["underlying last", 400],
      [],
      ["day volume", "week volume", "delta"],
      [1, 5, 0.1],
      [2, 10, 0.2],
    ]);
  });

  test("one record on each line, with a comment, a stray comma and Python's NaN", async () => {
    expect(await cellsOf('// saved\n{"a": 1, "b": NaN}\r\n{"c": "NaN,]", "a": 2,}\n')).toEqual([
      ["a", "b", "c"],
      [1, "", ""],
      [2, "", "NaN,]"],
    ]);
  });

  test("lists of two assets are sheets, and neither is taken unasked", async () => {
    const bars = (factor: number, count: number) =>
      CLOSES.slice(0, count).map((close, i) => ({ date: DATES[i], close: factor * close }));
    const cells = await cellsOf(JSON.stringify({ bars: { AAA: bars(1, 7), BBB: bars(2, 4) } }));
    await refusal(cvs.REALIZED(cells), /sheets AAA, BBB/);
    expect(readObservations(cells, null, { sheet: "BBB" }).closes).toEqual([202.5, 201, 205.5, 203]);
  });

  test.each(
    [
      ['{"a": [{"b": 1}, {"b"', /damaged or cut short/],
      ['{"Error Message": "Invalid key"}', /no list of records.*"Invalid key"/],
      [`${'{"a":'.repeat(5000)}1${"}".repeat(5000)}`, /over 20 levels/],
      [`[[${"0,".repeat(2_000_000)}0]]`, /limit of 2,000,000 values/],
    ].map(([text, message]) => ({ text: text as string, message: message as RegExp })),
  )("refuses with $message", ({ text, message }) => refusal(cellsOf(text), message));
});

describe(".xls", () => {
  /** Records without a container, each an id and its bytes. */
  const stream = (...records: [number, ...number[]][]) =>
    Uint8Array.from(records.flatMap(([id, ...bytes]) => [id & 255, id >> 8, bytes.length, 0, ...bytes]));
  const doubleBytes = (value: number) => [...new Uint8Array(Float64Array.of(value).buffer)];
  const longBytes = (value: number) => [...new Uint8Array(Int32Array.of(value).buffer)];
  const BEGIN: [number, ...number[]] = [0x809, 0, 5, 0x10, 0];

  test("has sheets, texts that run over several records, and dates from 1904", async () => {
    expect(trimmed(await readTable(XLS, "a.xls", { sheet: "data" }))).toEqual([
      ["Société", "終値"],
      [],
      [46038, 1234.5678, -7, 0.25, "TRUE", "#N/A"],
    ]);
    const notes = Array.from({ length: 45 }, (_, i) => [`${i} ${(i % 2 ? "é" : "値").repeat(150)}`]);
    expect(await readTable(XLS, "a.xls", { sheet: "Notes" })).toEqual(notes);
  });

  test("has packed numbers and the results of formulas, but not a chart's numbers", async () => {
    const bytes = stream(
      BEGIN,
      [0xbd, 0, 0, 0, 0, 0, 0, ...longBytes((-12345 << 2) | 3), 0, 0, ...longBytes(0x3ff80000), 1, 0],
      [0x06, 1, 0, 0, 0, 0, 0, ...doubleBytes(2.75)],
      [0x06, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255],
      [0x207, 2, 0, 0x6f, 0x6b],
      [0x809, 0, 5, 0x20, 0],
      [0x203, 0, 0, 0, 0, 0, 0, ...doubleBytes(9)],
      [0x0a],
      [0x0a],
    );
    expect(await readTable(bytes, "a.xls")).toEqual([
      [-123.45, 1.5],
      [2.75, "ok"],
    ]);
  });

  test("is refused if it is cut short, loops, is locked or is too large", async () => {
    await refusal(readTable(XLS.subarray(0, XLS.length / 2), "a.xls"), /damaged \.xls/);
    const table = 512 * (1 + XLS.readUInt32LE(76));
    await refusal(readTable(Uint8Array.from(XLS).fill(0, table, table + 512), "a.xls"), /damaged \.xls/);
    await refusal(readTable(stream(BEGIN, [0x2f, 0, 0], [0x0a]), "a.xls"), /password/);
    await refusal(
      readTable(stream(BEGIN, [0x203, 255, 255, 255, 0, 0, 0, ...doubleBytes(1)]), "a.xls"),
      /8,000,000 cells/,
    );
  });

  test("may be a web page", async () => {
    expect(trimmed(await cellsOf(samples.WEB_PAGE))).toEqual([
      ["Société & Cie", "", "x"],
      [],
      ["Date", "Price"],
      ["", "Open", "Last price"],
      ["2026-01-16", 1234.5, 0.123456],
    ]);
    await refusal(cellsOf(samples.WEB_PAGE.slice(0, -30)), /stops in the middle/);
    await refusal(cellsOf('<table><tr><td colspan="999999999">a<td>b</table>'), /16,384 columns/);
  });

  test("may be Excel 2003's XML", async () => {
    expect(trimmed(await cellsOf(samples.SPREADSHEET_XML))).toEqual([
      ["Sheet: A&B"],
      ["<Date>", "", "Close"],
      [],
      ["2026-01-16T00:00:00.000", "", 1.23],
      [],
      ["Sheet: Spot"],
      ["", 5],
    ]);
  });
});

describe("archives", () => {
  const [ONE, OTHER] = [strToU8("a,b\n1,2"), strToU8("c;d\n3;4,5")];
  /** A zip of one file, whose directory gives it another size. */
  function statingSize(bytes: Uint8Array, size: number) {
    const zip = Buffer.from(zipSync({ "a.csv": bytes }));
    zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  }

  test.each([
    ["a gzip", gzipSync(ONE)],
    ["a gzip in two parts", Buffer.concat([gzipSync(ONE.subarray(0, 4)), gzipSync(ONE.subarray(4))])],
    [
      "a zip with clutter",
      zipSync({ "x/a.csv": ONE, "__MACOSX/x/._a.csv": OTHER, "README.txt": OTHER, "a.pdf": OTHER }),
    ],
    ["a zip in a zip", zipSync({ "a.zip": zipSync({ "a.csv.gz": gzipSync(ONE) }) })],
  ])("%s gives its table", async (_, bytes) => {
    expect(await readTable(bytes, "a.zip")).toEqual(await readTable(ONE, "a.csv"));
  });

  test("several tables are sheets", async () => {
    const zip = zipSync({ "calls.csv": ONE, "puts.csv": OTHER, "book.xls": XLS });
    const labels = (await readTable(zip, "a.zip")).map(([cell]) => cell).filter((cell) => /^Sheet/.test(`${cell}`));
    expect(labels).toEqual(["calls", "puts", "book Data", "book Notes"].map((name) => `Sheet: ${name}`));
    expect((await readTable(zip, "a.zip", { sheet: "puts" }))[1]).toEqual([3, 4.5]);
  });

  test("a stated size past the limit is refused unread, and one that is too small cuts no table short", async () => {
    await refusal(readTable(statingSize(ONE, 2 ** 30), "a.zip"), /unpacks to 1,024 MB, over the limit of 64 MB/);
    await refusal(readTable(statingSize(strToU8("1,2\n".repeat(9000)), 400), "a.zip"), /damaged/);
    const parts = Buffer.concat(Array(70).fill(gzipSync(new Uint8Array(2 ** 20))));
    await refusal(readTable(parts, "a.gz"), /over the limit of 64 MB/);
  });

  test("a changed digit, a cut, endless nesting and a zip without tables are refused", async () => {
    const stored = Buffer.from(zipSync({ "a.csv": ONE }, { level: 0 }));
    await refusal(readTable(stored.fill("7", stored.indexOf("1,2"), stored.indexOf("1,2") + 1), "a.zip"), /damaged/);
    await refusal(readTable(gzipSync(ONE).subarray(0, -3), "a.gz"), /damaged/);
    await refusal(readTable(gzipSync(gzipSync(gzipSync(gzipSync(ONE)))), "a.gz"), /over 3 archives/);
    await refusal(readTable(zipSync({ "a.pdf": ONE }), "a.zip"), /holds no table/);
  });
});

test.each([
  ["bars", "Symbol,Bid,Ask\nSPY|20240517|300C,1.5,1.75\nSPY|20240517|305C,1.25,1.5", ["SPY|20240517|305C", 1.25, 1.5]],
  ["semicolons", "2026-01-15,1.5,a;b\n2026-01-16,1.25,c;d", ["2026-01-16", 1.25, "c;d"]],
  ["commas", "Index, total;1.234,5;2,5\nIndex, price;1.230,5;2,25", ["Index, price", 1230.5, 2.25]],
])("%s inside a field do not separate", async (_, text, last) => {
  expect((await cellsOf(text)).at(-1)).toEqual(last);
});

describe("Unix times", () => {
  test.each([1, 1e3, 1e6, 1e9])("are read at %d to the second", (unit) => {
    const stamp = (Date.parse("2026-03-20T20:00Z") / 1000) * unit;
    expect([stamp, String(stamp)].map((cell) => isoDate(parseDate(cell)!))).toEqual(["2026-03-20", "2026-03-20"]);
  });

  test.each(["00:00Z", "00:00+01:00", "00:00+05:30", "00:00+11:00", "10:00+11:00", "16:00-05:00", "19:59:58-05:00"])(
    "at %s fall on the market's own days",
    (time) => {
      const stamps = DATES.map((date) => Date.parse(`${date}T${time}`));
      expect(stamps.map(dateReader(stamps)).map((day) => isoDate(day!))).toEqual(DATES);
    },
  );
});
