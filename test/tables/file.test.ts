import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable } from "../../src/tables/file/readTable";
import { cellsOf } from "./chainSamples";

const TABLE = [
  ["Société", "", ""],
  ["Date", "Close", "Note"],
  ["2026-01-16", 1234.5, "90%"],
  ["2026-01-19", -0.25, ""],
];
const COMMAS = 'Société\nDate,Close,Note\n2026-01-16,"1,234.5",90%\n2026-01-19,-.25\n';

test.each([
  ["commas", COMMAS],
  ["Windows line ends and a byte-order mark", "\ufeff" + COMMAS.replaceAll("\n", "\r\n")],
  ["semicolons and decimal commas", "Société\nDate;Close;Note\n2026-01-16;1.234,5;90%\n2026-01-19;-0,25;\n;;\n"],
  ["tabs", "Société\nDate\tClose\tNote\n2026-01-16\t1234,5\t90%\n2026-01-19\t-0,25"],
  ["a declared separator", "sep=|\nSociété\nDate|Close|Note\n2026-01-16|1234.5|90%\n2026-01-19|-0.25"],
  ["padding", 'Société\nDate, Close , Note,\n2026-01-16, "1,234.5", 90%,\n2026-01-19, -0.25, ,\n\n'],
  ["aligned columns", "Société\nDate        Close   Note\n2026-01-16  1234.5  90%\n2026-01-19  -0.25"],
])("reads %s", async (_, text) => {
  expect(await cellsOf(text)).toEqual(TABLE);
});

test.each([
  ["UTF-16", Buffer.from("\ufeff" + COMMAS, "utf16le")],
  ["UTF-16 with no mark", Buffer.from(COMMAS, "utf16le")],
  ["big-endian UTF-16", Buffer.from("\ufeff" + COMMAS, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(COMMAS, "latin1")],
  ["an ArrayBuffer", new TextEncoder().encode(COMMAS).buffer],
])("decodes %s", async (_, bytes) => {
  expect(await readTable(bytes, "prices.csv")).toEqual(TABLE);
});

test("a number that reads two ways stays text", async () => {
  expect(await cellsOf("a;b\n1,234;5")).toEqual([
    ["a", "b"],
    ["1,234", 5],
  ]);
});

test("sets a workbook's sheets one under another, with dates as serials", async () => {
  const bytes = readFileSync(join(__dirname, "fileSynthetic.xlsx"));
  const vols = [
    ["Tenor", 90, 100],
    ["3M", "", 20.5],
  ];
  expect(await readTable(bytes, "book.xlsx")).toEqual([
    ["Sheet: Data", "", ""],
    ["Date", 46038, ""],
    ["", "", ""],
    ["Sheet: Vols", "", ""],
    ...vols,
  ]);
  expect(await readTable(bytes, "book.xlsx", { sheet: "vols" })).toEqual(vols);
  await expect(readTable(bytes, "book.xlsx", { sheet: "Other" })).rejects.toThrow(/Choose one of Data, Vols/);
  await expect(readTable(bytes.subarray(0, 300), "book.xlsx")).rejects.toThrow(/damaged workbook/);
});

test.each([
  [Buffer.from(" \n"), /is empty/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 1]), /\.xls/],
  [Buffer.from("<!DOCTYPE html><p>Sign in</p>"), /web page/],
  [Buffer.from('a,b\n1,"2\n3,4'), /row 2 is never closed/],
  ["prices.csv" as any, /Uint8Array/],
])("refuses what is no table (%#)", async (bytes, message) => {
  await expect(readTable(bytes, "prices.csv")).rejects.toThrow(message);
});
