import { badInput, type CvsError, shown } from "../../errors";
import { type Day, isoDate } from "../../time/day";
import { type Cell, isBlank, quoted } from "../cells";
import { parseDate } from "../dates";
import { isPercentText, parseNumber } from "../numbers";
import { asTyped, byPlainName, plainName, saysNone, unquoted } from "./spelling";

export { plainName };

/** A point is a time or a level, which only a market can resolve. */
export interface CurvePoint {
  readonly point: string | number;
  readonly value: number;
  /** In a rate curve: the value is the discount factor to this point. */
  readonly isDiscount?: boolean;
}
export type Curve = readonly CurvePoint[];
export type Points = readonly (readonly [point: Cell, value: Cell])[];
/** What may follow a number, and what it multiplies the number by. */
export type Units = readonly (readonly [RegExp, number])[];

/** How one term's value is read. */
export interface Kind<Value> {
  readonly read: (cell: Cell, key: string) => Value;
  /** Present where the term may be a curve. */
  readonly fromCurve?: (points: Points, key: string) => Value;
  /** Present where a bare number would not read back as itself. */
  readonly format?: (value: number) => string;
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

/** `otherNames` have commas between. */
export function choice<const Option extends string>(
  options: readonly Option[],
  otherNames: Partial<Record<NoInfer<Option>, string>> = {},
): Kind<Option> {
  const named = byPlainName(options, otherNames);
  return {
    read(cell, key): Option {
      const found = typeof cell === "string" ? named.get(plainName(cell)) : undefined;
      if (found === undefined) throw refusal(key, cell, `one of ${options.join(", ")}`);
      return found;
    },
  };
}

/** A term that a trade may do without, so that "none" leaves it unset. */
export function orNone<Value>(kind: Kind<Value>): Kind<Value | undefined> {
  return { ...kind, read: (cell, key) => (saysNone(cell) ? undefined : kind.read(cell, key)) };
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
export function numberWhere(isValid: (x: number) => boolean, wanted: string, units: Units = []): Kind<number> {
  return {
    takesZero: isValid(0),
    read(cell, key): number {
      const typed = asTyped(cell);
      const [unit, size] = (typeof typed === "string" && units.find(([words]) => words.test(typed))) || [];
      const number = naming(key, () => parseNumber(unit ? String(typed).replace(unit, "") : typed));
      const value = number && size ? shown(number * size, 15) : number;
      if (value === undefined || !isValid(value)) throw refusal(key, cell, wanted);
      return value;
    },
  };
}

/** A price, a size or a count, which is a share of nothing. */
export function positive(example: string, units?: Units): Kind<number> {
  const { read } = numberWhere((x) => x > 0 && x < 1e15, `a positive number, such as ${example}`, units);
  return {
    read(cell, key): number {
      if (isPercentText(cell)) throw refusal(key, cell, `a number, such as ${example}, and not a percentage`);
      return read(cell, key);
    },
  };
}

const MULTIPLES: Units = [
  [/(?<=\d) ?(?:k|thousand)$/i, 1e3],
  [/(?<=\d) ?(?:m|mm|mn|mil|mio|mln|million)$/i, 1e6],
  [/(?<=\d) ?(?:bn|billion)$/i, 1e9],
];
const CURRENCY_CODE = /^(?:USD|EUR|GBP|JPY|CHF|HKD|AUD|CAD|KRW) ?| ?(?:USD|EUR|GBP|JPY|CHF|HKD|AUD|CAD|KRW)$/i;

/** Such as 250000, 250k, 1.5m or USD 2mm. */
export function amount(example: string): Kind<number> {
  const { read } = positive(example, MULTIPLES);
  return {
    read(cell, key): number {
      if (typeof cell !== "string") return read(cell, key);
      const digits = cell.trim().replace(CURRENCY_CODE, "");
      // Nobody gives an amount or a count to three decimals, but much of Europe writes 100,000 as 100.000.
      if (/^[$€£¥]? ?[1-9]\d{0,2}\.\d{3} ?[$€£¥]?$/.test(digits)) {
        throw refusal(key, cell, `${digits.replace(".", "")} with no separator, if the point marks thousands`);
      }
      if (/,\d{3} ?[mb]/i.test(digits)) throw refusal(key, cell, "it in full, as the comma could mark decimals");
      return read(digits, key);
    },
  };
}

export function between(low: number, high: number, example: string): Kind<number> {
  return numberWhere((x) => x >= low && x <= high, `a number from ${low} to ${high}, such as ${example}`);
}

export function whole(low: number, high: number, units?: Units): Kind<number> {
  const isValid = (x: number): boolean => Number.isInteger(x) && x >= low && x <= high;
  return numberWhere(isValid, `a whole number from ${low} to ${high}`, units);
}

export const VOL_POINTS: Units = [[/(?<=\d) ?(?:v|vols?|(?:vol )?(?:pts?|points?))$/i, 1]];
export const TIMES: Units = [[/^[x×] ?| ?(?:[x×]|times)(?: (?:the )?strike)?$/i, 1]];
const anyPoints = numberWhere((x) => x > 0, "a positive number, such as 18.9", VOL_POINTS);

/** A swap level. A cell that shows 18.9% holds 0.189, which would be a costly misreading. */
export const volPoints: Kind<number> = {
  read(cell, key) {
    const value = anyPoints.read(cell, key);
    const points = isPercentText(asTyped(cell)) ? Number((100 * value).toPrecision(15)) : value;
    if (points > 1000) throw refusal(key, cell, "vol points, such as 18.9");
    if (points >= 1 || points !== value) return points;
    const meant = Number((100 * value).toPrecision(12));
    throw badInput(
      `${key}: ${quoted(cell)} is below 1 vol point. For ${meant}% type ${meant}; for a real ${value} type the text "${value}%".`,
    );
  },
};

/** In vol points. Above this a strike is more likely the confirmation's variance strike, which is its square. */
const HIGHEST_STRIKE = 200;

export const volStrike: Kind<number> = {
  format: (points) => (points < 1 || points > HIGHEST_STRIKE ? `${points}%` : String(points)),
  read(cell, key) {
    const points = volPoints.read(cell, key);
    if (points <= HIGHEST_STRIKE || isPercentText(cell)) return points;
    throw badInput(
      `${key}: ${quoted(cell)} looks like a variance strike. Give its root, ${shown(Math.sqrt(points))} vol points; ` +
        `for a real ${points} type the text "${points}%".`,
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
    if (/^(true|yes|y|on|1|wahr|vrai|verdadero|vero|waar|verdadeiro|sant|prawda|истина|ja|oui)$/.test(word))
      return true;
    if (/^(false|no|n|off|0|falsch|faux|falso|onwaar|falskt|fałsz|ложь|nein|non)$/.test(word)) return false;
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
export const agreedLevel: Kind<number> = { ...positive("4164"), refusesZero: true };

/** 100% of the initial level is that level, which is what an unset reference means. */
export const referenceLevel: Kind<number | undefined> = {
  read: (cell, key) =>
    /^(?:100(?:[.,]0+)? ?%|atm|spot)$/i.test(String(cell)) ? undefined : positive("4164").read(cell, key),
};

/** No trade is capped at more than this many strikes, so a larger cap was meant in vol points. */
const LARGEST_CAP = 10;

export const capMultiple: Kind<number> = {
  read(cell, key) {
    const cap = numberWhere((x) => x > 1, "a multiple of the strike above 1, such as 2.5", TIMES).read(cell, key);
    if (cap <= LARGEST_CAP) return cap;
    throw badInput(
      `${key}: ${quoted(cell)} is over ${LARGEST_CAP} times the strike. Give a multiple, such as 2.5; for a cap in ` +
        `vol points, set capLevel=${cap} instead.`,
    );
  },
};

export const text: Kind<string> = { read: (cell) => unquoted(String(cell)) };

/** A time or a level, kept as typed until there is a market to read it against. */
export const unresolved: Kind<string | number> = {
  read(cell, key) {
    if (typeof cell === "string") return String(asTyped(cell));
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    throw refusal(key, cell, "a number or text");
  },
};

/** "3M:0.3 1Y:0" as pairs, or undefined for text that has no colon. */
export function curvePairs(cell: Cell, key: string): [string, string][] | undefined {
  if (typeof cell !== "string" || !cell.includes(":")) return undefined;
  const pairs = cell
    .trim()
    .replace(/\s*:\s*/g, ":")
    .replace(/(?<=\d) (?=%|bp)/gi, "")
    .split(/,?\s+/)
    .map((pair) => pair.split(":"));
  if (pairs.every((pair) => pair.length === 2 && pair[0] !== "" && pair[1] !== "")) return pairs as [string, string][];
  throw refusal(key, cell, 'a curve of point:value pairs with spaces between, such as "3M:0.3 1Y:0.25"');
}

/** Without spaces or a time of day, with which a curve written as text would not read back. */
export function readPoint(cell: Cell, key: string): CurvePoint["point"] {
  const point = unresolved.read(cell, key);
  if (typeof point !== "string" || !/[\s:]/.test(point)) return point;
  const day = naming(key, () => parseDate(point));
  return day === undefined ? point.replace(/\s/g, "") : isoDate(day);
}

function readCurve(values: Kind<number>, points: Points, key: string): Curve {
  return points.map(([point, value]) => ({
    point: readPoint(point, key),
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
