// The sandbox must treat Excel.run as Excel does, or the pane's tests prove nothing.
import { type Sandbox, useSandbox } from "../support/browser";

const open = useSandbox();
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await open({ empty: true });
});

test("written text is read as if typed, unless an apostrophe or the text format protects it", async () => {
  await sandbox.pane.evaluate(() =>
    Excel.run(async (context) => {
      const sheet = context.workbook.worksheets.add("Typed");
      sheet.getRange("A3:H3").numberFormat = [["@"]];
      const texts = ["2023-02-07", "115%", "007", "=1+1", "-C1", "TRUE", "6M", "<b>"];
      sheet.getRange("A1:H3").values = [texts, texts.map((text) => `'${text}`), texts];
      sheet.getRange("G1:H1").values = [[null, ""]];
    }),
  );
  await sandbox.calculated();
  const texts = ["2023-02-07", "115%", "007", "=1+1", "-C1", "TRUE", "6M", "<b>"];
  expect(await sandbox.values("Typed!A1:H3")).toEqual([[44964, 1.15, 7, 2, -7, true, "6M", ""], texts, texts]);
});

test("a selection of whole columns narrows to its used cells, with their types", async () => {
  await sandbox.enter("Sheet1!B2", [
    [1.5, "text", "beyond"],
    ["=NA()", null, null],
    ["=SEQUENCE(2)", true, null],
  ]);
  await sandbox.select("Sheet1!A:C");
  const read = await sandbox.pane.evaluate(() =>
    Excel.run(async (context) => {
      const selection = context.workbook.getSelectedRange();
      const used = selection.worksheet.getUsedRange(true);
      const range = selection.getIntersectionOrNullObject(used).load("address");
      const outside = used.getIntersectionOrNullObject("Z9");
      await context.sync();
      range.load(["values", "valueTypes"]);
      await context.sync();
      return { ...range.toJSON(), outsideIsNull: outside.isNullObject };
    }),
  );
  expect(read).toEqual({
    address: "Sheet1!B2:C5",
    values: [
      [1.5, "text"],
      ["#N/A", ""],
      [1, true],
      [2, ""],
    ],
    valueTypes: [
      ["Double", "String"],
      ["Error", "Empty"],
      ["Double", "Boolean"],
      ["Double", "Empty"],
    ],
    outsideIsNull: true,
  });
});

test("a sheet grows to hold a large write", async () => {
  await sandbox.pane.evaluate(() =>
    Excel.run(async (context) => {
      const rows = Array.from({ length: 2500 }, (_, row) => [row, -row]);
      context.workbook.worksheets.add("A big one").getRangeByIndexes(0, 50, 2500, 2).values = rows;
    }),
  );
  expect(await sandbox.values("'A big one'!AY2500:AZ2501")).toEqual([
    [2499, -2499],
    ["", ""],
  ]);
});

test("a spill reference follows its formula as the spill grows and shrinks", async () => {
  await sandbox.enter("Sheet1!F1", [[3, "=SEQUENCE(F1)", "=SUM(G1#)"]]);
  expect(await sandbox.value("Sheet1!H1")).toBe(6);
  await sandbox.enter("Sheet1!F1", 5);
  expect(await sandbox.value("Sheet1!H1")).toBe(15);
  await sandbox.enter("Sheet1!F1", 1);
  expect(await sandbox.value("Sheet1!H1")).toBe(1);
});

test("sheets are listed, found and deleted, and dates count from 1900", async () => {
  const seen = await sandbox.pane.evaluate(() =>
    Excel.run(async (context) => {
      const { worksheets, functions } = context.workbook;
      worksheets.add("Brief");
      const active = worksheets.getActiveWorksheet().load("name");
      const date = functions.date(2000, 1, 1).load("value");
      worksheets.load("items/name");
      await context.sync();
      const last = worksheets.items.at(-1)!;
      last.delete();
      const deleted = worksheets.getItemOrNullObject("brief");
      await context.sync();
      return [active.name, last.name, deleted.isNullObject, date.value];
    }),
  );
  expect(seen).toEqual(["Sheet1", "Brief", true, 36526]);
  expect(sandbox.errors).toEqual([]);
});

test("what Excel refuses is refused, and so is what the sandbox does not know", async () => {
  const codes = await sandbox.pane.evaluate(() => {
    const attempts: ((sheets: Excel.WorksheetCollection) => unknown)[] = [
      (sheets) => sheets.getItem("Absent").activate(),
      (sheets) => sheets.add("SHEET1"),
      (sheets) => sheets.add("a/b"),
      (sheets) => (sheets.getItem("Sheet1").getRange("A1:B2").values = [[1, 2, 3]]),
      (sheets) => sheets.getItem("Sheet1").pivotTables.refreshAll(),
    ];
    return Promise.all(
      attempts.map((attempt) =>
        Excel.run(async (context) => void attempt(context.workbook.worksheets)).catch((error) => error.code),
      ),
    );
  });
  expect(codes).toEqual(["ItemNotFound", "ItemAlreadyExists", "InvalidArgument", "InvalidArgument", "ApiNotFound"]);
});
