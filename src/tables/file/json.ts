import { badInput, missingData } from "../../errors";
import { once } from "../../math/memo";
import type { Table } from "../cells";
import { optionType } from "../chain/headings";
import { possibleDates } from "../dates";
import { type Field, flatten, type Json, type Records, type Value } from "./flatten";
import { refuseLargeTable, refuseManyValues } from "./limits";
import type { FileSheet } from "./sheetBuilder";

/** A list with less than this share of the largest one's cells is an aside, such as trading hours. */
const SMALLEST_SHARE = 0.1;

/** Counts what JSON.parse would make, without making it. */
function measure(text: string, fileName: string): void {
  const marks = /[,[{]/g;
  for (let count = 1; marks.test(text); count++) refuseManyValues(fileName, count);
}

/** Without Python's NaN and Infinity, lines of comment, and a comma before a closing bracket. */
function tidied(text: string): string {
  return text
    .replace(/^[ \t]*(?:\/\/|#|```).*$/gm, "")
    .replace(/"[^"\\\n]*(?:\\.[^"\\\n]*){0,100}"?|NaN|-?Infinity|,(?=\s{0,200}[\]}])/g, (found) => {
      if (found.startsWith('"')) return found;
      return found === "," ? "" : found === "NaN" ? "null" : `"${found}"`;
    });
}

/** One document, or one on each line. */
function parse(text: string, fileName: string): Json {
  const strict = once(() => tidied(text));
  const lines = (): string => `[${strict().replace(/([}\]]),?[ \t]*[\r\n]\s*(?=[{[])/g, "$1,")}]`;
  for (const form of [(): string => text, strict, lines]) {
    try {
      return JSON.parse(form()) as Json;
    } catch {
      // The next form may fit.
    }
  }
  throw badInput(`${fileName} is JSON that is damaged or cut short. Download it again, or save its table as .csv.`);
}

/** The field's own name, with as many of its parents' as tell it from the others. The underlying's always says so. */
function headingsOf(fields: readonly Field[]): string[] {
  const named = ({ path }: Field, parts: number): string => {
    const owner = path.slice(0, -1).findLast((key) => /^underlying/i.test(key) || (key.length > 1 && optionType(key)));
    const own = path.slice(-parts);
    if (!owner || parts > 1) return own.join(" ");
    return `${optionType(owner) ? owner : "underlying"} ${own[0]}`;
  };
  let headings = fields.map((field) => named(field, 1));
  for (const parts of [2, Infinity]) {
    const uses = new Map<string, number>();
    for (const heading of headings) uses.set(heading, (uses.get(heading) ?? 0) + 1);
    headings = headings.map((heading, i) => (uses.get(heading)! > 1 ? named(fields[i], parts) : heading));
  }
  return headings;
}

function meansTheSame(key: Value, cell: Value | undefined): boolean {
  if (key === cell || cell === undefined) return key === cell;
  if (optionType(key)) return optionType(key) === optionType(cell);
  return typeof key === "string" && possibleDates(key).some((day) => possibleDates(cell).includes(day));
}

/** A map's keys make a column, unless the records repeat them. */
function tableOf({ fields, rows }: Records): Table {
  const isRepeated = (i: number): boolean =>
    fields.some(({ isKey }, other) => !isKey && rows.every((row) => meansTheSame(row[i] ?? "", row[other])));
  const kept = fields.flatMap(({ isKey }, i) => (isKey && isRepeated(i) ? [] : i));
  const headings = headingsOf(kept.map((i) => fields[i]));
  const body = rows.map((row) => kept.map((i) => row[i] ?? ""));
  return kept.every((i) => /^\d+$/.test(fields[i].path.at(-1)!)) ? body : [headings, ...body];
}

/** Each list of records is a sheet. What the document says once, such as the underlying's price, stands above it. */
export function readJson(text: string, fileName: string): FileSheet[] {
  measure(text, fileName);
  const { titles, lists } = flatten(parse(text, fileName), fileName);
  const size = ({ rows, fields }: Records): number => rows.length * fields.length;
  const largest = lists.reduce<Records | undefined>((a, b) => (a && size(a) >= size(b) ? a : b), undefined);
  if (!largest) {
    const said = titles.find(
      ([{ path }, value]) => /error|message|note|info/i.test(path.join()) && typeof value === "string",
    );
    const saying = said ? ` It says "${String(said[1]).slice(0, 150)}".` : "";
    throw missingData(`${fileName} is JSON with no list of records in it.${saying} Download the data again.`);
  }
  const lastKeys = ({ fields }: Records): string => fields.map(({ path }) => path.at(-1)).join();
  const kept = lists.filter(
    (list) => size(list) >= SMALLEST_SHARE * size(largest) || lastKeys(list) === lastKeys(largest),
  );
  const height = kept.reduce((sum, { rows }) => sum + rows.length + titles.length, 0);
  refuseLargeTable(
    fileName,
    height,
    kept.reduce((widest, { fields }) => Math.max(widest, fields.length), 2),
  );
  const names = headingsOf(kept);
  return kept.map((list, i) => {
    // What stands beside another list is that list's own.
    const foreign = kept.filter((other) => other !== list).map(({ path }) => path.slice(0, -1));
    const isUnder = (path: readonly string[], parent: readonly string[]): boolean =>
      parent.every((key, at) => path[at] === key);
    const own = titles.filter(
      ([{ path }]) => !foreign.some((parent) => isUnder(path, parent) && !isUnder(list.path, parent)),
    );
    const labels = headingsOf(own.map(([field]) => field));
    const above: Table = own.length === 0 ? [] : [...own.map(([, value], at) => [labels[at], value]), []];
    return { name: kept.length > 1 ? names[i] : undefined, rows: above.concat(tableOf(list)) };
  });
}
