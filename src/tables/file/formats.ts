// Tells a file's format from its bytes. Every reader but that of plain text is loaded on first use.
import { badInput, missingData } from "../../errors";
import type { ZipEntry } from "./archive";
import { decode } from "./decode";
import { readDelimited } from "./delimited";
import { refuseLargeTable, UnpackedSize } from "./limits";
import type { FileSheet } from "./sheetBuilder";

/** Of a file's first bytes, in hexadecimal. */
const SIGNATURES = {
  zip: /^504b(?:0304|0506)/,
  gzip: /^1f8b/,
  xls: /^(?:d0cf11e0|090[0248](?:0[4-9a-f]|10)00..0[0-6])/,
  pdf: /^25504446/,
  /** 7z, RAR, bzip2 and xz. */
  otherArchive: /^(?:377abcaf|526172211a|425a683.314159|fd377a585a)/,
};
const JSON_START = /^\s*(?:\{\s*"|\[\s*[{[])/;
const TABLE_FILE = /\.(?:csv|tsv|txt|dat|prn|asc|xls[xm]?|(?:nd)?json|jsonl|zip|gz|\d+)$|(?:^|\/)[^./]+$/i;
const MARKUP_FILE = /\.(?:html?|xml)$/i;
/** What macOS, Excel and vendors leave beside the tables. */
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$|read_?me|licen[cs]e|disclaimer)/i;
/** A zip of zips is common; more is not. */
const MOST_NESTING = 3;

interface Source {
  readonly name: string;
  readonly unpacked: UnpackedSize;
  /** How many archives it lies in. */
  readonly depth: number;
}

/** Old systems end a file with a control character, or pad it with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--;
  return text.slice(0, end);
}

async function readText(bytes: Uint8Array, name: string): Promise<FileSheet[]> {
  const text = withoutPadding(decode(bytes));
  if (text.includes("\0")) throw badInput(`${name} is not a text file. Save its table as .csv or as a plain .xlsx.`);
  if (/^\s*<(?:!doctype|!--|\?xml|(?:html|head|body|meta|style|div|table|workbook)[\s>])/i.test(text)) {
    return (await import("./markup")).readMarkup(text, name);
  }
  if (JSON_START.test(text.slice(0, 2000).replace(/^[ \t]*(?:\/\/|#|```).*$/gm, "")))
    return (await import("./json")).readJson(text, name);
  return [{ rows: readDelimited(text, name) }];
}

/** Each table in a zip is a sheet, named after its file. */
async function readMembers(entries: readonly ZipEntry[], { name, unpacked, depth }: Source): Promise<FileSheet[]> {
  const named = (form: RegExp): ZipEntry[] =>
    entries.filter((entry) => entry.size > 0 && form.test(entry.name) && !CLUTTER.test(entry.name));
  // Beside other tables, a page or an XML file only describes them.
  const members = named(named(TABLE_FILE).length > 0 ? TABLE_FILE : MARKUP_FILE);
  if (members.length === 0 || entries.some((entry) => entry.name === "mimetype")) {
    throw missingData(`${name} holds no table as text, JSON, .xls or .xlsx. Save its table as .csv.`);
  }
  unpacked.add(members.reduce((sum, { size }) => sum + size, 0));
  const stems = members.map((entry) => entry.name.replace(/^.*\/|\.[a-z]\w*(?:\.gz)?$/gi, ""));
  const areDistinct = new Set(stems).size === stems.length;
  const all: FileSheet[] = [];
  let [height, width] = [0, 0];
  for (const [i, member] of members.entries()) {
    const sheets = await read(member.unpack(), { name: `${member.name} in ${name}`, unpacked, depth: depth + 1 });
    const own = areDistinct ? stems[i] : member.name;
    for (const sheet of sheets) {
      width = sheet.rows.reduce((widest, row) => Math.max(widest, row.length), width);
      refuseLargeTable(name, (height += sheet.rows.length), width);
      const label = members.length === 1 ? sheet.name : sheets.length === 1 ? own : `${own} ${sheet.name}`;
      all.push({ name: label, path: sheet.path ?? member.name, rows: sheet.rows });
    }
  }
  return all;
}

async function read(bytes: Uint8Array, source: Source): Promise<FileSheet[]> {
  const { name, unpacked, depth } = source;
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (depth > MOST_NESTING) throw badInput(`${name} lies in over ${MOST_NESTING} archives. Unpack it first.`);
  if (SIGNATURES.pdf.test(start)) throw badInput(`${name} is a PDF. Save its table as .csv or as a plain .xlsx.`);
  if (SIGNATURES.otherArchive.test(start))
    throw badInput(`${name} is an archive, but no zip or gzip. Unpack it first.`);
  if (SIGNATURES.xls.test(start)) return (await import("./xls")).readXls(bytes, name);
  if (SIGNATURES.gzip.test(start)) {
    return read((await import("./archive")).gunzip(bytes, name, unpacked), { ...source, depth: depth + 1 });
  }
  if (!SIGNATURES.zip.test(start)) return readText(bytes, name);
  const entries = (await import("./archive")).zipEntries(bytes, name);
  const isWorkbook = entries.some((entry) => /^(?:\[Content_Types\]|xl\/.*)\.xml$/i.test(entry.name));
  return isWorkbook ? (await import("./workbook")).readWorkbook(entries, name, unpacked) : readMembers(entries, source);
}

/** Every table in a file. Its rows may differ in length. */
export function readSheets(bytes: Uint8Array, fileName: string): Promise<FileSheet[]> {
  return read(bytes, { name: fileName, unpacked: new UnpackedSize(fileName), depth: 0 });
}
