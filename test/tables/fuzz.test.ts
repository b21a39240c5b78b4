import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import { SURFACE } from "../../src";
import { CvsError } from "../../src/errors";
import type { Cell, Cells } from "../../src/tables/cells";
import { describeColumns } from "../../src/tables/chain/describeColumns";
import { readChain } from "../../src/tables/chain/readChain";
import { parseSymbol } from "../../src/tables/chain/symbols";
import { parseDate } from "../../src/tables/dates";
import { readTable } from "../../src/tables/file/readTable";
import { readObservations } from "../../src/tables/history/readObservations";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { readTerms } from "../../src/tables/terms/readTerms";
import { cellsOf, LONG, TITLES } from "./chainSamples";
import { JSON_CHAINS, JSON_HISTORIES, SPREADSHEET_XML, WEB_PAGE } from "./fileSamples";

/** CVS_FUZZ_RUNS=20000 makes a long run. */
const options = { seed: 6, numRuns: Number(process.env.CVS_FUZZ_RUNS ?? 120) };

const GRID = "Spot,5000\nTenor,Forward,90%,100%,110%\n3M,5020,25,20,18\n1Y,5100,24,21,19";
const HISTORY = "Date,Close,Splits\n2026-03-09,101.2,\n2026-03-10,100.35,\n2026-03-11,100.9,\n2026-03-12,99,";
const STACKED = "Symbol,Day,Close\nA,2026-03-09,5\nB,2026-03-09,7\nA,2026-03-10,5.1\nB,2026-03-10,7.2";
const TERMS = "type=conditional; cap=2,5; rate=3M:0.04 1Y:3%; date=2026-03-20; splits=2026-03-10:2; strike=18.9";
const PIECES = ['"', ",", ";", "\n", "\t", " ", "-", ".", ":", "=", "%", "0", "9", "1e999", "/", "年", "\0", "Mar"];
const WORDS = ["", "Strike", "Bid", "Calls", "Date", "Sheet: A", "File name: exp260320", "6M", "Dec-27", "03/04/26"];

const edit = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.constantFrom("", ...PIECES), fc.string({ maxLength: 2 })));
const mutatedText = (...samples: string[]) =>
  fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, [place, cut, piece]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + piece + text.slice(at + cut);
    }, sample),
  );
const anyCell = fc.constantFrom<Cell>(...WORDS, ...PIECES, 0, -1, 1e-9, 0.5, 46100, 202603, 1e300, null, true, {
  code: "#N/A",
});
const mutatedCells = (cells: Cells) =>
  fc.array(fc.tuple(fc.nat(cells.length - 1), fc.nat(cells[0].length - 1), anyCell), { maxLength: 4 }).map((edits) => {
    const copy = cells.map((row) => [...row]);
    for (const [row, column, cell] of edits) copy[row][column] = cell;
    return copy;
  });

/** A reader gives a result without NaN, or a refusal in words. */
async function answers(read: () => unknown) {
  try {
    JSON.stringify(await read(), (key, value) => {
      if (Number.isNaN(value)) throw new Error(`${key} is NaN`);
      return value;
    });
  } catch (error) {
    if (!(error instanceof CvsError)) throw error;
    expect(error.message).toMatch(/\w+ \w+.*[.?]$/s);
    expect(error.message).not.toMatch(/NaN|undefined|\[object/);
  }
}

async function readEveryWay(cells: Cells) {
  await answers(() => readChain(cells));
  await answers(() => readChain(cells, { columns: "2:strike 4:bid" }));
  await answers(() => describeColumns(cells));
  await answers(() => readObservations(cells, null, {}));
  await answers(() => readObservations(cells, null, { column: "B", calendar: "NYSE" }));
  await answers(() => readTerms(cells));
}

const holds = <T>(inputs: fc.Arbitrary<T>, read: (input: T) => unknown) =>
  fc.assert(
    fc.asyncProperty(inputs, (input) => answers(() => read(input))),
    options,
  );

test("text files", () =>
  holds(mutatedText(TITLES + LONG, GRID, HISTORY), async (text) => readEveryWay(await cellsOf(text))));
test.each([TITLES + LONG, GRID, HISTORY, STACKED])("range %#", async (text) =>
  holds(mutatedCells(await cellsOf(text)), readEveryWay),
);
test("bytes", () => holds(fc.uint8Array({ maxLength: 60 }), (bytes) => readTable(bytes, "a.csv")));
test("workbooks", () => {
  const sound = readFileSync(join(__dirname, "fileSynthetic.xlsx"));
  const damage = fc.tuple(fc.nat(sound.length - 1), fc.nat(255));
  return holds(damage, ([at, byte]) => readTable(Uint8Array.from(sound).fill(byte, at, at + 1), "a.xlsx"));
});
test.each([
  ["an .xls", () => readFileSync(join(__dirname, "fileSynthetic.xls"))],
  ["a zip", () => zipSync({ "a.csv": strToU8(HISTORY), "b.csv": [strToU8(GRID), { level: 0 }] })],
  ["a gzip", () => gzipSync(strToU8(HISTORY))],
])("%s with bytes changed or cut off", (_, make) => {
  const sound = make();
  const change = fc.tuple(fc.oneof(fc.nat(sound.length - 1), fc.nat(Math.min(sound.length - 1, 600))), fc.nat(255));
  const damage = fc.tuple(fc.array(change, { maxLength: 6 }), fc.option(fc.nat(sound.length), { freq: 2 }));
  return holds(damage, ([changes, end]) => {
    const bytes = Uint8Array.from(sound);
    for (const [at, byte] of changes) bytes[at] = byte;
    return readTable(bytes.subarray(0, end ?? undefined), "a.bin");
  });
});
test("JSON and markup", () => {
  const documents = [...Object.values(JSON_HISTORIES), ...Object.values(JSON_CHAINS)].map((json) =>
    JSON.stringify(json),
  );
  return holds(mutatedText(...documents, WEB_PAGE, SPREADSHEET_XML), async (text) => readEveryWay(await cellsOf(text)));
});
test("any JSON", () => {
  const key = fc.constantFrom("calls", "puts", "2026-03-20", "5000", "name", "index", "columns", "__proto__", "");
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<unknown>(null, true, 0, 1.5, "", "a", "2026-03-20"),
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(key, tie("json"), { maxKeys: 3 }),
    ),
  }));
  return holds(json, async (data) => {
    const cells = (await cellsOf(JSON.stringify({ data }))).flat();
    expect(cells.filter((cell) => typeof cell !== "string" && !Number.isFinite(cell))).toEqual([]);
  });
});
test("symbols", () =>
  holds(
    mutatedText("SPXW260320C05000000", "SPX 3/20/26 C5000", "(SPX2620C5000-E)", "SPX 20MAR26 5000 C"),
    parseSymbol,
  ));
test("dates", () =>
  holds(mutatedText("2026-03-20 16:00", "20. März 2026", "3/4/26", "令和8年3月20日", "115/03/20"), parseDate));
test("terms", () => holds(mutatedText(TERMS), readTerms));
test("the surface table", async () => {
  const table = await SURFACE(await cellsOf(TITLES + LONG));
  await holds(mutatedCells(table), readSurfaceTable);
  await holds(mutatedText(table.map((row) => row.join("\t")).join("\n")), (text) =>
    readSurfaceTable(text.split("\n").map((line) => line.split("\t").map((cell) => Number(cell) || cell))),
  );
});
