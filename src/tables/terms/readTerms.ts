import { badInput } from "../../errors";
import { type Argument, type Cell, type Cells, isBlank, quoted, refuseErrorCell, toCells } from "../cells";
import { splitIfOneColumn } from "../file/delimited";
import { fold } from "../monthNames";
import { inDateOrder } from "../times";
import { refuseUnnamedCurve, withCurvesAsRows } from "./curveTables";
import { knownKey, termKey } from "./keys";
import { type Kind, text as asText } from "./kinds";
import { writtenRate } from "./rates";
import { asTyped, unquoted } from "./spelling";
import { formatTerm, TERM_KINDS, type TermKey, type Terms } from "./terms";

export { termKey };

const HEADING =
  /^(?:terms?|keys?|settings?|param[ae]t(?:er|re|ro|ri)s?|name|field|item|input|schlussel|begriff|cle|clave|chiave|nom|nombre|nome|параметр|項目|项目|参数|항목)$/;
const VALUE_HEADING = /^(?:values?|wert|valeur|valor|valore|waarde|значение|値|值|값)$/;
/** "cap;2,5": a file's line that Excel left in one cell. */
const WHOLE_LINE = /^"?[a-z][\w ]*"?[,;\t|][^=]*$/i;
const NOTE_HEADING = /^(?:notes?|comments?|remarks?|description|meaning|units?|status|kommentar|commentaire)$/;
const WRITTEN_KINDS = { ...TERM_KINDS, rate: writtenRate, dividend: writtenRate };
const MOST_ROWS = 10_000;
/** A comma separates terms only before another key, since "cap=2,5" has a decimal comma. */
const SEPARATOR = /[;\r\n]|,(?=\s*[a-z][\w ]*=)/i;

/** A key with the cells after it: a value, or a point and a value. */
interface Entry {
  readonly key: TermKey;
  readonly cells: readonly Cell[];
}

function entriesInText(text: string, where: string): Entry[] {
  const parts = unquoted(text.normalize("NFKC"))
    .split(SEPARATOR)
    .filter((part) => part.trim() !== "");
  return parts.map((part) => {
    const equals = part.indexOf("=");
    if (equals > 0) return { key: knownKey(part.slice(0, equals), where), cells: [part.slice(equals + 1).trim()] };
    throw badInput(`${where}: ${quoted(part.trim())} is not key=value. Write terms as in "type=conditional; cap=2.5".`);
  });
}

function isHeader([head, ...cells]: readonly Cell[], isFirst: boolean): boolean {
  const says = (words: RegExp, cell: Cell): boolean => typeof cell === "string" && words.test(fold(cell).trim());
  if (typeof head !== "string" || termKey(head)) return false;
  return cells.some((cell) => says(VALUE_HEADING, cell)) || (isFirst && cells.length > 0 && says(HEADING, head));
}

/** Those at the end stay, since a column of values that are all 0 looks empty. */
function withoutEmptyColumns(rows: Cells): Cells {
  const filled = new Set(rows.flatMap((row) => row.flatMap((cell, column) => (isBlank(cell) ? [] : [column]))));
  const last = [...filled].reduce((a, b) => Math.max(a, b), 0);
  return filled.size < 2 ? rows : rows.map((row) => row.filter((_, column) => column > last || filled.has(column)));
}

/** A row, and its place in the range. */
type Placed = readonly [row: readonly Cell[], place: number];

/** The rows of keys and values, without margins, notes, comments, headers or titles over one. */
function tidied(cells: Cells, name: string): Placed[] {
  const used = cells.slice(0, cells.findLastIndex((row) => !row.every(isBlank)) + 1);
  if (used.length > MOST_ROWS) throw badInput(`${name}: it has over ${MOST_ROWS} rows. Select only the terms.`);
  const split = used.length > 1 ? splitIfOneColumn(used, name, WHOLE_LINE) : used;
  const placed = withCurvesAsRows(withoutEmptyColumns(split));
  const rows = placed.map(([row]) => row);
  const isTitle = (row: readonly Cell[]): boolean =>
    row.slice(1).every(isBlank) && !String(row[0]).includes("=") && !termKey(String(row[0]));
  const first = rows.findIndex((row) => !isTitle(row));
  const top = first >= 0 && isHeader(rows[first], true) ? first : -1;
  const lastTitle = placed[first]?.[2] ? first : top;
  const isComment = ([head]: readonly Cell[]): boolean => typeof head === "string" && /^\s*(?:# |\/\/)/.test(head);
  const isNote = (rows[top] ?? []).map((cell) => typeof cell === "string" && NOTE_HEADING.test(fold(cell).trim()));
  return placed.flatMap(([row, place, isFromTable], i): Placed[] => {
    if (isFromTable) return [[row, place]];
    return i <= lastTitle || isHeader(row, false) || isComment(row)
      ? []
      : [[row.filter((_, at) => !isNote[at]), place]];
  });
}

function entriesInRow(row: readonly Cell[], where: string): Entry[] {
  const [head, ...cells] = row;
  const filled = row.filter((cell) => !isBlank(cell));
  if (filled.length === 0) return [];
  const isText = (cell: Cell): cell is string => typeof cell === "string" && (/=./.test(cell) || row.length === 1);
  if (filled.every(isText)) return filled.flatMap((text) => entriesInText(text, where));
  refuseUnnamedCurve(row, where);
  if (typeof head !== "string" || isBlank(head)) {
    throw badInput(
      `${where}: ${quoted(filled[0])} has no key to its left. Give two columns, or text such as "cap=2.5".`,
    );
  }
  const key = knownKey(head, where);
  const extra = cells.slice(2).find((cell) => !isBlank(cell));
  if (extra !== undefined)
    throw badInput(`${where}: ${key} has an extra cell, ${quoted(extra)}. Select only the terms.`);
  return [{ key, cells: cells.slice(0, 2) }];
}

function readValue(key: TermKey, kind: Kind<unknown>, rows: Cells): unknown {
  const isPoint = (cells: readonly Cell[]): boolean => cells.length === 2 && !isBlank(cells[0]);
  const isCurve =
    rows.some((cells) => !isBlank(cells[1])) ||
    // A curve's value of 0 looks blank, so several rows, or a tenor, also mark a curve.
    (rows.every(isPoint) && (rows.length > 1 || /^\d+\s*[dwmy]$/i.test(String(rows[0][0]))));
  if (kind.fromCurve && isCurve) {
    const points = rows.filter((cells) => cells.some((cell) => !isBlank(cell)));
    if (points.every((cells) => cells.length === 2)) return kind.fromCurve(points as [Cell, Cell][], key);
    throw badInput(`${key}: it is given both as one value and as a curve. Remove one of them.`);
  }
  const extra = rows.find((cells) => !isBlank(cells[1]));
  if (extra)
    throw badInput(`${key}: it takes one value, but ${quoted(extra[1])} follows ${quoted(extra[0])}. Remove one.`);
  const values = rows
    .map(([cell]) => cell)
    .filter((cell) =>
      cell === "0" ? kind.takesZero || kind.refusesZero : cell === 0 ? kind.takesZero : !isBlank(cell),
    )
    .map((cell) => kind.read(cell, key) as Terms[TermKey]);
  const [first, ...others] = values.map((value) => (value === undefined ? "none" : formatTerm(value)));
  const other = others.find((value) => value !== first);
  if (other === undefined) return values[0];
  throw badInput(`${key}: it is set twice, to ${first} and to ${other}. Remove one.`);
}

function termsIn(cells: Cells, name: string, isStored: boolean): Terms {
  const byKey = new Map<TermKey, (readonly Cell[])[]>();
  for (const [row, place] of tidied(cells, name)) {
    const where = cells.length > 1 ? `${name}, row ${place + 1}` : name;
    for (const cell of row) refuseErrorCell(where, cell);
    for (const { key, cells: values } of entriesInRow(row, where)) {
      if (!byKey.has(key)) byKey.set(key, []);
      byKey.get(key)!.push(TERM_KINDS[key] === asText ? values : values.map(asTyped));
    }
  }
  const [order, checks] = (["dateOrder", "checks"] as const).map((key) =>
    readValue(key, TERM_KINDS[key], byKey.get(key) ?? [[null]]),
  ) as [Terms["dateOrder"], Terms["checks"]];
  // A block with `error` is what CALIBRATE spilled.
  const kinds = isStored || byKey.has("error") || checks === false ? WRITTEN_KINDS : TERM_KINDS;
  const entries = [...byKey].map(([key, rows]) => {
    const dated =
      order && kinds[key] !== asText ? rows.map((row) => row.map((cell) => inDateOrder(cell, order))) : rows;
    return [key, readValue(key, kinds[key], dated)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Terms;
}

/** Terms from text such as "type=conditional; cap=2.5", or from rows of key and value, among which may be curves. */
export function readTerms(argument: Argument, name: string = "terms"): Terms {
  return termsIn(toCells(name, argument), name, false);
}

/** The settings in a SURFACE table, which were accepted when it was fitted. */
export function readStoredTerms(settings: string): Terms {
  return termsIn([[settings]], "market", true);
}
