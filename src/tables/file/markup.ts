// The tables of a web page, or of Excel 2003's XML. Servers send both under the name .xls.
import { badInput } from "../../errors";
import { convertNumbers } from "./delimited";
import { refuseLargeTable, refuseManyValues } from "./limits";
import { type FileSheet, SheetBuilder } from "./sheetBuilder";

/** What holds no cell's text, with what ends it. */
const SKIPPED: Record<string, RegExp> = {
  "!--": /-->/g,
  script: /<\/script>/gi,
  style: /<\/style>/gi,
  comment: /<\/(?:ss:)?comment>/gi,
};
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: " ",
  minus: "-",
  ndash: "–",
  mdash: "—",
  euro: "€",
  pound: "£",
  yen: "¥",
  szlig: "ß",
};
const ACCENTS: Record<string, string> = {
  grave: "\u0300",
  acute: "\u0301",
  circ: "\u0302",
  tilde: "\u0303",
  uml: "\u0308",
  ring: "\u030a",
  cedil: "\u0327",
};

const OF_USE = /(?:span|index|across|down|num|type|name)\s?=/i;
/** As in Excel. */
const LONGEST_TEXT = 32_767;

function character(entity: string, name: string): string {
  if (name.startsWith("#")) {
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  }
  if (Object.hasOwn(ENTITIES, name)) return ENTITIES[name];
  return Object.hasOwn(ACCENTS, name.slice(1)) ? (name[0] + ACCENTS[name.slice(1)]).normalize() : entity;
}

function plainText(markup: string): string {
  return markup
    .replace(/&(#?\w{1,8});/g, character)
    .replace(/\s+/g, " ")
    .trim();
}

function attribute(attributes: string, name: string): string | undefined {
  if (attributes === "") return undefined;
  for (const [, key, ...values] of attributes.matchAll(/[\s:](\w{1,12})\s?=\s?(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g)) {
    if (key.toLowerCase() === name) return values.find((value) => value !== undefined);
  }
  return undefined;
}

function count(attributes: string, name: string): number | undefined {
  const value = Number(attribute(attributes, name));
  return Number.isInteger(value) && value > 0 ? value : undefined;
}

/** Follows rows and cells, whose closing tags HTML may leave out. A merged cell has its value at its top left. */
class Cursor {
  private row = -1;
  private nextColumn = 0;
  /** For each column, the last row that a cell from above reaches. */
  private covered: number[] = [];
  private cell?: { readonly column: number; text: string; exact?: string; isNumber?: boolean };
  /** The places that such cells have taken, which are work though they hold nothing. */
  private spanned = 0;

  constructor(
    private readonly cells: SheetBuilder,
    private readonly fileName: string,
  ) {}

  addText(text: string): void {
    if (this.cell && this.cell.text.length < LONGEST_TEXT) this.cell.text += text.slice(0, LONGEST_TEXT);
  }

  endCell(): void {
    if (!this.cell) return;
    const { column, exact, isNumber } = this.cell;
    const text = plainText(this.cell.text);
    const value = Number(exact || (isNumber && text) || NaN);
    this.cells.put(Math.max(this.row, 0), column, Number.isFinite(value) ? value : text);
    this.cell = undefined;
  }

  private startCell(attributes: string): void {
    let column = (count(attributes, "index") ?? this.nextColumn + 1) - 1;
    for (; this.covered[column] >= this.row; column++) this.spanned++;
    const across = count(attributes, "colspan") ?? 1 + (count(attributes, "mergeacross") ?? 0);
    const down = count(attributes, "rowspan") ?? 1 + (count(attributes, "mergedown") ?? 0);
    this.nextColumn = column + across;
    if (down > 1) refuseLargeTable(this.fileName, 1, this.nextColumn);
    refuseManyValues(this.fileName, (this.spanned += down > 1 ? across : 0));
    for (let i = column; down > 1 && i < this.nextColumn; i++) this.covered[i] = this.row + down - 1;
    // Excel's own web pages keep the unrounded number in x:num.
    this.cell = { column, text: "", exact: attribute(attributes, "num") };
  }

  tag(name: string, isClosing: boolean, attributes: string): void {
    if (name === "br" || name === "p" || name === "div") this.addText(" ");
    if (name === "data" && !isClosing && this.cell) this.cell.isNumber = attribute(attributes, "type") === "Number";
    if (!/^(?:t[dhr]|cell|row|table|caption|worksheet)$/.test(name)) return;
    this.endCell();
    if (name === "table") this.covered = [];
    if (isClosing) {
      if (name === "table") this.row++;
    } else if (name === "worksheet") {
      this.cells.startSheet(plainText(attribute(attributes, "name") ?? "Sheet"));
      this.row = -1;
    } else if (name !== "table") {
      const startsRow = name === "tr" || name === "row" || name === "caption";
      if (startsRow) [this.row, this.nextColumn] = [(count(attributes, "index") ?? this.row + 2) - 1, 0];
      if (!startsRow || name === "caption") this.startCell(OF_USE.test(attributes) ? attributes : "");
      if (name === "row") this.row += count(attributes, "span") ?? 0;
    }
  }
}

/** A page's tables are set one under another, since the first often holds the titles of the next. */
export function readMarkup(text: string, fileName: string): FileSheet[] {
  const cells = new SheetBuilder(fileName);
  const cursor = new Cursor(cells, fileName);
  const tags = /<(?:(!--|!\[CDATA\[)|(\/?)(?:\w{1,8}:)?([a-z]\w{0,30})(?!\w)([^<>]*)>)/gi;
  let [from, openTables] = [0, 0];
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, special, slash, tagName, attributes] = tag;
    const name = (special ?? tagName).toLowerCase();
    cursor.addText(text.slice(from, tag.index));
    if (name === "table" && !attributes.endsWith("/")) openTables += slash ? -1 : 1;
    const end = name === "![cdata[" ? /\]\]>/g : Object.hasOwn(SKIPPED, name) && SKIPPED[name];
    if (end && !slash && !attributes?.endsWith("/")) {
      end.lastIndex = tags.lastIndex;
      const found = end.exec(text);
      if (!found) break;
      if (name === "![cdata[") cursor.addText(text.slice(tags.lastIndex, found.index));
      tags.lastIndex = end.lastIndex;
    } else if (!special) cursor.tag(name, slash === "/", attributes);
    from = tags.lastIndex;
  }
  if (cells.sheets.length === 0) {
    throw badInput(`${fileName} is a web page or XML with no table in it. Download the data itself, as .csv or .xlsx.`);
  }
  if (openTables > 0 && !/<\/html>/i.test(text.slice(-1000))) {
    throw badInput(`${fileName} stops in the middle of a table. Download it again.`);
  }
  for (const { rows } of cells.sheets) convertNumbers(rows);
  return cells.sheets;
}
