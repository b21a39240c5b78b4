import { shareOut } from "../../engines/choose";
import { accruedVariance, fixedShare } from "../../engines/closedForm/pricer";
import type { Pricing } from "../../engines/engine";
import { exposures, plainOver } from "../../engines/twoAssets/regression";
import { badInput, missingData } from "../../errors";
import { type MarketData, marketOf } from "../../market/marketData";
import { correlationOf, fitLine, sum } from "../../math/statistics";
import type { Contract } from "../../product/contract";
import type { Observations } from "../../product/history";
import { POINTS_SQUARED } from "../../product/position";
import { closeAt, dayReturn } from "../../product/realized";
import type { Trade, UndatedTrade } from "../../product/trade";
import { job } from "../../runtime/call";
import { TRADING_DAYS_PER_YEAR } from "../../time/day";
import { constantCurve } from "../../time/stepCurve";
import { formatTime } from "../../time/time";
import { priceable } from "../pricing";
import { rulesOf } from "../settlement";

interface CrossQuote {
  readonly contract: Contract;
  /** In vol points. */
  readonly strike: number;
}

/** α, β and γ up to one expiry. All NaN where the quotes do not determine them. */
export interface Coefficients {
  readonly years: number;
  readonly values: readonly [alpha: number, beta: number, gamma: number];
}

/** With rows scaled to 1, a smaller determinant would turn a rounding of the quotes into any coefficients at all. */
const LEAST_DETERMINANT = 1e-5;

function determinant([a, b, c]: readonly (readonly number[])[]): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/** Cramer's rule. Each row holds three coefficients and the right side. */
function solve(rows: readonly (readonly number[])[]): Coefficients["values"] {
  const relative = rows.map((row) => row.slice(0, 3).map((x, j) => x / (rows[0][j] || 1)));
  const size = relative.reduce((product, row) => product * Math.max(...row.map(Math.abs)), 1);
  if (!(Math.abs(determinant(relative)) > LEAST_DETERMINANT * size)) return [NaN, NaN, NaN];
  const unknown = (j: number): number => determinant(rows.map((row) => row.with(j, row[3]))) / determinant(rows);
  return [unknown(0), unknown(1), unknown(2)];
}

/**
 * Liang's bootstrap. On each stretch, the variance asset's plain swap (A2) and one quoted corridor (A1) give α and β;
 * a second corridor gives γ. `quotes` holds the one or two of each expiry, by rising expiry.
 */
function bootstrap([markets, quotes]: [readonly MarketData[], readonly (readonly CrossQuote[])[]]): Coefficients[] {
  const [variance, corridor] = markets.map(marketOf);
  const found: Coefficients[] = [];
  for (const group of quotes) {
    const withGamma = group.length > 1;
    const period = [found.at(-1)?.years ?? 0, group[0].contract.expiry] as const;
    const plain = plainOver(group[0].contract, period);
    const quoted = group.map(({ contract, strike }) => {
      const earlier = found.map(({ years, values }, i) => {
        const held = exposures(corridor, contract, [found[i - 1]?.years ?? 0, years], values[2] !== 0);
        return sum(held.map((exposure, j) => exposure * values[j]));
      });
      const accrued = (strike ** 2 * fixedShare(corridor, contract)) / (POINTS_SQUARED * contract.annualizer);
      return [...exposures(corridor, contract, period, withGamma), accrued - sum(earlier)];
    });
    const rows = [[...exposures(corridor, plain, period, withGamma), accruedVariance(variance, plain)], ...quoted];
    found.push({ years: period[1], values: solve(withGamma ? rows : [...rows, [0, 0, 1, 0]]) });
  }
  return found;
}

export const bootstrapJob = job("bootstrap", "long", bootstrap);

/** The regression's coefficients that reprice two-asset trades at their strikes: one or two an expiry, by rising expiry. */
export async function crossFit(quoted: readonly (readonly Trade[])[], pricing: Pricing): Promise<Coefficients[]> {
  const { call, markets } = pricing;
  const groups = quoted.map((group) => priceable(group, pricing));
  const settings = { method: "regression", beta: constantCurve(1) } as const;
  const [{ request }] = shareOut(groups.flat(), { ...pricing, settings }, "strike");
  const quotes = groups.map((group) => group.map(({ contract, position }) => ({ contract, strike: position.strike! })));
  const found = await call.runner.run(bootstrapJob, [request.assets.map(({ data }) => data), quotes], call.signal);
  const failed = found.find(({ values }) => Number.isNaN(values[0]));
  if (!failed) return found;
  throw badInput(
    `quotes: those for ${formatTime(failed.years, markets.today)} do not determine the coefficients. Give corridors that differ ` +
      "from each other and from the plain swap, on a corridor market that has a skew.",
  );
}

const MONTH_OF_DAYS = 21;
const FEWEST_WINDOWS = 6;

export interface HistoryFit {
  readonly alpha: number;
  readonly beta: number;
  readonly rSquared: number;
  /** Of returns over a day, and over every run of `window` days. Closes at different hours lower the first. */
  readonly dailyCorrelation: number;
  readonly windowCorrelation: number;
}

/** Least squares of one asset's realized variance on the other's, over windows that end on the last close and do not overlap. */
export function regressHistories(trade: UndatedTrade, history: Observations, window = MONTH_OF_DAYS): HistoryFit {
  const [{ closes, corridorCloses }, rules] = [history, rulesOf(trade)];
  const { annualization = TRADING_DAYS_PER_YEAR } = trade.dayCount;
  if (closes.length - 1 < FEWEST_WINDOWS * window) {
    throw missingData(
      `prices: ${closes.length - 1} common returns make fewer than ${FEWEST_WINDOWS} windows of ${window}. Give more, or set a shorter window.`,
    );
  }
  // The dividends are the variance asset's.
  const corridorAsset = { closes: corridorCloses, corridorCloses, dividends: closes.map(() => 0) };
  const returns = [corridorAsset, history].map((of) =>
    closes.slice(1).map((_, i) => dayReturn(rules, closeAt(of, i), closeAt(of, i + 1))),
  );
  const points = Array.from({ length: Math.floor((closes.length - 1) / window) }, (_, i) => {
    const last = closes.length - 1 - i * window;
    const [x, y] = returns.map(
      (all) => (annualization / window) * sum(all.slice(last - window, last).map((r) => r * r)),
    );
    return { x, y, weight: 1 };
  });
  const correlationOver = (days: number): number => {
    const [xs, ys] = returns.map((all) => all.slice(days - 1).map((_, i) => sum(all.slice(i, i + days))));
    return correlationOf(xs.map((x, i) => ({ x, y: ys[i], weight: 1 })));
  };
  const { meanX, meanY, slope } = fitLine(points);
  return {
    alpha: meanY - slope * meanX,
    beta: slope,
    rSquared: correlationOf(points) ** 2,
    dailyCorrelation: correlationOver(1),
    windowCorrelation: correlationOver(window),
  };
}
