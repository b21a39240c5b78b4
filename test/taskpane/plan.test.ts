import { columnName, entryOf, freeNames, onSheet, rowsPerRequest } from "../../taskpane/sheets/plan";

test("only a formula is entered as one", () => {
  const entries = ["=1+1", "MAR-26", "", 5, true, { formula: "=A1" }].map(entryOf);
  expect(entries).toEqual(["'=1+1", "'MAR-26", "", 5, true, "=A1"]);
});

test("new sheets share the first suffix that is free in any letter case", () => {
  expect(freeNames(["A", "B"], ["C"])).toEqual(["A", "B"]);
  expect(freeNames(["A", "B"], ["b", "a 2"])).toEqual(["A 3", "B 3"]);
});

test("a large table is split, in order, into requests under 5 MB", () => {
  const rows = Array.from({ length: 5000 }, (_, i) => [i, "期".repeat(500)]);
  const runs = rowsPerRequest(rows);
  expect(runs.flat()).toEqual(rows);
  expect(runs.length).toBeGreaterThan(1);
  for (const run of runs) expect(Buffer.byteLength(JSON.stringify(JSON.stringify(run)))).toBeLessThan(5e6);
});

test("addresses are written as Excel writes them", () => {
  expect([1, 26, 27, 702, 16_384].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "XFD"]);
  expect(onSheet("Q1 '26", "A1")).toBe("'Q1 ''26'!A1");
});
