// The values in an .xls, after Microsoft's [MS-XLS]. Formulas give the results that were saved with them.
import { badInput, type CvsError } from "../../errors";
import { compoundStream, viewOf } from "./compoundFile";
import { decode } from "./decode";
import { refuseManyValues } from "./limits";
import { type FileSheet, SheetBuilder } from "./sheetBuilder";

// prettier-ignore
const RECORD = {
  integer2: 0x02, number2: 0x03, label2: 0x04, boolean2: 0x05,
  formula: 0x06, end: 0x0a, date1904: 0x22, password: 0x2f, continued: 0x3c, codePage: 0x42, sheet: 0x85,
  manyRk: 0xbd, richLabel: 0xd6, style: 0xe0, strings: 0xfc, sharedLabel: 0xfd, number: 0x203, label: 0x204,
  boolean: 0x205, formula3: 0x206, formulaText: 0x207, rk: 0x27e, formula4: 0x406, format: 0x41e,
} as const;
/** The first record of a workbook or a sheet, in BIFF 2, 3, 4, and 5 to 8. */
const BEGIN = [0x009, 0x209, 0x409, 0x809];
const [BIFF8, GLOBALS, CHART] = [0x600, 5, 0x20];
// prettier-ignore
const ERRORS: Record<number, string> = { 0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A" };
// prettier-ignore
const CODE_PAGES: Record<number, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 10000: "macintosh" };
const DAYS_TO_1904 = 1462;
/** The built-in formats that show a date, the East Asian ones among them. */
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];

/** Reads on through the parts into which a long record is cut. Past its end it throws a RangeError. */
class RecordReader {
  private part = 0;
  private at = 0;

  constructor(private readonly parts: readonly Uint8Array[]) {}

  get isDone(): boolean {
    return this.part === this.parts.length - 1 && this.at >= this.parts[this.part].length;
  }

  byte(): number {
    while (this.at >= this.parts[this.part].length) {
      this.at -= this.parts[this.part].length;
      if (++this.part === this.parts.length) throw new RangeError("The record is too short");
    }
    return this.parts[this.part][this.at++];
  }

  short(): number {
    return this.byte() | (this.byte() << 8);
  }

  long(): number {
    return this.short() + 65_536 * this.short();
  }

  skip(count: number): this {
    this.at += count;
    return this;
  }

  bytes(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = this.byte();
    return bytes;
  }

  /** Characters take one byte or two, and each further part says afresh which. */
  unicode(length: number): string {
    let flags = this.byte();
    const trailing = (flags & 8 ? 4 * this.short() : 0) + (flags & 4 ? this.long() : 0);
    const codes: number[] = [];
    while (codes.length < length) {
      if (this.at >= this.parts[this.part].length) flags = this.byte();
      codes.push(flags & 1 ? this.short() : this.byte());
    }
    this.skip(trailing);
    return String.fromCharCode(...codes);
  }
}

function* recordsOf(stream: Uint8Array): Generator<{ id: number; offset: number; data: RecordReader }> {
  const view = viewOf(stream);
  for (let at = 0; at + 4 <= stream.length;) {
    const [id, offset] = [view.getUint16(at, true), at];
    const parts: Uint8Array[] = [];
    do parts.push(stream.subarray(at + 4, (at += 4 + view.getUint16(at + 2, true))));
    while (at + 4 <= stream.length && view.getUint16(at, true) === RECORD.continued && parts.at(-1)!.length > 0);
    yield { id, offset, data: new RecordReader(parts) };
  }
}

const scratch = new DataView(new ArrayBuffer(8));

function double(low: number, high: number): number {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getFloat64(0);
}

/** Thirty bits of an integer or of a double, perhaps in hundredths. */
function rkNumber(rk: number): number {
  return (rk & 2 ? rk >> 2 : double(0, rk & ~3)) / (rk & 1 ? 100 : 1);
}

function logical(value: number, isError: boolean): string {
  return isError ? (ERRORS[value] ?? "#VALUE!") : value ? "TRUE" : "FALSE";
}

class Workbook {
  readonly cells: SheetBuilder;
  /** By where each sheet begins. */
  readonly sheetNames = new Map<number, string>();
  isUnicode = false;
  isBiff2 = false;
  private codePage?: string;
  private is1904 = false;
  private readonly strings: string[] = [];
  private readonly styleFormats: number[] = [];
  private readonly dateFormats = new Set(DATE_FORMATS);
  /** A formula's text follows in a record of its own. */
  private awaitingText?: readonly [row: number, column: number];

  constructor(private readonly fileName: string) {
    this.cells = new SheetBuilder(fileName);
  }

  private text(data: RecordReader, length: number): string {
    if (this.isUnicode) return data.unicode(length).trim();
    const bytes = data.bytes(length);
    return (this.codePage ? new TextDecoder(this.codePage).decode(bytes) : decode(bytes)).trim();
  }

  private putNumber(row: number, column: number, style: number, value: number): void {
    const isFrom1904 = this.is1904 && this.dateFormats.has(this.styleFormats[style]);
    if (Number.isFinite(value)) this.cells.put(row, column, value + (isFrom1904 ? DAYS_TO_1904 : 0));
  }

  /** A record that says how the cells are to be read. */
  readSetting(id: number, data: RecordReader): void {
    if (id === RECORD.password) throw locked(this.fileName);
    if (id === RECORD.date1904) this.is1904 = data.short() === 1;
    else if (id === RECORD.style) this.styleFormats.push(data.skip(2).short());
    else if (id === RECORD.sheet) this.sheetNames.set(data.long(), this.text(data, data.skip(2).byte()));
    else if (id === RECORD.codePage) {
      const page = data.short();
      this.codePage = page >= 1250 && page <= 1258 ? `windows-${page}` : CODE_PAGES[page];
    } else if (id === RECORD.format && this.is1904) {
      const [index, format] = [data.short(), this.text(data, this.isUnicode ? data.short() : data.byte())];
      if (/[dy]|mmm/i.test(format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""))) this.dateFormats.add(index);
    } else if (id === RECORD.strings) {
      const count = data.skip(4).long();
      while (this.strings.length < count && !data.isDone) {
        refuseManyValues(this.fileName, this.strings.push(this.text(data, data.short())));
      }
    }
  }

  readCell(id: number, data: RecordReader): void {
    const { cells } = this;
    const place = (): [row: number, column: number] => [data.short(), data.short()];
    switch (id) {
      case RECORD.integer2:
        return cells.put(...place(), data.skip(3).short());
      case RECORD.number2:
        return this.putNumber(...place(), -1, double(data.skip(3).long(), data.long()));
      case RECORD.label2:
        return cells.put(...place(), this.text(data, data.skip(3).byte()));
      case RECORD.number:
        return this.putNumber(...place(), data.short(), double(data.long(), data.long()));
      case RECORD.rk:
        return this.putNumber(...place(), data.short(), rkNumber(data.long()));
      case RECORD.manyRk: {
        const [row, first] = place();
        // Where the next style would be, the record ends with its last column.
        for (let column = first, style = data.short(); !data.isDone; column++, style = data.short()) {
          this.putNumber(row, column, style, rkNumber(data.long()));
        }
        return;
      }
      case RECORD.sharedLabel:
        return cells.put(...place(), this.strings[data.skip(2).long()] ?? "#REF!");
      case RECORD.label:
      case RECORD.richLabel:
        return cells.put(...place(), this.text(data, data.skip(2).short()));
      case RECORD.boolean2:
      case RECORD.boolean:
        return cells.put(...place(), logical(data.skip(id === RECORD.boolean2 ? 3 : 2).byte(), data.byte() === 1));
      case RECORD.formula:
      case RECORD.formula3:
      case RECORD.formula4: {
        const [at, style] = [place(), data.short()];
        const [low, high] = [data.skip(this.isBiff2 ? 1 : 0).long(), data.long()];
        if (high >>> 16 !== 0xffff) return this.putNumber(...at, style, double(low, high));
        const kind = (["text", "boolean", "error"] as const)[low & 255];
        if (kind === "text") this.awaitingText = at;
        else if (kind) cells.put(...at, logical((low >> 16) & 255, kind === "error"));
        return;
      }
      case RECORD.formulaText:
        if (this.awaitingText) cells.put(...this.awaitingText, this.text(data, data.short()));
        this.awaitingText = undefined;
    }
  }
}

function locked(fileName: string): CvsError {
  return badInput(`${fileName} is password-protected, or is no workbook. Save its table as .csv or a plain .xlsx.`);
}

function readStream(stream: Uint8Array, fileName: string): FileSheet[] {
  const book = new Workbook(fileName);
  /** What has begun and not ended. A chart lies inside its sheet, and has numbers of its own. */
  const open: ("globals" | "sheet" | "chart")[] = [];
  let sheetsToCome = 0;
  for (const { id, offset, data } of recordsOf(stream)) {
    if (BEGIN.includes(id)) {
      const [version, kind] = [data.short(), data.short()];
      if (offset === 0) [book.isBiff2, book.isUnicode] = [id === BEGIN[0], version === BIFF8];
      if (open.length > 2) break;
      open.push(open.length > 0 || kind === CHART ? "chart" : kind === GLOBALS ? "globals" : "sheet");
      if (open.at(-1) === "sheet")
        book.cells.startSheet(book.sheetNames.get(offset) ?? `Sheet${book.cells.sheets.length + 1}`);
    } else if (id === RECORD.end) {
      if (open.pop() === "globals") sheetsToCome = book.sheetNames.size + 1;
      if (open.length === 0 && --sheetsToCome <= 0) return book.cells.sheets;
    } else if (open.length === 1) {
      book.readSetting(id, data);
      if (open[0] === "sheet") book.readCell(id, data);
    }
  }
  throw new RangeError("The workbook is cut short");
}

/** A compound file, or the bare records that some servers write. */
export function readXls(bytes: Uint8Array, fileName: string): FileSheet[] {
  try {
    const stream = BEGIN.includes(viewOf(bytes).getUint16(0, true))
      ? bytes
      : compoundStream(bytes, ["workbook", "book"]);
    if (!stream) throw locked(fileName);
    return readStream(stream, fileName);
  } catch (error) {
    if ((error as Error).name === "RangeError") {
      throw badInput(`${fileName} is a damaged .xls workbook. Download it again, or save it as .xlsx or .csv.`);
    }
    throw error;
  }
}
