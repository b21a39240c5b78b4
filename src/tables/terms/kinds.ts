import { badInput, type CvsError } from "../../errors";
import { type Day, isoDate } from "../../time/day";
import { type Cell, isBlank, quoted } from "../cells";
import { parseDate } from "../dates";
import { isPercentText, parseNumber } from "../numbers";

/** A point is a time or a level, which only a market can resolve. */
export interface CurvePoint {
  readonly point: string | number;
  readonly value: number;
}
export type Curve = readonly CurvePoint[];

/** How one term's value is read. */
export interface Kind<Value> {
  readonly read: (cell: Cell, key: string) => Value;
  /** Present where the term may be a curve. */
  readonly fromCurve?: (points: readonly (readonly [Cell, Cell])[], key: string) => Value;
  /** A blank cell may arrive as 0, so 0 means "not set" unless it is a value that the term can take. */
  readonly takesZero?: boolean;
  /** No blank cell arrives as the text "0", so where leaving the term unset would cost money, that is read and refused. */
  readonly refusesZero?: boolean;
  /** Several values, with spaces between. */
  readonly isList?: boolean;
}

function refusal(key: string, cell: Cell, wanted: string): CvsError {
  return badInput(`${key}: ${quoted(cell)} is not valid. Give ${wanted}.`);
}

/** Case, spaces, hyphens and underscores do not matter in a key or a choice. */
export function plainName(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

export function choice<const Option extends string>(...options: Option[]): Kind<Option> {
  return {
    read(cell, key): Option {
      const found = options.find((option) => typeof cell === "string" && plainName(option) === plainName(cell));
      if (found === undefined) throw refusal(key, cell, `one of ${options.join(", ")}`);
      return found;
    },
  };
}

/** Prefixes the argument's name to a refusal from a reader that does not know it. */
export function naming<Value>(key: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error && !error.message.startsWith(`${key}:`)) error.message = `${key}: ${error.message}`;
    throw error;
  }
}

/** `wanted` finishes the sentence "Give …". */
export function numberWhere(isValid: (x: number) => boolean, wanted: string): Kind<number> {
  return {
    takesZero: isValid(0),
    read(cell, key): number {
      // Nobody gives an amount or a count to three decimals, but much of Europe writes 100,000 as 100.000.
      if (/notional|paths/i.test(key) && typeof cell === "string" && /^[1-9]\d{0,2}\.\d{3}$/.test(cell.trim())) {
        throw refusal(key, cell, `${cell.replace(".", "")} with no separator, if the point marks thousands`);
      }
      const value = naming(key, () => parseNumber(cell));
      if (value === undefined || !isValid(value)) throw refusal(key, cell, wanted);
      return value;
    },
  };
}

export function positive(example: string): Kind<number> {
  return numberWhere((x) => x > 0 && x < 1e15, `a positive number, such as ${example}`);
}

export function between(low: number, high: number, example: string): Kind<number> {
  return numberWhere((x) => x >= low && x <= high, `a number from ${low} to ${high}, such as ${example}`);
}

export function whole(low: number, high: number): Kind<number> {
  return numberWhere((x) => Number.isInteger(x) && x >= low && x <= high, `a whole number from ${low} to ${high}`);
}

/** A swap level. A cell that shows 18.9% holds 0.189, which would be a costly misreading. */
export const volPoints: Kind<number> = {
  read(cell, key) {
    const value = positive("18.9").read(cell, key);
    const points = isPercentText(cell) ? Number((100 * value).toPrecision(15)) : value;
    if (points > 1000) throw refusal(key, cell, "vol points, such as 18.9");
    if (points >= 1 || isPercentText(cell)) return points;
    const meant = Number((100 * value).toPrecision(12));
    throw badInput(
      `${key}: ${quoted(cell)} is below 1 vol point. For ${meant}% type ${meant}; for a real ${value} type the text "${value}%".`,
    );
  },
};

/** A vol as a decimal, given as one (0.1, 10%) or, from 1 up, in points (10). */
export const anyVol: Kind<number> = {
  takesZero: true,
  read(cell, key): number {
    const value = between(0, 400, "10%").read(cell, key);
    return value >= 1 && !isPercentText(cell) ? value / 100 : value;
  },
};

export const flag: Kind<boolean> = {
  read(cell, key) {
    const word = String(cell).trim().toLowerCase();
    // Joining a TRUE or FALSE cell to text gives the word in Excel's own language.
    if (/^(true|yes|1|wahr|vrai|verdadero|vero|waar|verdadeiro|sant|prawda|истина|ja|oui)$/.test(word)) return true;
    if (/^(false|no|0|falsch|faux|falso|onwaar|falskt|fałsz|ложь|nein|non)$/.test(word)) return false;
    throw refusal(key, cell, "true or false");
  },
};

export const date: Kind<Day> = {
  read(cell, key) {
    const day = naming(key, () => parseDate(cell));
    if (day === undefined) throw refusal(key, cell, "a date, such as 2026-06-19");
    return day;
  },
};

/** Rising. One date may have spaces of its own. */
export const dates: Kind<readonly Day[]> = {
  isList: true,
  read(cell, key) {
    const isOne = typeof cell !== "string" || naming(key, () => parseDate(cell)) !== undefined;
    const parts = isOne ? [cell] : cell.split(/[\s,]+/).filter(Boolean);
    const days = parts.map((part) => date.read(part, key)).sort((a, b) => a - b);
    const twice = days.find((day, i) => day === days[i - 1]);
    if (twice !== undefined) throw badInput(`${key}: ${isoDate(twice)} is given twice. Check the dates.`);
    if (days.length > 0) return days;
    throw refusal(key, cell, 'dates with spaces between, such as "2026-03-13 2026-03-16"');
  },
};

/** A price that stands in for a close. */
export const agreedLevel: Kind<number> = {
  refusesZero: true,
  read(cell, key) {
    if (isPercentText(cell)) throw refusal(key, cell, "a price, such as 4164, and not a percentage");
    return positive("4164").read(cell, key);
  },
};

/** No trade is capped at more than this many strikes, so a larger cap was meant in vol points. */
const LARGEST_CAP = 10;

export const capMultiple: Kind<number> = {
  read(cell, key) {
    const cap = numberWhere((x) => x > 1, "a multiple of the strike above 1, such as 2.5").read(cell, key);
    if (cap <= LARGEST_CAP) return cap;
    throw badInput(
      `${key}: ${quoted(cell)} is over ${LARGEST_CAP} times the strike. Give a multiple, such as 2.5; for a cap in ` +
        `vol points, set capLevel=${cap} instead.`,
    );
  },
};

export const text: Kind<string> = { read: (cell) => String(cell).trim() };

/** A time or a level, kept as typed until there is a market to read it against. */
export const unresolved: Kind<string | number> = {
  read(cell, key) {
    if (typeof cell === "string") return cell.trim();
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    throw refusal(key, cell, "a number or text");
  },
};

/** "3M:0.3 1Y:0" as pairs, or undefined for text that has no colon. */
function curvePairs(cell: Cell, key: string): [string, string][] | undefined {
  if (typeof cell !== "string" || !cell.includes(":")) return undefined;
  const pairs = cell
    .trim()
    .replace(/\s*:\s*/g, ":")
    .split(/,?\s+/)
    .map((pair) => pair.split(":"));
  if (pairs.every((pair) => pair.length === 2 && pair[0] !== "" && pair[1] !== "")) return pairs as [string, string][];
  throw refusal(key, cell, 'a curve of point:value pairs with spaces between, such as "3M:0.3 1Y:0.25"');
}

function readCurve(values: Kind<number>, points: readonly (readonly [Cell, Cell])[], key: string): Curve {
  return points.map(([point, value]) => ({
    point: unresolved.read(point, key),
    value: values.read(value === null || value === "" ? 0 : value, key),
  }));
}

/** One value of the first kind, or a curve of the second. */
export function orCurve<Value>(single: Kind<Value>, values: Kind<number>): Kind<Value | Curve> {
  return {
    takesZero: single.takesZero,
    fromCurve: (points, key) => readCurve(values, points, key),
    read(cell, key): Value | Curve {
      const pairs = curvePairs(cell, key);
      return pairs ? readCurve(values, pairs, key) : single.read(cell, key);
    },
  };
}

export function numberOrCurve(values: Kind<number>): Kind<number | Curve> {
  return orCurve(values, values);
}

export function curve(values: Kind<number>, example: string): Kind<Curve> {
  const refuse = (cell: Cell, key: string): never => {
    throw refusal(key, cell, `a curve, such as "${example}"`);
  };
  return orCurve({ read: refuse }, values);
}

function readEvents(points: readonly (readonly Cell[])[], key: string): Curve {
  const events = points.map(([day, size = null, ...rest]) => {
    const value = isBlank(size) ? NaN : anyVol.read(size, key);
    if (value === 0 || value >= 1 || rest.length > 0) throw refusal(key, size, "the deviation of the move, such as 8%");
    return { point: isoDate(date.read(day, key)), value };
  });
  events.sort((a, b) => a.point.localeCompare(b.point));
  const twice = events.find(({ point }, i) => point === events[i - 1]?.point);
  if (twice) throw badInput(`${key}: ${twice.point} is given twice. Remove one.`);
  return events;
}

/** "2026-02-26:8% 2026-05-28", by rising date. An event with no size has the value NaN. */
export const eventList: Kind<Curve> = {
  fromCurve: readEvents,
  read(cell, key): Curve {
    if (typeof cell !== "string") return readEvents([[cell]], key);
    const items = cell
      .trim()
      .replace(/\s*:\s*/g, ":")
      .split(/,?\s+/);
    return readEvents(
      items.map((item) => item.split(":")),
      key,
    );
  },
};
