// The one module that talks to Excel.
import { badInput, missingData } from "../src/errors";
import { dayOf } from "../src/time/day";
import { whole } from "./format";
import { type Block, entryOf, freeNames, rowsPerRequest, type SheetPlan, type Style, type Value } from "./sheets/plan";

/** Excel on the web limits a response to 5 MB. */
const CELLS_PER_READ = 100_000;
const MOST_SELECTED_CELLS = 5_000_000;
/** A batch waits while the user is typing in a cell, where it would otherwise fail. */
const WAIT_FOR_EDIT: Excel.RunOptions = { delayForCellEdit: true };
/** What a cell shows until its function answers, and how long that is waited for. */
const PENDING: readonly Value[] = ["", "#BUSY!", "#GETTING_DATA"];
const [POLL_MS, MOST_POLLS] = [250, 120];

export interface Selection {
  readonly address: string;
  readonly cells: Value[][];
}

/** As "#RRGGBB", on the hosts that tell it. */
export function officeBackground(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    return undefined;
  }
}

export function supports(requirementSet: string, version: string): boolean {
  return Office.context.requirements.isSetSupported(requirementSet, version);
}

export function hostDescription(): string {
  const { diagnostics, displayLanguage } = Office.context;
  return `${diagnostics.host} ${diagnostics.version} on ${diagnostics.platform}, ${displayLanguage}`;
}

/** The flag itself is only in a preview API, so ask Excel for the serial of a known date. */
export async function uses1904Dates(): Promise<boolean> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1);
    serial.load("value");
    await context.sync();
    return serial.value !== dayOf(2000, 1, 1);
  });
}

/** This add-in's settings in the workbook, by key. */
export function readSettings(): Promise<Record<string, unknown>> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const { settings } = context.workbook;
    settings.load("items/key, items/value");
    await context.sync();
    return Object.fromEntries(settings.items.map(({ key, value }) => [key, value]));
  });
}

/** Undefined deletes a setting. The workbook's file has the changes once the user saves it. */
export function writeSettings(changes: ReadonlyMap<string, string | undefined>): Promise<void> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const { settings } = context.workbook;
    const unwanted = [...changes.keys()].filter((key) => changes.get(key) === undefined);
    const found = unwanted.map((key) => settings.getItemOrNullObject(key));
    if (found.length > 0) await context.sync();
    for (const setting of found) if (!setting.isNullObject) setting.delete();
    for (const [key, value] of changes) if (value !== undefined) settings.add(key, value);
    await context.sync();
  });
}

/** The selected cells, trimmed to those in use, so that whole columns or a whole sheet may be selected. */
export function readSelection(): Promise<Selection> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const used = context.workbook.getSelectedRange().getUsedRangeOrNullObject(true);
    used.load("address, rowCount, columnCount");
    await context.sync();
    const fix = "Select the whole table with its headers; whole columns will do.";
    if (used.isNullObject) throw missingData(`The selected cells are empty. ${fix}`);
    const { address, rowCount, columnCount } = used;
    const size = rowCount * columnCount;
    if (size === 1) throw badInput(`Only ${address} is selected. ${fix}`);
    if (size > MOST_SELECTED_CELLS) {
      throw badInput(`${address} has ${whole(size)} cells, over ${whole(MOST_SELECTED_CELLS)}. Select only the table.`);
    }
    const step = Math.ceil(CELLS_PER_READ / columnCount);
    const parts: Value[][][] = [];
    for (let row = 0; row < rowCount; row += step) {
      const part = used.getCell(row, 0).getAbsoluteResizedRange(Math.min(step, rowCount - row), columnCount);
      parts.push(await valuesOf(context, part));
    }
    return { address, cells: parts.flat() };
  });
}

async function valuesOf(context: Excel.RequestContext, range: Excel.Range): Promise<Value[][]> {
  range.load("values");
  await context.sync();
  return range.values;
}

/**
 * Adds the sheets that `plan` makes, given the names in use, and shows the first. It writes to no other sheet, and
 * takes its own away again if it fails. Returns their names.
 */
export function addSheets(plan: (takenNames: string[]) => readonly SheetPlan[]): Promise<string[]> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const plans = plan(await sheetNames(context));
    const added: Excel.Worksheet[] = [];
    try {
      for (const { name } of plans) added.push(await addSheet(context, name));
      // Formulas refer to later sheets, so filling from the last calculates each of them once, on complete data.
      for (let i = plans.length - 1; i >= 0; i--) await fill(context, added[i], plans[i]);
      added[0].activate();
      await context.sync();
    } catch (error) {
      for (const sheet of added) sheet.delete();
      await context.sync().catch(() => undefined);
      throw error;
    }
    return plans.map(({ name }) => name);
  });
}

/** The cells that a formula and its spill need. */
export interface Target {
  readonly sheetId: string;
  readonly address: string;
  readonly isOccupied: boolean;
}

/** Enters a formula in the active cell, unless that cell or any that it would spill into has content. */
export function enterAtSelection(formula: string, rowCount: number, columnCount: number): Promise<Target> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const area = context.workbook.getActiveCell().getAbsoluteResizedRange(rowCount, columnCount);
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    area.load("address, formulas, values");
    sheet.load("id");
    await context.sync();
    // A formula may show nothing, and a spilled cell has no formula.
    const isOccupied = [...area.formulas, ...area.values].flat().some((cell) => cell !== "");
    if (!isOccupied) await write(context, area.getCell(0, 0), [[{ formula }]]);
    return { sheetId: sheet.id, address: area.address, isOccupied };
  });
}

/** Empties the cells that the user was asked about, wherever the selection is by now, and enters the formula. */
export function overwrite({ sheetId, address }: Target, formula: string): Promise<void> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const area = context.workbook.worksheets.getItem(sheetId).getRange(address.slice(address.lastIndexOf("!") + 1));
    area.clear("Contents");
    await write(context, area.getCell(0, 0), [[{ formula }]]);
  });
}

/** Calculates blocks on a sheet of their own, reads its top left corner, and removes the sheet whatever happens. */
export function calculateOnScratchSheet(
  blocks: readonly Block[],
  rowCount: number,
  columnCount: number,
): Promise<Value[][]> {
  return Excel.run(WAIT_FOR_EDIT, async (context) => {
    const [name] = freeNames(["CVS self-check"], await sheetNames(context));
    const sheet = await addSheet(context, name);
    try {
      await fill(context, sheet, { name, blocks, styles: [], columnWidths: [] });
      const corner = sheet.getRangeByIndexes(0, 0, rowCount, columnCount);
      for (let polls = 1; ; polls++) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        const values = await valuesOf(context, corner);
        if (polls === MOST_POLLS || !values.some(([first]) => PENDING.includes(first))) return values;
      }
    } finally {
      sheet.delete();
      await context.sync();
    }
  });
}

async function sheetNames(context: Excel.RequestContext): Promise<string[]> {
  const { worksheets } = context.workbook;
  worksheets.load("items/name");
  await context.sync();
  return worksheets.items.map((sheet) => sheet.name);
}

async function addSheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.add(name);
  await context.sync();
  return sheet;
}

async function fill(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: SheetPlan): Promise<void> {
  plan.columnWidths.forEach((width, column) => (sheet.getCell(0, column).format.columnWidth = width));
  for (const [address, style] of plan.styles) applyStyle(sheet.getRange(address), style);
  if (plan.frozenRows) sheet.freezePanes.freezeRows(plan.frozenRows);
  if (plan.hidesGridlines) sheet.showGridlines = false;
  if (plan.print) setUpPage(sheet.pageLayout, plan.print);
  for (const { at, rows } of plan.blocks) {
    let offset = 0;
    for (const part of rowsPerRequest(rows)) {
      await write(context, sheet.getRange(at).getOffsetRange(offset, 0), part);
      offset += part.length;
    }
  }
}

function write(context: Excel.RequestContext, corner: Excel.Range, rows: Block["rows"]): Promise<void> {
  corner.getAbsoluteResizedRange(rows.length, rows[0].length).formulas = rows.map((row) => row.map(entryOf));
  return context.sync();
}

function setUpPage(layout: Excel.PageLayout, { area, footer }: NonNullable<SheetPlan["print"]>): void {
  layout.setPrintArea(area);
  layout.orientation = "Portrait";
  layout.centerHorizontally = true;
  // Fitting only shrinks, so the height is a limit that is never reached.
  layout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 99 };
  layout.headersFooters.defaultForAllPages.centerFooter = footer;
}

function applyStyle(range: Excel.Range, { numberFormat, fill, align, wraps, rowHeight, font }: Style): void {
  const { format } = range;
  // Excel spreads a single value over the range, though the typings ask for a matrix.
  if (numberFormat) range.numberFormat = numberFormat as unknown as string[][];
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = align;
  if (wraps) Object.assign(format, { wrapText: true, verticalAlignment: "Top" });
  if (rowHeight) format.rowHeight = rowHeight;
  if (font) Object.assign(format.font, font);
}
