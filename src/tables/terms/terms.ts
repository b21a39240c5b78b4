import {
  anyVol,
  between,
  choice,
  curve,
  date,
  flag,
  type Kind,
  numberOrCurve,
  numberWhere,
  orCurve,
  positive,
  text,
  unresolved,
  volPoints,
  whole,
} from "./kinds";

const yearlyRate = numberOrCurve(numberWhere((x) => Math.abs(x) < 1, "a decimal, such as 0.04 or 4%"));
const correlation = between(-1, 1, "0.7");
const anyNumber = numberWhere(() => true, "a number");
const variance = numberWhere((x) => x >= 0 && x <= 9, "a variance as a decimal, such as 0.04 for a vol of 20%");

/** Every key that a terms block, a settings block or a model block may hold. */
export const TERM_KINDS = {
  // The contract.
  type: choice("corridor", "conditional"),
  weight: orCurve(choice("variance", "gamma", "arithmetic"), between(0, 1e6, "1")),
  monitor: choice("spot", "forward"),
  start: unresolved,
  end: unresolved,
  payment: unresolved,
  observe: choice("continuous", "previous", "last", "both", "carr-lewis"),
  returns: choice("log", "simple"),
  days: whole(1, 25_000),
  calendar: choice("NYSE", "Eurex", "JPX", "HKEX", "LSE", "weekdays"),
  annualization: between(1, 100_000, "252"),
  reference: positive("4164"),
  bounds: choice("level", "percent"),
  cap: numberWhere((x) => x > 1 && x <= 1000, "a multiple of the strike above 1, such as 2.5"),
  floor: numberWhere((x) => x > 0 && x < 1, "a multiple of the strike below 1, such as 0.5"),
  knockOut: unresolved,
  dividendAdjust: choice("none", "add", "subtract"),
  // The position.
  strike: volPoints,
  side: choice("long", "short"),
  vegaNotional: positive("100000 (for a short position, set side=short)"),
  varianceNotional: positive("2500 (for a short position, set side=short)"),
  multiplier: positive("100"),
  plainStrike: volPoints,
  // Names on a term sheet.
  party: text,
  counterparty: text,
  currency: text,
  underlying: text,
  corridorUnderlying: text,
  // How to price.
  method: choice("replication", "fourier", "simulation", "cboe", "lv", "slv", "copula", "regression"),
  extrapolate: flag,
  strikeStep: positive("5"),
  paths: positive("100000"),
  seed: whole(0, 2 ** 32 - 1),
  controlVariates: flag,
  solve: choice("lower", "upper", "width"),
  // Risk.
  leg: choice("both", "realized", "fixed"),
  dynamics: choice("sticky-strike", "sticky-moneyness", "local-vol"),
  delta: choice("value", "hedge"),
  level: unresolved,
  hedgeVol: anyVol,
  // Two assets.
  correlation: numberOrCurve(correlation),
  crossCorrelation: numberOrCurve(correlation),
  alpha: numberOrCurve(anyNumber),
  gamma: numberOrCurve(anyNumber),
  basketWeight: between(0.01, 0.99, "0.5"),
  window: whole(1, 1000),
  rSquared: between(0, 1 + 1e-9, "0.8"),
  // Reading and fitting market data.
  spot: positive("4164"),
  date,
  rate: yearlyRate,
  dividend: yearlyRate,
  expiry: unresolved,
  fit: choice("mixture", "spline"),
  varianceSwaps: curve(volPoints, "6M:21.5 1Y:22"),
  cashDividends: curve(between(0, 1e9, "0.5"), "2026-03-13:0.5 2026-06-12:0.5"),
  exercise: choice("european", "american"),
  column: text,
  columns: text,
  sheet: text,
  splits: orCurve(choice("none", "adjust"), positive("2")),
  dateOrder: choice("dmy", "mdy", "ymd"),
  root: text,
  strikes: choice("level", "spot", "forward"),
  expiries: choice("down", "across"),
  // Models.
  model: choice("blackscholes", "heston", "jdcev"),
  vol: numberWhere((x) => x >= 1e-4 && x <= 4, "a decimal, such as 0.2 or 20%"),
  v0: variance,
  kappa: between(0, 1000, "1.5"),
  theta: variance,
  xi: between(0, 20, "0.6"),
  rho: correlation,
  beta: numberOrCurve(anyNumber),
  b: between(0, 1, "0.02"),
  c: between(0, 100, "1"),
  /** What CALIBRATE reports in its block, in vol points. No price reads it. */
  error: between(0, 1e4, "0.5"),
} as const;

export type TermKey = keyof typeof TERM_KINDS;

/** The terms that were set. Each default lives with the code that uses the term. */
export type Terms = { readonly [Key in TermKey]?: (typeof TERM_KINDS)[Key] extends Kind<infer Value> ? Value : never };

/** The terms that shape a fitted surface. */
export const SURFACE_SETTINGS = [
  "spot",
  "date",
  "rate",
  "dividend",
  "expiry",
  "fit",
  "varianceSwaps",
  "cashDividends",
  "exercise",
  "dateOrder",
  "root",
  "strikes",
  "expiries",
  "columns",
  "sheet",
] as const satisfies readonly TermKey[];

export function pickTerms(terms: Terms, keys: readonly TermKey[]): Terms {
  return Object.fromEntries(keys.filter((key) => terms[key] !== undefined).map((key) => [key, terms[key]]));
}

export function formatTerm(value: Terms[TermKey]): string {
  return typeof value === "object" ? value.map(({ point, value }) => `${point}:${value}`).join(" ") : String(value);
}

/** As text that reads back to the same terms. */
export function formatTerms(terms: Terms): string {
  return Object.entries(terms)
    .map(([key, value]) => `${key}=${formatTerm(value)}`)
    .join("; ");
}
