// A curve laid out as a table inside a terms range, rewritten as rows of key, point and value.
import { badInput } from "../../errors";
import { parseTenor } from "../../time/tenor";
import { type Cell, type Cells, isBlank, quoted } from "../cells";
import { possibleDates } from "../dates";
import { parseNumber } from "../numbers";
import { LONGEST_CURVE } from "../times";
import { termKey } from "./keys";
import { areSurelyPercent, mayBeDecimals } from "./rates";
import { plainName, saysNone } from "./spelling";
import { TERM_KINDS, type TermKey } from "./terms";

type Row = readonly Cell[];

/** Each with the unit of a bare number under it, the most exact first. */
const POINT_HEADINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:maturity|expiry|expiration|end|pillar|ex|exdividend)?dates?)$/, ""],
  [/^(?:tenor|term|maturity|expiry|time|t|calendar)?(?:in)?(?:days?|dte|dtm)(?:to(?:maturity|expiry))?$/, "D"],
  [/^(?:tenor|term|maturity|expiry|time|t)?(?:in)?weeks?$/, "W"],
  [/^(?:tenor|term|maturity|expiry|time|t)?(?:in)?months?(?:to(?:maturity|expiry))?$/, "M"],
  [/^(?:tenor|term|maturity|expiry|time|t)?(?:in)?(?:years?|yrs|yearfraction)(?:to(?:maturity|expiry))?$/, "Y"],
  [/^(?:tenors?|term|maturity|expiry|expiration|pillar|time|t)$/, ""],
];
const ZERO_RATE = /^(?:(?:zero(?:coupon)?|spot|interest|riskfree)?(?:rate|yield)s?(?:curve)?|zero(?:curve)?|r)$/;
const DISCOUNT = /^(?:discount(?:factors?|curve)?|df)$/;
const ANY_VALUE = /^(?:value|mid|amount|level|)$/;
const PERCENT = /(?:in\s*)?(?:%|\bper ?cent\b|(?<![a-z])pct\b)/i;
const BASIS_POINTS = /(?:in\s*)?(?<![a-z])bps?\b/i;

/** What a column of values holds. */
interface Values {
  readonly key: TermKey;
  readonly heading: string;
  readonly unit?: "%" | "bp" | "df";
}

function nameIn(heading: string): string {
  const bare = heading.replace(PERCENT, "").replace(BASIS_POINTS, "");
  return plainName(bare.replace(/\b(?:decimals?|continuous|p\.a\.)|[()[\],:]/gi, ""));
}

function pointRank(cell: Cell): number {
  return typeof cell === "string" ? POINT_HEADINGS.findIndex(([names]) => names.test(nameIn(cell))) : -1;
}

/** `title` is what the table as a whole is said to hold. */
function valuesUnder(heading: Cell, title?: Values): Values | undefined {
  if (typeof heading !== "string" || isBlank(heading)) return undefined;
  const name = nameIn(heading);
  const unit = PERCENT.test(heading) ? "%" : BASIS_POINTS.test(heading) ? "bp" : undefined;
  if (DISCOUNT.test(name)) return { key: "rate", heading, unit: "df" };
  const isGeneral = ANY_VALUE.test(name) || (title?.key === "dividend" && /^(?:yield|rate)$/.test(name));
  if (isGeneral) return title && { ...title, heading, unit: unit ?? title.unit };
  const key = ZERO_RATE.test(name) ? "rate" : termKey(name.replace(/curve$/, ""));
  if (!key || !TERM_KINDS[key].fromCurve) return undefined;
  return { key, heading, unit: unit ?? (key === title?.key && title.unit !== "df" ? title.unit : undefined) };
}

function isPoint(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return typeof cell === "number" && cell !== 0;
  const isTime = parseTenor(cell) !== undefined || possibleDates(cell).length > 0;
  return (
    !cell.includes("=") &&
    (isTime || /^\s*(?:[\d.,]+%?|o\/?n|t\/?n|[a-z]{3}[- ]?\d+|[a-z]\d\d?)\s*$/i.test(cell)) &&
    !termKey(cell)
  );
}

/** With the unit of its heading written into each cell. */
function withUnit({ key, heading, unit: stated }: Values, cells: Row): Row {
  const isBare = (cell: Cell): boolean => !isBlank(cell) && /^[-+−–]?[\d.,]+(?:e-?\d+)?$/i.test(String(cell).trim());
  const bare = cells.filter(isBare).map((cell) => parseNumber(String(cell).replace(",", ".")) ?? NaN);
  // By date, only the heading tells a yield of 1.3% from 1.3 of cash.
  const isYield = key === "dividend" && /yield/i.test(heading) && areSurelyPercent(bare);
  const unit = stated ?? (isYield ? "%" : undefined);
  if (!unit || !(key === "rate" || key === "dividend" || unit === "%")) return cells;
  if (unit === "%" && mayBeDecimals(bare)) {
    const first = bare.find(Boolean)!;
    throw badInput(
      `${key}: ${first} under ${quoted(heading)} could be ${first}%, or a cell that shows ${quoted(100 * first)}%. ` +
        "For decimals take the % out of the heading; otherwise type each value with its % sign.",
    );
  }
  return cells.map((cell) => (isBare(cell) ? `${cell}${unit}` : cell));
}

function curveRows(values: Values, points: Row, pointHeading: Cell, cells: Row): Row[] {
  const unit = POINT_HEADINGS[pointRank(pointHeading)]?.[1] ?? "";
  const isCount = (point: Cell): boolean =>
    unit !== "" && /^[\d.,]+$/.test(String(point)) && !(unit === "Y" && Number(point) <= LONGEST_CURVE);
  const isByDate = points.some((point) => possibleDates(point).length > 0);
  if (isByDate && nameIn(values.heading) === "dividend" && pointHeading !== null && !values.unit) {
    throw badInput('dividend: by date, it could be cash or a yield. Head it "Cash dividends" or "Dividend yield".');
  }
  return withUnit(values, cells).flatMap((cell, i) =>
    // In a table of several columns, a gap in one is no point of its curve.
    cell === "" || cell === null || saysNone(cell)
      ? []
      : [[values.key, isCount(points[i]) ? `${points[i]}${unit}` : points[i], cell]],
  );
}

/** A table that was found, from its first row up to the row `end`. */
interface Found {
  readonly curves: readonly Row[];
  readonly end: number;
}

/** The rows from `first` on that have a point in this column, and before it no key but the table's own. */
function bodyOf(rows: Cells, first: number, column: number, title?: Values): Cells {
  const isOwn = (row: Row): boolean =>
    (isPoint(row[column]) || (row[column] === 0 && !isBlank(row[column + 1]))) &&
    (column === 0 ||
      isBlank(row[0]) ||
      isPoint(row[0]) ||
      (title !== undefined && row[0] === title.heading) ||
      !termKey(String(row[0])));
  let end = first;
  while (end < rows.length && (rows[end].every(isBlank) || isOwn(rows[end]))) end++;
  return rows.slice(first, end);
}

function underHeader(rows: Cells, at: number, above?: Values): Found | undefined {
  const header = rows[at];
  const first = header.findIndex((cell) => pointRank(cell) >= 0);
  if (first < 0) return undefined;
  // In "rate | Days | Value" the first cell is the table's key, and heads no column.
  const beside = first === 1 && !isPoint(rows[at + 1]?.[0]) ? valuesUnder(header[0]) : undefined;
  const title = beside ?? above;
  const all = header.flatMap((cell, column) => {
    const values = beside && column === 0 ? undefined : valuesUnder(cell, title);
    return values ? { ...values, column } : [];
  });
  const below = all.length > 0 ? bodyOf(rows, at + 1, first, beside) : [];
  const body = below.filter((row) => !row.every(isBlank));
  if (body.length === 0) return undefined;
  const columnOf = (column: number): Row => body.map((row) => row[column] ?? null);
  // A column that repeats itself is the date of the curve, not of its points.
  const [place = first] = header
    .flatMap((cell, column) => (pointRank(cell) >= 0 && new Set(columnOf(column)).size === body.length ? column : []))
    .sort((a, b) => pointRank(header[a]) - pointRank(header[b]) || b - a);
  // Discount factors leave no doubt about compounding.
  const used = all.filter(
    ({ key, unit }) => key !== "rate" || unit === "df" || !all.some((each) => each.unit === "df"),
  );
  const curves = used.flatMap((values) => curveRows(values, columnOf(place), header[place], columnOf(values.column)));
  if (curves.length > 0) return { curves, end: at + 1 + below.length };
  throw badInput(`${used[0].key}: the column ${quoted(used[0].heading)} is empty. Fill it, or remove the table.`);
}

/** Points along one row, and under them a row for each curve. */
function across(rows: Cells, at: number): Found | undefined {
  const [corner, ...rest] = rows[at];
  const points = rest.slice(0, rest.findLastIndex((cell) => !isBlank(cell)) + 1);
  if (!(isBlank(corner) || pointRank(corner) >= 0) || points.length < 2 || !points.every(isPoint)) return undefined;
  const curves: Row[] = [];
  let end = at + 1;
  for (let values; (values = valuesUnder(rows[end]?.[0] ?? null)) && !isBlank(rows[end][points.length]); end++) {
    curves.push(...curveRows(values, points, corner, rows[end].slice(1, points.length + 1)));
  }
  return curves.length > 0 ? { curves, end } : undefined;
}

/** With no header: under a row that holds only the key, or beside a key that is given once or on each row. */
function underKey(rows: Cells, at: number, title: Values): Found | undefined {
  const isAlone = rows[at].slice(1).every(isBlank);
  const first = isAlone ? at + 1 : at;
  const headed = isAlone && rows[first] ? underHeader(rows, first, title) : undefined;
  if (headed) return headed;
  const column = isAlone && isPoint(rows[first]?.[0]) ? 0 : 1;
  const isOwn = (row: Row): boolean =>
    isPoint(row[column]) &&
    row.slice(column + 2).every(isBlank) &&
    (column === 0 || isBlank(row[0]) || row[0] === title.heading);
  let end = first;
  while (end < rows.length && isOwn(rows[end])) end++;
  const body = rows.slice(first, end);
  const isPlain = termKey(title.heading) !== undefined && body.every(([head]) => head === title.heading);
  if (isPlain || body.every((row) => isBlank(row[column + 1]))) return undefined;
  const [points, cells] = [column, column + 1].map((place) => body.map((row) => row[place] ?? null));
  return { curves: curveRows(title, points, null, cells), end };
}

/** Each row, with its place in the range. The rows of a table's curves take the place of its first. */
export function withCurvesAsRows(rows: Cells): (readonly [row: Row, place: number, isFromTable: boolean])[] {
  const result: (readonly [Row, number, boolean])[] = [];
  let plainUntil = 0;
  for (let at = 0; at < rows.length;) {
    const title = valuesUnder(rows[at][0] ?? null);
    const found =
      underHeader(rows, at) ?? across(rows, at) ?? (title && at >= plainUntil ? underKey(rows, at, title) : undefined);
    // The rest of a run of plain rows is no table either.
    if (title && !found)
      for (plainUntil = Math.max(plainUntil, at); rows[plainUntil]?.[0] === title.heading;) plainUntil++;
    for (const row of found?.curves ?? [rows[at]]) result.push([row, at, found !== undefined]);
    at = found?.end ?? at + 1;
  }
  return result;
}

/** For a row that has no key. */
export function refuseUnnamedCurve(row: Row, where: string): void {
  const [point, ...values] = row.filter((cell) => !isBlank(cell));
  if (!isPoint(point) || values.length === 0) return;
  throw badInput(
    `${where}: ${quoted(point)} looks like a point of a curve, but nothing says which. Head the table's columns, as ` +
      'in "Tenor" or "Days", and "Rate", "Discount factor" or "Dividend yield".',
  );
}
