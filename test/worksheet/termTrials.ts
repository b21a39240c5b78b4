// A small call of every function, and for every term a changed value with the settings in which it can bite.
import type { Call } from "../../src/runtime/call";
import { deviationAt, sampleRows } from "../../src/sample/sampleChain";
import type { Argument, Table } from "../../src/tables/cells";
import type { TermKey } from "../../src/tables/terms/terms";
import { dayOf, isoDate, isWeekend } from "../../src/time/day";
import * as worksheet from "../../src/worksheet";
import { termsOf } from "../support/cells";

export type FunctionName = keyof typeof worksheet;

/** What differs from the usual call. `terms` are the companions, and an empty one is unset. */
export interface Setting {
  readonly terms?: Partial<Record<TermKey, string | number | null>>;
  /** It serves as both markets. */
  readonly market?: Argument | Promise<Argument>;
  /** What is done to each history. */
  readonly edit?: (history: Table) => Table;
  readonly unit?: "%" | "";
  /** Whether to give a function its optional history, and its optional second asset. */
  readonly isStarted?: boolean;
  readonly isPair?: boolean;
}

/** Runs jobs in place, and calibrates leverage on few particles, as that would take most of the time. */
export const call: Call = {
  runner: { run: async (job, input: any) => job.run(input.particles ? { ...input, particles: 1024 } : input) },
};

const CARRY = "spot=100; date=2026-03-11; rate=0.05";
const HESTON = `model=heston; v0=0.04; kappa=2; theta=0.06; xi=1; rho=-0.8; ${CARRY}`;
const SECOND = `model=heston; v0=0.05; kappa=1; theta=0.05; xi=0.6; rho=-0.6; ${CARRY}`;
const FLAT = `model=blackscholes; vol=0.2; ${CARRY}`;
const JDCEV = `model=jdcev; vol=0.2; beta=-1; b=0; c=0; ${CARRY}`;
const USUAL_TERMS = { correlation: 0.1, paths: 1000, window: 1 };

/** Weekday closes on both sides of the markets' date, which cross both bounds. */
function history(pace: number): Table {
  const days = Array.from({ length: 29 }, (_, i) => i - 14).filter((i) => !isWeekend(dayOf(2026, 3, 11) + i));
  const close = (i: number) => 100 + 4 * Math.sin(pace * i) + Math.sin(i * i);
  const rows = days.map((i) => [isoDate(dayOf(2026, 3, 11) + i), close(i), close(i) + Math.sin(i)]);
  return [["Date", "Close", "Open"], ...rows];
}

const [PRICES, OTHER_PRICES] = [history(0.9), history(0.45)];
const withRows = ([header, ...rows]: Table, change: (row: Table[0], i: number) => Table[0]) => [
  header,
  ...rows.map(change),
];
const withColumn = ([header, ...rows]: Table, name: string, cell: (row: Table[0], i: number) => string | number) => [
  [...header, name],
  ...rows.map((row, i) => [...row, cell(row, i)]),
];
const workbook = (one: Table, two: Table) => [["Sheet: one"], ...one, ["Sheet: two"], ...two];

const CHAIN = sampleRows([7, 14, 37], () => 50);
const [TITLES, QUOTES] = [CHAIN.slice(0, 3), CHAIN.slice(4)];
const OTHER_QUOTES = withRows(sampleRows([15], () => 50).slice(4), (row) => row.with(0, "2026-03-25"));
const TWO_UNDERLYINGS = [
  ...TITLES.slice(1),
  ...withColumn(QUOTES, "Root", () => "ABC"),
  ...withColumn(OTHER_QUOTES, "Root", () => "XYZ").slice(1),
];
/** The 14-day quotes are those of an option with four days to run, so its variance is below that of the week before. */
const WITH_STALE_EXPIRY = [
  ...sampleRows([7], () => 50),
  ...sampleRows([4], () => 50)
    .slice(5)
    .map((row) => row.with(0, "2026-03-25")),
  ...sampleRows([37], () => 50).slice(5),
];

/** Vols by share of spot, under these headings of two expiries. */
function grid(...expiries: (string | number)[]): Table {
  const vols = (strike: number) => [0.04, 0.1].map((t) => (100 * deviationAt(Math.log(strike / 100), t)) / t ** 0.5);
  const rows = [80, 90, 95, 100, 105, 110].map((strike) => [`${strike}%`, ...vols(strike)]);
  return [
    ["Date", "2026-03-11"],
    ["Spot", 100],
    ["Rate", 0.05],
    ["Dividend yield", 0.01],
    ["Strike", ...expiries],
    ...rows,
  ];
}

const GRID = grid("2W", "2M");
/** Either side could be the years, and the other the strikes. */
const SIDE = [0.8, 0.9, 1, 1.1, 1.2];
const SQUARE = [...GRID.slice(0, 4), ["", ...SIDE], ...SIDE.map((x) => [x, ...SIDE.map((y) => 27 - 4 * x - 3 * y)])];
const DIVIDENDS = "2026-03-04:0.5 2026-03-18:0.5";
const PAYER = worksheet.SURFACE(call, GRID, `cashDividends=${DIVIDENDS}`);

/** The arguments in order, each by the name of what stands for it in `argumentsOf`. */
const TRADE = "expiry lower upper terms";
const CALLS: Record<FunctionName, string> = {
  SURFACE: "chain terms",
  VOL: "market expiry upper terms",
  FORWARD: "market expiry terms",
  CALIBRATE: "market terms",
  STRIKE: `market ${TRADE}`,
  INRANGE: `market ${TRADE}`,
  STRIP: `market ${TRADE}`,
  EXPLAIN: `market ${TRADE}`,
  LOCALTIME: "market expiry upper terms",
  VALUE: `market ${TRADE} past`,
  DELTA: `market ${TRADE} past`,
  GREEKS: `flat ${TRADE} past`,
  VEGA: `flat ${TRADE} past maybeSecond maybeSecondPast`,
  SCENARIO: `market ${TRADE} past spotShift blank blank maybeSecond maybeSecondPast`,
  BACKTEST: `market ${TRADE} prices`,
  REALIZED: "prices lower upper terms maybeSecondPrices",
  PAYOFF: "prices lower upper terms maybeSecondPrices",
  ACCRUAL: "prices lower upper terms maybeSecondPrices",
  ROLLING: "prices window lower upper terms maybeSecondPrices",
  CROSSREGRESS: "prices secondPrices terms",
  SOLVE: "flat expiry target lower blank terms maybeSecond",
  MENU: "market expiry structure terms maybeSecond",
  BREAKEVEN: `market ${TRADE}`,
  PAYOFFCURVE: `market ${TRADE}`,
  TERMSHEET: `market ${TRADE} maybeSecond`,
  TWOASSET: `market second ${TRADE}`,
  SPREAD: `market second ${TRADE}`,
  TWOVALUE: `market second ${TRADE} past secondPast`,
  TWOGREEKS: `market second ${TRADE} past secondPast`,
  CROSSVOL: "market second expiry upper terms",
  CROSSFIT: "market second quotes terms",
  IMPLIEDCORR: "market second expiry quote blank upper terms",
  BASKETCORR: "market second expiry basketStrike basketVol terms",
};

const BY_REGRESSION = { method: "regression", beta: 0.9 };

/** A strike where the fair one would give nothing to see, and the quickest method where many prices are needed. */
const OWN_TERMS: Partial<Record<FunctionName, Setting["terms"]>> = {
  VALUE: { strike: 16 },
  TWOVALUE: { strike: 16 },
  PAYOFF: { strike: 16 },
  ACCRUAL: { strike: 16 },
  TWOGREEKS: BY_REGRESSION,
  IMPLIEDCORR: { method: "copula" },
};

/** One list of arguments. The quotes that a function inverts are those of the setting, whatever the change. */
export async function argumentsOf(name: FunctionName, setting: Setting, change: Setting["terms"]): Promise<Argument[]> {
  const { edit = (history) => history, unit = "%", isStarted, isPair } = setting;
  const given = await setting.market;
  const [market, second] = [given ?? HESTON, given ?? SECOND];
  const [prices, secondPrices] = [PRICES, OTHER_PRICES].map(edit);
  const own = name === "VEGA" && isPair ? BY_REGRESSION : OWN_TERMS[name];
  const textOf = (terms: Setting["terms"]) => termsOf({ ...USUAL_TERMS, ...own, ...setting.terms, ...terms });
  const expiry = "2026-03-25";
  const [lower, upper] = [`96${unit}`, `102${unit}`];
  const values: Record<string, Argument> = {
    ...{ market, second, expiry, lower, upper, prices, secondPrices },
    ...{ blank: null, spotShift: "1%", window: 5, structure: "96-102", basketStrike: 1, basketVol: 14 },
    terms: textOf(change),
    flat: given ?? FLAT,
    chain: Array.isArray(given) && given !== (await PAYER) ? given : CHAIN,
    quotes: [[expiry, lower, upper, 14]],
    past: isStarted ? prices : null,
    secondPast: isStarted ? secondPrices : null,
    maybeSecond: isPair ? (given ?? FLAT) : null,
    maybeSecondPrices: isPair ? secondPrices : null,
    maybeSecondPast: isPair && isStarted ? secondPrices : null,
  };
  const quoted = textOf({ extrapolate: "true" });
  if (name === "SOLVE") {
    const markets = [values.flat, ...(isPair ? [values.flat] : [])];
    values.target = await worksheet[isPair ? "TWOASSET" : "STRIKE"](call, ...markets, expiry, lower, upper, quoted);
  }
  if (name === "IMPLIEDCORR") {
    values.quote = await worksheet.TWOASSET(call, market, second, expiry, null, upper, quoted);
  }
  return CALLS[name].split(" ").map((key) => values[key]);
}

/** A term's changed value, in a setting. */
export type Trial = readonly [value: string | number, setting?: Setting];

const STARTED = { isStarted: true, terms: { strike: 16 } };
const PAIR = { isPair: true };
const DAILY = { terms: { observe: "previous", method: null } };
// With control variates, paths would give a linear swap its replicated price exactly.
const SIMULATED = { terms: { method: "simulation", controlVariates: "false" } };
const FACTOR = { method: "slv", controlVariates: "false", v0: 0.04, kappa: 2, theta: 0.06, xi: 1, rho: -0.8 };
const SLV = { terms: FACTOR };
const REGRESSION = { ...PAIR, terms: BY_REGRESSION };
const HEDGE = { terms: { delta: "hedge", level: "101%" } };
/** With a smile and no skew, two correlations give one strike. */
const TWO_ROOTS = { market: HESTON.replace("xi=1; rho=-0.8", "xi=2; rho=0"), terms: { correlation: 0.8 } };
const LEVELS = { unit: "", terms: { weight: "gamma" } } as const;
const ON_CHAIN = { market: CHAIN };
const ON_GRID = { market: GRID };
/** The clock moves no listed expiry. */
const BETWEEN_EXPIRIES = grid("1W", "2M");

export const TRIALS: Record<TermKey, readonly Trial[]> = {
  type: [["conditional"], ["conditional", { market: HESTON.replace("rho=-0.8", "rho=0.8") }]],
  weight: [["gamma"]],
  monitor: [["forward"]],
  start: [["2026-03-13"]],
  payment: [["2026-06-30"], ["T+3"]],
  observe: [["last", { terms: { method: null } }]],
  returns: [["simple", DAILY], ["simple"]],
  days: [[11], [11, DAILY], [21]],
  calendar: [
    ["JPX"],
    ["JPX", DAILY],
    ["JPX", { market: BETWEEN_EXPIRIES, terms: { calendar: "NYSE", holidayWeight: 0.5 } }],
  ],
  annualization: [
    [260, { terms: { calendar: "weekdays" } }],
    [365, DAILY],
  ],
  reference: [[100.5], [102], [102, { unit: "", terms: { weight: "gamma" } }]],
  bounds: [
    ["percent", { unit: "", terms: { reference: 100.5 } }],
    ["percent", { terms: { reference: 100.5, weight: "90:1 110:2" } }],
  ],
  cap: [
    [1.5, DAILY],
    [1.5, { terms: { strike: 5 } }],
  ],
  capLevel: [
    [22, DAILY],
    [6, { terms: { strike: 5 } }],
  ],
  floor: [
    [0.7, DAILY],
    [0.7, { terms: { strike: 80 } }],
  ],
  knockOut: [["103%", { terms: { method: null } }]],
  dividendAdjust: [["add", { market: PAYER, edit: (history) => withColumn(history, "Dividend", (_, i) => i % 2) }]],
  initialLevel: [
    [100.5],
    [100.5, LEVELS],
    [100.5, { ...PAIR, terms: { initialLevel: 100, corridorInitialLevel: 100 } }],
  ],
  corridorInitialLevel: [[100.5], [100.5, LEVELS]],
  finalLevel: [[101], [101, { terms: { observe: "last", method: null } }]],
  corridorFinalLevel: [[101]],
  disrupted: [["2026-03-25", { terms: { calendar: "weekdays" } }], ["2026-03-17"]],

  strike: [[17]],
  side: [["short"]],
  vegaNotional: [[50_000]],
  varianceNotional: [[1000]],

  party: [["Ours"]],
  counterparty: [["Theirs"]],
  currency: [["EUR"]],
  underlying: [["ABC"]],
  corridorUnderlying: [["XYZ", PAIR]],

  method: [
    ["lv", { terms: { controlVariates: "false" } }],
    ["slv", { terms: { ...FACTOR, method: null } }],
    ["copula"],
  ],
  extrapolate: [["true", { market: grid("1W", "12D") }], ["true"]],
  paths: [[3000, SIMULATED]],
  seed: [[2, SIMULATED]],
  controlVariates: [["true", SIMULATED]],
  dynamics: [["sticky-moneyness", ON_GRID]],
  v0: [[0.09, SLV]],
  kappa: [[5, SLV]],
  theta: [[0.2, SLV]],
  xi: [[0.5, SLV]],
  rho: [[-0.5, SLV]],
  correlation: [
    [0.6, { ...SIMULATED, ...PAIR }],
    [-0.8, TWO_ROOTS],
  ],
  crossCorrelation: [[-0.1, { ...SLV, ...PAIR }]],
  alpha: [[0.01, REGRESSION], [0.01]],
  beta: [
    [0.8, REGRESSION],
    [-0.5, { market: JDCEV }],
  ],
  gamma: [[0.1, REGRESSION], [0.1]],

  leg: [["fixed"]],
  delta: [["hedge"]],
  level: [["101%"]],
  shift: [["variance", PAIR]],
  hedgeVol: [[0.2, HEDGE]],
  multiplier: [[10]],
  strikeStep: [[2], [2, { terms: { ...HEDGE.terms, hedgeVol: 0.2 } }]],
  solve: [["lower"]],
  plainStrike: [[25]],
  basketWeight: [[0.4]],
  window: [[2]],

  end: [["2026-03-23"], ["2026-03-09", { ...STARTED, market: FLAT.replace("date=2026-03-11;", "") }]],
  column: [["Open", STARTED]],
  splits: [
    [
      "2026-03-04:2 2026-03-18:2",
      {
        ...STARTED,
        terms: { strike: 16, splits: "none" },
        edit: (history) => withRows(history, ([day, close], i) => [day, +close * (i < 5 ? 2 : i < 15 ? 1 : 0.5)]),
      },
    ],
  ],

  spot: [
    [5020, ON_CHAIN],
    [101, ON_GRID],
  ],
  date: [["2026-03-10", ON_GRID]],
  rate: [[0.06, ON_GRID]],
  dividend: [[0.03, ON_GRID]],
  expiry: [
    ["2026-04-17", ON_CHAIN],
    ["2026-03-25", ON_CHAIN],
  ],
  fit: [["spline", ON_CHAIN]],
  varianceSwaps: [["2W:25", ON_GRID]],
  cashDividends: [
    [DIVIDENDS, { ...ON_GRID, terms: { dividendAdjust: "add", cashDividends: "2026-03-05:0.5" } }],
    [DIVIDENDS, ON_GRID],
  ],
  checks: [["false", { market: WITH_STALE_EXPIRY }]],
  exercise: [["american", ON_CHAIN]],
  holidayWeight: [[0.5, { market: BETWEEN_EXPIRIES, terms: { calendar: "NYSE" } }]],
  events: [["2026-03-20:3%", { market: BETWEEN_EXPIRIES }]],
  dateOrder: [
    ["mdy", { market: [...grid("04/05/2026", "06/07/2026"), ["Forward", 100.2, 100.5]], terms: { dateOrder: "dmy" } }],
    ["mdy", { market: grid("1W", "05/06/2026"), terms: { dateOrder: "dmy" } }],
    [
      "mdy",
      {
        edit: (history) => withRows(history.slice(0, 13), ([, close], i) => [`${i + 1}/07/2026`, close]),
        terms: { dateOrder: "dmy", end: "2026-07-10", annualization: 252 },
      },
    ],
  ],
  root: [["XYZ", { market: TWO_UNDERLYINGS, terms: { root: "ABC" } }]],
  strikes: [["forward", ON_GRID]],
  expiries: [["down", { market: SQUARE, terms: { expiries: "across" } }]],
  columns: [["2:ignore 7:callBid", { market: [...TITLES, ...withColumn(QUOTES, "Other", ([, bid]) => 0.98 * +bid)] }]],
  sheet: [
    [
      "two",
      {
        market: workbook(GRID, CHAIN),
        edit: (history) => workbook(history, history.with(0, ["Date", "Open", "Close"])),
        terms: { sheet: "one" },
      },
    ],
  ],

  model: [["jdcev"]],
  vol: [[0.3]],
  b: [[0.02, { market: JDCEV }]],
  c: [[1, { market: JDCEV }]],

  error: [[0.5]],
  rSquared: [[0.8, { ...PAIR, terms: { ...BY_REGRESSION, alpha: 0.01 } }], [0.8]],
  dailyCorrelation: [[0.6]],
  windowCorrelation: [[0.8]],
};
