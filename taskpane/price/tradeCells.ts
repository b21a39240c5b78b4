// The pane prices the very cells that it would write, so the sheet cannot come to another number.
import { badInput, shown } from "../../src/errors";
import type { Market } from "../../src/market/market";
import { hasSchedule, usualCalendar } from "../../src/product/schedule";
import { quoted } from "../../src/tables/cells";
import { scaleAt } from "../../src/tables/levels";
import { isPercentText, parseNumber } from "../../src/tables/numbers";
import { naming } from "../../src/tables/terms/kinds";
import { readTerms } from "../../src/tables/terms/readTerms";
import { SURFACE_SETTINGS, type TermKey } from "../../src/tables/terms/terms";
import type { CalendarName } from "../../src/time/calendar";
import { type Day, isoDate } from "../../src/time/day";
import { addTenor, parseTenor } from "../../src/time/tenor";
import { attempt } from "../outcome";
import type { Value } from "../sheets/plan";
import { EXCHANGE, FURTHER_TERMS, INITIAL_STATE, type TradeInputs } from "../state";
import { LINK_TERMS } from "../twoAssets/inputs";

type Unit = TradeInputs["boundUnit"];
type BoundName = "lower" | "upper";
/** What a trade's cells need of its market. */
export type Underlying = Pick<Market, "spot" | "date" | "exchange">;

/** A key and its value or, with no key, terms as text. */
export type TermRow = readonly [key: TermKey | "", value: Value];

export const CONTINUOUS: TermRow = ["observe", "continuous"];

/** The arguments of STRIKE, after the market. */
export interface TradeCells {
  readonly expiry: string;
  readonly lower: Value;
  readonly upper: Value;
  /** How the lower and the upper bound should be shown. */
  readonly boundFormats: readonly [Unit, Unit];
  readonly terms: readonly TermRow[];
}

/** A price level, or a fraction of spot. */
interface Bound {
  readonly unit: Unit;
  readonly value: number;
}

/** A formula reads a plain number in this range as a fraction, and one within ten times of spot as a level. */
const [LEAST_FRACTION, MOST_FRACTION, LEVEL_FACTOR] = [0.1, 3, 10];

function isFraction(value: number): boolean {
  return value >= LEAST_FRACTION && value <= MOST_FRACTION;
}

/** Undefined for no bound. A number that is absurd in the chosen unit was most likely meant in the other. */
export function readBound(name: BoundName, inputs: TradeInputs, spot: number): Bound | undefined {
  const text = inputs[name].trim();
  const value = text === "" ? 0 : naming(name, () => parseNumber(text));
  if (value === undefined || value < 0) {
    throw badInput(`${name}: ${quoted(text)} is not a bound. Type a positive number, or leave it blank for none.`);
  }
  if (value === 0) return undefined;
  if (isPercentText(text)) return { unit: "percent", value };
  if (inputs.boundUnit === "percent") {
    if (isFraction(value / 100)) return { unit: "percent", value: shown(value / 100, 15) };
    throw badInput(
      `${name}: ${value}% of spot is far from it. Type 90 for 90%, or switch the bounds to levels. ` +
        `If you do mean it, type ${value}% with its sign.`,
    );
  }
  if (value >= spot / LEVEL_FACTOR && value <= spot * LEVEL_FACTOR) return { unit: "level", value };
  throw badInput(
    `${name}: ${value} is ${shown((100 * value) / spot, 2)}% of spot ${shown(spot)}. ` +
      "Type a level nearer spot, or a percentage with its % sign.",
  );
}

export function levelOf({ unit, value }: Bound, spot: number): number {
  return unit === "level" ? value : value * spot;
}

/** The same corridor, typed in the other unit. An entry that cannot be read is left as it is. */
export function withBoundUnit(inputs: TradeInputs, boundUnit: Unit, spot: number): TradeInputs {
  const converted = (name: BoundName): string => {
    const bound = attempt(() => readBound(name, inputs, spot)).value;
    if (!bound) return inputs[name];
    const level = levelOf(bound, spot);
    const text = String(shown(boundUnit === "level" ? level : (100 * level) / spot, 8));
    const reads = attempt(() => readBound(name, { ...inputs, boundUnit, [name]: text }, spot));
    return reads.problem ? `${shown((100 * level) / spot, 8)}%` : text;
  };
  return { ...inputs, boundUnit, lower: converted("lower"), upper: converted("upper") };
}

function readNotional(text: string): number {
  const [, digits, suffix] = /^(.*?)\s*([km]?)$/is.exec(text.trim())!;
  const value = naming("notional", () => parseNumber(digits));
  if (value !== undefined && value > 0 && !isPercentText(digits)) {
    return value * (suffix === "" ? 1 : suffix.toLowerCase() === "k" ? 1e3 : 1e6);
  }
  throw badInput(`notional: ${quoted(text)} is not a size. Type one such as 100,000 or 100k; to sell, choose Short.`);
}

/** A formula counts a tenor from the market's date, so one that counts from `from` is given as a date. */
export function expiryFrom(from: Day | undefined, expiry: string): string {
  const tenor = parseTenor(expiry.trim());
  return tenor && from !== undefined ? isoDate(addTenor(from, tenor)) : expiry.trim();
}

/** The terms that no strip replicates. */
export const LIMITS = ["cap", "capLevel", "floor", "knockOut"] as const;

const NUMBER_TERMS: readonly TermRow[0][] = ["strike", "days", "initialLevel", "finalLevel", ...LIMITS, ...LINK_TERMS];

/** Not 0, which some builds of Excel also send for a blank cell. */
function isPlainNumber(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && Number(text) !== 0;
}

/** The rows whose value is not blank. A plain number becomes one, or Excel would flag it as text. */
export function filledRows(rows: readonly (readonly [TermRow[0], string | undefined])[]): TermRow[] {
  const valueOf = (key: TermRow[0], text: string): Value =>
    NUMBER_TERMS.includes(key) && isPlainNumber(text) ? Number(text) : text;
  return rows.flatMap(([key, text]) => (text?.trim() ? [[key, valueOf(key, text.trim())] as const] : []));
}

/** What the pane's `exchange` stands for. A market with no date has no days to count. */
export function exchangeCalendar({ date, exchange }: Underlying): CalendarName | undefined {
  return date === undefined ? undefined : usualCalendar(exchange, date, date);
}

/** Whether a further term is as a new pane has it. */
export function isUsual(key: string, text: string): boolean {
  return INITIAL_STATE.trade.further[key as keyof TradeInputs["further"]] === text.trim();
}

function furtherRows({ further, more }: TradeInputs, market: Underlying): TermRow[] {
  const given = readTerms(more, "more terms");
  const setting = SURFACE_SETTINGS.find((key) => key !== "calendar" && given[key] !== undefined);
  if (setting) throw badInput(`more terms: ${setting} shapes the surface. Give it under Settings, in the Market tab.`);
  const rows = FURTHER_TERMS.map((key) => {
    const text = further[key] ?? "";
    // What the pane started with gives way to what the user has typed.
    if (key in given && isUsual(key, text)) return [key, ""] as const;
    return [key, key === "calendar" && text === EXCHANGE ? exchangeCalendar(market) : text] as const;
  });
  return filledRows([...rows, ["", more]]);
}

/** The calendar that places the valuation date. Undefined where the trade has none to place, or cannot be read. */
export function scheduleCalendar(inputs: TradeInputs, market: Underlying): CalendarName | undefined {
  const terms = attempt(() => readTerms(furtherRows(inputs, market))).value;
  return terms && hasSchedule(terms) ? (terms.calendar ?? exchangeCalendar(market)) : undefined;
}

/** What a bound in percent is a share of: the `reference` term, or else the initial level. */
export function referenceOf({ further, more }: TradeInputs, firstClose: number): number {
  const terms = attempt(() =>
    readTerms(
      filledRows([
        ["initialLevel", further.initialLevel],
        ["", more],
      ]),
    ),
  ).value;
  return scaleAt(firstClose, terms ?? {}).reference;
}

export function tradeCells(inputs: TradeInputs, market: Underlying): TradeCells {
  const { spot } = market;
  const [lower, upper] = [readBound("lower", inputs, spot), readBound("upper", inputs, spot)];
  // On a low-priced underlying a plain number could be either, and only then need the terms say which.
  const statedUnit = spot / LEVEL_FACTOR <= MOST_FRACTION ? inputs.boundUnit : undefined;
  const cellOf = (bound: Bound | undefined): Value => {
    if (!bound) return "";
    const readsAsMeant = bound.unit === "level" || (isFraction(bound.value) && statedUnit !== "level");
    return readsAsMeant ? bound.value : `${shown(100 * bound.value, 15)}%`;
  };
  return {
    expiry: inputs.expiry.trim(),
    lower: cellOf(lower),
    upper: cellOf(upper),
    boundFormats: [lower?.unit ?? inputs.boundUnit, upper?.unit ?? inputs.boundUnit],
    terms: [
      ["type", inputs.type],
      ["monitor", inputs.monitor],
      ["side", inputs.side],
      ["vegaNotional", readNotional(inputs.notional)],
      ["extrapolate", inputs.extrapolate],
      ...(statedUnit ? [["bounds", statedUnit] as const] : []),
      ...furtherRows(inputs, market),
    ],
  };
}
