// Any JSON document as lists of flat records. No vendor's layout is named: the shape of the data decides.
import { badInput } from "../../errors";
import { optionType } from "../chain/headings";
import { numberWithMark } from "../numbers";
import { MOST_CELLS, refuseLargeTable } from "./limits";

type Scalar = string | number | boolean | null;
type JsonObject = { readonly [key: string]: Json };
export type Json = Scalar | readonly Json[] | JsonObject;
export type Value = string | number;
type Path = readonly string[];

export interface Field {
  /** The keys that lead to it, from its record. */
  readonly path: Path;
  /** It holds the keys of a map, or the side that a list is named after. */
  readonly isKey?: boolean;
}

export interface Records {
  /** The keys that lead to the list, less those that are data. */
  readonly path: Path;
  readonly fields: Field[];
  readonly rows: (Value | undefined)[][];
}

type Stated = readonly [Field, Value];
/** Records, or lists of them, each with its key where they come from a map. */
type Collection<Item = Json> = {
  readonly path: Path;
  readonly items: readonly Item[];
  readonly keys?: readonly string[];
};
/** Values that are one column, where others are as many. */
type Series = Collection<Scalar>;

/** An object, with the objects inside it opened. */
interface Parts {
  readonly scalars: Stated[];
  readonly series: Series[];
  readonly collections: Collection[];
}

const [MOST_DEPTH, MOST_LISTS, MOST_TITLES] = [20, 200, 500];
/** A date, a time, a strike or an option's symbol. "1. open" and "52WeekHigh" are names. */
const DATA_KEY = /^[\d.]+$|^\d{1,4}[-/. ]?(?:\d\d?|[a-z]{3})[-/. ]?\d\d|\d{6}[CP]\d|^\d+[DWMY]$/i;
const LONGEST_NAME = 100;
const MANY = 8;
const INDEX: Field = { path: ["key"], isKey: true };

const isList = (json: Json): json is readonly Json[] => Array.isArray(json);
const isScalar = (json: Json): json is Scalar => typeof json !== "object" || json === null;

function valueOf(scalar: Scalar): Value {
  if (typeof scalar === "number") return Number.isFinite(scalar) ? scalar + 0 : "";
  if (typeof scalar !== "string") return scalar === null ? "" : scalar ? "TRUE" : "FALSE";
  const text = scalar.trim();
  return (text.includes(",") ? undefined : numberWithMark(text, ".")) ?? text;
}

/** Many objects that begin with the same field are records, whatever their keys look like. */
function areAlike(items: readonly Json[]): boolean {
  if (items.length < MANY) return false;
  const names = items.map((item) => (isScalar(item) || isList(item) ? undefined : Object.keys(item)[0]));
  return names[0] !== undefined && !DATA_KEY.test(names[0]) && names.every((name) => name === names[0]);
}

/** "calls" and "putExpDateMap" each name a side, and without it are the same list. */
function sideOf(key: string): { side: string; rest: string } | undefined {
  const words = key.split(/[_\s-]+|(?<=[a-z])(?=[A-Z])/);
  const at = words.findIndex((word) => word.length > 1 && optionType(word));
  return at < 0 ? undefined : { side: optionType(words[at])!, rest: words.toSpliced(at, 1).join("") };
}

class Flattener {
  readonly titles: Stated[] = [];
  readonly lists = new Map<string, Records & { readonly columns: Map<string, number> }>();
  private readonly aloneLessLonger = new Map<string, number>();
  private height = 0;
  private width = 0;
  /** Values copied from an object to its lists, which is work even where those hold no record. */
  private handedDown = 0;

  constructor(private readonly fileName: string) {}

  /** Counts the lists of objects under each name: those of one, less those of more. */
  survey(json: Json, name: string, depth: number): void {
    if (isScalar(json) || depth > MOST_DEPTH) return;
    if (!isList(json)) {
      for (const key in json) this.survey(json[key], key, depth + 1);
    } else if (json.length > 0 && !isScalar(json[0])) {
      if (name !== "")
        this.aloneLessLonger.set(name, (this.aloneLessLonger.get(name) ?? 0) + (json.length === 1 ? 1 : -1));
      for (const item of json) this.survey(item, "", depth + 1);
    }
  }

  private refuse(problem: string): never {
    throw badInput(`${this.fileName} is JSON with ${problem}. Save the table that you need as .csv.`);
  }

  private open(json: Json, path: Path, parts: Parts, depth: number): Parts {
    if (depth > MOST_DEPTH) this.refuse(`over ${MOST_DEPTH} levels`);
    refuseLargeTable(this.fileName, 1, parts.scalars.length + parts.series.length);
    if (parts.collections.length > MOST_LISTS) this.refuse(`over ${MOST_LISTS} different lists`);
    if (isScalar(json)) {
      parts.scalars.push([{ path }, valueOf(json)]);
      return parts;
    }
    const keys = isList(json) ? undefined : Object.keys(json);
    const items = isList(json) ? json : keys!.map((key) => json[key]);
    const isNamed = keys && !keys.every((key) => DATA_KEY.test(key)) && !areAlike(items);
    // Some feeds wrap each object in a list of one. A list that is usually longer, or is of one side, stays a list.
    const name = path.at(-1) ?? "";
    const isWrapper =
      !keys &&
      items.length === 1 &&
      !isScalar(items[0]) &&
      !isList(items[0]) &&
      !sideOf(name) &&
      (this.aloneLessLonger.get(name) ?? 1) > 0;
    if (isNamed) keys.forEach((key, i) => this.open(items[i], [...path, key.slice(0, LONGEST_NAME)], parts, depth + 1));
    else if (isWrapper) this.open(items[0], path, parts, depth + 1);
    else if (!items.every(isScalar)) parts.collections.push({ path, items, keys });
    else if (items.length > 0) parts.series.push({ path, items, keys });
    return parts;
  }

  private emit(path: Path, record: readonly Stated[]): void {
    const name = path.join("\n");
    if (!this.lists.has(name)) this.lists.set(name, { path, fields: [], rows: [], columns: new Map() });
    if (this.lists.size > MOST_LISTS) this.refuse(`over ${MOST_LISTS} different lists`);
    const { fields, rows, columns } = this.lists.get(name)!;
    const row: Value[] = [];
    for (const [field, value] of record) {
      const id = (field.isKey ? "\n" : "") + field.path.join("\n");
      if (!columns.has(id)) columns.set(id, fields.push(field) - 1);
      refuseLargeTable(this.fileName, this.height + 1, (this.width = Math.max(this.width, fields.length)));
      row[columns.get(id)!] = value;
    }
    this.height++;
    rows.push(row);
  }

  /** Series of one length stand side by side, and maps of values line up by their keys. */
  private emitColumns(path: Path, inherited: readonly Stated[], columns: readonly Series[]): void {
    const keys = columns[0].keys && [...new Set(columns.flatMap((column) => column.keys!))];
    refuseLargeTable(this.fileName, keys?.length ?? 0, columns.length);
    const fields = columns.map((column): Field => ({ path: column.path.length > 0 ? column.path : ["value"] }));
    const places = columns.map((column) => keys && new Map(column.keys!.map((key, i) => [key, i])));
    (keys ?? columns[0].items).forEach((key, row) => {
      const cells = columns.map(({ items }, i): Stated => [
        fields[i],
        valueOf(items[keys ? places[i]!.get(key as string)! : row] ?? null),
      ]);
      this.emit(path, [...inherited, ...(keys ? [[INDEX, valueOf(key)] as const] : []), ...cells]);
    });
  }

  /** Rows of bare values take their names from a list beside them of as many texts, or objects with a `name`. */
  private emitRows(
    path: Path,
    inherited: readonly Stated[],
    { items, keys }: Collection,
    { series, collections }: Parts,
  ): void {
    const rows = items as readonly (readonly Scalar[])[];
    const lists = [...series, ...collections].filter((list) => list.items.length === rows[0].length);
    const names = lists
      .map((list) => list.items.map((item) => (isScalar(item) || isList(item) ? item : item.name)))
      .find((texts) => texts.every((text) => typeof text === "string" && !DATA_KEY.test(text)));
    const index =
      keys ?? series.find((list) => list.path.at(-1) === "index" && list.items.length === rows.length)?.items;
    rows.forEach((row, at) => {
      refuseLargeTable(this.fileName, 1, row.length);
      const cells = row.map((cell, i): Stated => [
        { path: [String(names?.[i] ?? i + 1).slice(0, LONGEST_NAME)] },
        valueOf(cell),
      ]);
      this.emit(path, [...inherited, ...(index ? [[INDEX, valueOf(index[at])] as const] : []), ...cells]);
    });
  }

  /** An object with no list inside is a record. One with a list hands its own values down to that list's records. */
  visit(json: Json, path: Path, inherited: readonly Stated[], depth: number): void {
    const parts = this.open(json, [], { scalars: [], series: [], collections: [] }, depth);
    const { scalars, series, collections } = parts;
    const isTop = depth === 0;
    if (isTop) this.titles.push(...scalars.filter(([, value]) => value !== "").slice(0, MOST_TITLES));
    // A record's own field outranks one of the same name above it, being later in the row.
    const above = isTop ? [] : [...inherited, ...scalars];
    this.handedDown += above.length * (1 + collections.length);
    if (this.handedDown > 4 * MOST_CELLS) this.refuse("too many values for one table");
    const height = this.height;
    const groups = new Map<string, Series[]>();
    for (const each of series) {
      const side = each.path.slice(0, -1).map(sideOf).find(Boolean)?.side ?? "";
      const group = `${side} ${each.keys ? "keyed" : each.items.length}`;
      if (!groups.get(group)?.push(each)) groups.set(group, [each]);
    }
    const isGrid = ({ items }: Collection): boolean => items.every((item) => isList(item) && item.every(isScalar));
    for (const group of collections.some(isGrid) ? [] : groups.values()) {
      if (group.length < 2 && !group[0].keys) continue;
      const parent = group[0].path.slice(0, group.length > 1 ? -1 : undefined);
      const [own, sides] = this.place(path, parent);
      const columns = sides.length > 0 ? group.map((each) => ({ ...each, path: each.path.slice(-1) })) : group;
      this.emitColumns(own, [...above, ...sides], columns);
    }
    for (const collection of collections) {
      const [own, sides] = this.place(path, collection.path);
      const common = [...above, ...sides];
      if (isGrid(collection)) this.emitRows(own, common, collection, parts);
      else {
        const level = common.filter(([{ isKey }]) => isKey).length;
        const isExpiry = /exp/i.test(collection.path.at(-1) ?? "");
        const field: Field = { path: [isExpiry ? "expiry" : `key${level > 0 ? ` ${level + 1}` : ""}`], isKey: true };
        collection.items.forEach((item, i) => {
          // Schwab's keys are a date and the days left, as in 2024-03-15:58.
          const key = collection.keys?.[i].replace(/^(\d{4}-\d\d-\d\d):\d+$/, "$1");
          if (!isScalar(item))
            this.visit(item, own, key === undefined ? common : [...common, [field, valueOf(key)]], depth + 1);
        });
      }
    }
    if (!isTop && this.height === height && scalars.length > 0) this.emit(path, above);
  }

  /** Where a list's records go, and the side that its name gives them. */
  private place(above: Path, keys: Path): [Path, Stated[]] {
    const sides = keys.map(sideOf);
    const side = sides.find(Boolean)?.side;
    const path = [...above, ...keys.map((key, i) => sides[i]?.rest ?? key).filter((key) => key !== "")];
    return [path, side ? [[{ path: ["put/call"], isKey: true }, side]] : []];
  }
}

/** What the document says once, and its lists of records. */
export function flatten(json: Json, fileName: string): { titles: Stated[]; lists: Records[] } {
  const flattener = new Flattener(fileName);
  flattener.survey(json, "", 0);
  flattener.visit(json, [], [], 0);
  return { titles: flattener.titles, lists: [...flattener.lists.values()] };
}
