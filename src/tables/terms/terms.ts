import { METHODS } from "../../engines/engine";
import { MODELS } from "../../market/models/models";
import { CALENDARS } from "../../time/calendar";
import { isoDate } from "../../time/day";
import {
  agreedLevel,
  amount,
  anyVol,
  between,
  capMultiple,
  choice,
  curve,
  type CurvePoint,
  date,
  dates,
  eventList,
  flag,
  type Kind,
  numberOrCurve,
  numberWhere,
  orCurve,
  orNone,
  positive,
  referenceLevel,
  text,
  TIMES,
  unresolved,
  volPoints,
  volStrike,
  whole,
} from "./kinds";
import { yearlyRate } from "./rates";

const correlation = between(-1, 1, "0.7");
const anyNumber = numberWhere(() => true, "a number");
const variance = numberWhere((x) => x >= 0 && x <= 9, "a variance as a decimal, such as 0.04 for a vol of 20%");

/** What is paid, and when. */
export const CONTRACT = {
  type: choice(["corridor", "conditional"], { corridor: "unconditional", conditional: "cond" }),
  weight: orCurve(choice(["variance", "gamma", "arithmetic"], { variance: "var" }), between(0, 1e6, "1")),
  monitor: choice(["spot", "forward"], { forward: "fwd" }),
  start: unresolved,
  payment: unresolved,
  observe: choice(["continuous", "previous", "last", "both", "carr-lewis"], {
    previous: "prev, prior, previous close, t-1",
    both: "both closes",
  }),
  returns: choice(["log", "simple"], { log: "ln, logarithmic", simple: "arithmetic" }),
  days: whole(1, 25_000, [[/(?<=\d) ?(?:(?:business|trading) )?days$/i, 1]]),
  calendar: orNone(
    choice(CALENDARS, {
      NYSE: "XNYS, New York, US, Nasdaq, Cboe",
      Eurex: "XEUR",
      JPX: "XTKS, XOSE, Tokyo, Osaka, Japan",
      HKEX: "XHKG, Hong Kong, HK",
      LSE: "XLON, London, UK",
      weekdays: "weekday, Mon-Fri",
    }),
  ),
  annualization: between(1, 100_000, "252"),
  reference: referenceLevel,
  bounds: choice(["level", "percent"], { level: "levels, absolute, price", percent: "%, pct, percentage" }),
  cap: orNone(capMultiple),
  capLevel: orNone({ ...volPoints, refusesZero: true }),
  floor: orNone(numberWhere((x) => x > 0 && x < 1, "a multiple of the strike below 1, such as 0.5", TIMES)),
  knockOut: orNone(unresolved),
  dividendAdjust: choice(["none", "add", "subtract"], { none: "no" }),
  initialLevel: agreedLevel,
  finalLevel: agreedLevel,
  corridorInitialLevel: agreedLevel,
  corridorFinalLevel: agreedLevel,
  disrupted: orNone(dates),
};

/** Our side of it. */
export const POSITION = {
  strike: volStrike,
  side: choice(["long", "short"], { long: "buy, buyer, buys, bought", short: "sell, seller, sells, sold" }),
  vegaNotional: amount("100000 (for a short position, set side=short)"),
  varianceNotional: amount("2500 (for a short position, set side=short)"),
};

/** Words on a term sheet. */
const NAMES = { party: text, counterparty: text, currency: text, underlying: text, corridorUnderlying: text };

/** How to price. Heston's parameters are a simulation's factor here, and `beta` the regression's. */
export const PRICING = {
  method: choice(METHODS, { simulation: "Monte Carlo, MC", lv: "local vol" }),
  extrapolate: flag,
  strikeStep: positive("5"),
  paths: amount("100000"),
  seed: whole(0, 2 ** 32 - 1),
  controlVariates: flag,
  dynamics: choice(["sticky-strike", "sticky-moneyness", "local-vol"], { "sticky-moneyness": "sticky delta" }),
  v0: variance,
  kappa: between(0, 1000, "1.5"),
  theta: variance,
  xi: between(0, 20, "0.6"),
  rho: correlation,
  correlation: numberOrCurve(correlation),
  crossCorrelation: numberOrCurve(correlation),
  alpha: numberOrCurve(anyNumber),
  beta: numberOrCurve(anyNumber),
  gamma: numberOrCurve(anyNumber),
};

/** Which figure a function gives. */
const OUTPUT = {
  leg: choice(["both", "realized", "fixed"], { realized: "floating" }),
  delta: choice(["value", "hedge"]),
  level: unresolved,
  shift: choice(["both", "variance", "corridor"]),
  hedgeVol: anyVol,
  multiplier: positive("100"),
  solve: choice(["lower", "upper", "width"]),
  plainStrike: volStrike,
  basketWeight: between(0.01, 0.99, "0.5"),
  window: whole(1, 1000),
};

/** How to read a history. */
const READING = {
  end: unresolved,
  column: text,
  splits: orCurve(
    choice(["none", "adjust"]),
    numberWhere((x) => x > 0 && x < 1e15, "a positive number, such as 2"),
  ),
};

/** How to read and fit market data. */
export const MARKET = {
  spot: positive("4164"),
  date,
  rate: yearlyRate,
  dividend: yearlyRate,
  expiry: unresolved,
  fit: choice(["mixture", "spline"]),
  varianceSwaps: orNone(curve(volPoints, "6M:21.5 1Y:22")),
  cashDividends: orNone(curve(between(0, 1e9, "0.5"), "2026-03-13:0.5 2026-06-12:0.5")),
  exercise: choice(["european", "american"]),
  checks: flag,
  holidayWeight: between(0, 1, "0.15"),
  events: orNone(eventList),
  dateOrder: choice(["dmy", "mdy", "ymd"], {
    dmy: "dd/mm/yyyy, dd/mm/yy, UK",
    mdy: "mm/dd/yyyy, mm/dd/yy, US",
    ymd: "yyyy-mm-dd, ISO",
  }),
  root: text,
  strikes: choice(["level", "spot", "forward", "callDelta", "putDelta"]),
  expiries: choice(["down", "across"]),
  columns: text,
  sheet: text,
};

/** What only a model block holds. */
export const MODEL = {
  model: choice(Object.keys(MODELS) as (keyof typeof MODELS)[], { blackscholes: "BS" }),
  vol: numberWhere((x) => x >= 1e-4 && x <= 4, "a decimal, such as 0.2 or 20%"),
  b: between(0, 1, "0.02"),
  c: between(0, 100, "1"),
};

/** What CALIBRATE and CROSSREGRESS report among the terms that they spill. */
const REPORTS = {
  error: between(0, 1e4, "0.5"),
  rSquared: between(0, 1 + 1e-9, "0.8"),
  dailyCorrelation: correlation,
  windowCorrelation: correlation,
};

/** Every key that a terms block, a settings block or a model block may hold. */
export const TERM_KINDS = {
  ...CONTRACT,
  ...POSITION,
  ...NAMES,
  ...PRICING,
  ...OUTPUT,
  ...READING,
  ...MARKET,
  ...MODEL,
  ...REPORTS,
};

export type TermKey = keyof typeof TERM_KINDS;

/** The terms that were set. Each default lives with the code that uses the term. */
type TermsOf<Kinds> = { readonly [Key in keyof Kinds]?: Kinds[Key] extends Kind<infer Value> ? Value : never };
export type ContractTerms = TermsOf<typeof CONTRACT>;
export type PositionTerms = TermsOf<typeof POSITION>;
export type NameTerms = TermsOf<typeof NAMES>;
export type PricingTerms = TermsOf<typeof PRICING>;
export type MarketTerms = TermsOf<typeof MARKET> & Pick<ContractTerms, "calendar">;
export type Terms = TermsOf<typeof TERM_KINDS>;

/** The terms that shape a fitted surface. Of these, `calendar` is also the contract's. */
export const SURFACE_SETTINGS = [...Object.keys(MARKET), "calendar"] as (keyof MarketTerms)[];

export function pickTerms<Key extends TermKey>(terms: Terms, keys: readonly Key[]): Pick<Terms, Key> {
  return Object.fromEntries(keys.flatMap((key) => (terms[key] === undefined ? [] : [[key, terms[key]]]))) as Terms;
}

export function formatTerm(value: Terms[TermKey], format: (value: number) => string = String): string {
  if (typeof value !== "object") return typeof value === "number" ? format(value) : String(value);
  const pair = ({ point, value, isDiscount }: CurvePoint): string =>
    Number.isNaN(value) ? `${point}` : `${point}:${isDiscount ? `${value}df` : format(value)}`;
  return value.map((item) => (typeof item === "number" ? isoDate(item) : pair(item))).join(" ");
}

/** As text that reads back to the same terms. */
export function formatTerms(terms: Terms): string {
  return Object.entries(terms)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${formatTerm(value, TERM_KINDS[key as TermKey].format)}`)
    .join("; ");
}
