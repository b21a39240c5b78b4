// All that is needed to draw paths, as plain data. Each asset's state is y = ln(S / forward).
import { badInput } from "../../errors";
import { clockOf } from "../../market/clockTime";
import { CELLS, localVolSlices, type LocalVolSlices } from "../../market/localVolTable";
import type { HestonParameters, Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { type StepCurve, stepValue } from "../../time/stepCurve";
import { nodeOf, timeSteps } from "./timeSteps";

/** Singles in a table: each cell's middle value and rise. */
export const TABLE_SIZE = 2 * CELLS;
/** A smaller chance of reaching zero is lost in the noise. */
const NEGLIGIBLE_DEFAULT = 1e-5;

/** Of 2 kappa theta / xi². Fits to index surfaces give 0.08 or more. */
const LEAST_FELLER_RATIO = 0.01;
/** To each expiry. The put wing of a real surface has a far steeper local vol than any model. */
const FEWEST_STEPS = { model: 64, fitted: 365 };

export interface AssetMarkets {
  readonly market: Market;
  /** The market whose local vol it has, level for level. It is another only where that `isHeld` while spot moves. */
  readonly volMarket: Market;
  readonly isHeld: boolean;
}

export interface PathLaw {
  /** The variance asset, then the corridor asset where that is another. */
  readonly assets: readonly AssetMarkets[];
  /** Of the variance asset. Absent under local vol. */
  readonly factor?: HestonParameters;
  readonly correlation?: StepCurve;
  readonly crossCorrelation?: StepCurve;
}

/** Local variance, or squared leverage. */
export interface Tables {
  readonly values: Float32Array;
  readonly scales: Float64Array;
  /** By step. */
  readonly tableOf: Int32Array;
}

export interface AssetModel {
  readonly initial: number;
  readonly tables: Tables;
  /** The rest are by node. The readings of its clock, in which its variance rates are. */
  readonly clock: Float64Array;
  /** ln(forward / initial), after any dividend. */
  readonly growth: Float64Array;
  /** Cash that goes ex, over `initial`. */
  readonly dividends: Float64Array;
  /** Added to y before a table is read. */
  readonly shifts: Float64Array;
}

export interface PathModel {
  readonly times: Float64Array;
  /** The same, as time in range counts them. */
  readonly counted: Float64Array;
  readonly assets: readonly AssetModel[];
  readonly factor?: HestonParameters;
  /** Whether the variance asset's leverage is other than 1, and so has to be calibrated. */
  readonly isLeveraged: boolean;
  /** Three a step: the corridor asset's Brownian motion, in terms of independent ones. */
  readonly loadings: Float64Array;
  /** By node: 1 where local vol or a price jumps. */
  readonly breaks: Uint8Array;
}

const NO_TABLES: Tables = { values: new Float32Array(), scales: new Float64Array(), tableOf: new Int32Array() };

export function writeTable(values: Float32Array, index: number, atNodes: ArrayLike<number>): void {
  for (let cell = 0, at = index * TABLE_SIZE; cell < CELLS; cell++, at += 2) {
    values[at] = (atNodes[cell] + atNodes[cell + 1]) / 2;
    values[at + 1] = atNodes[cell + 1] - atNodes[cell];
  }
}

/** `times` are on the asset's clock. */
function localVolTables({ edges, table }: LocalVolSlices, times: Float64Array): Tables {
  const values = new Float32Array((edges.length - 1) * TABLE_SIZE);
  const scales = Float64Array.from(edges.slice(1), (_, i) => {
    writeTable(values, i, table(i).variances);
    return table(i).scale;
  });
  const tableOf = Int32Array.from(times.subarray(1), (to, i) => firstAtLeast(edges, (times[i] + to) / 2) - 1);
  return { values, scales, tableOf };
}

function assetModel({ market, volMarket }: AssetMarkets, tables: Tables, times: Float64Array): AssetModel {
  const initial = market.forward(0);
  const [dividends, dates] = [new Float64Array(times.length), times.slice()];
  for (const { years, amount } of market.cashDividends ?? []) {
    const node = nodeOf(times, years);
    if (node === 0 || years > times[node] + 1e-8) continue;
    dividends[node] += amount / initial;
    // A node may lie a rounding error before its ex-date.
    dates[node] = Math.max(dates[node], years);
  }
  return {
    initial,
    tables,
    clock: times.map(clockOf(market).at),
    dividends,
    growth: dates.map((t) => Math.log(market.forward(t) / initial)),
    shifts: dates.map((t) => Math.log(market.forward(t) / volMarket.forward(t))),
  };
}

/** On the factor's own motion, the rest of the variance asset's, and a third. Without a factor the first is absent. */
function loadingsAt(
  { correlation, crossCorrelation }: PathLaw,
  factor: HestonParameters | undefined,
  t: number,
): number[] {
  const spots = correlation ? stepValue(correlation, t) : 0;
  const rho = factor?.rho ?? 0;
  const first = !factor ? 0 : crossCorrelation ? stepValue(crossCorrelation, t) : spots * rho;
  const second = Math.abs(rho) < 1 ? (spots - rho * first) / Math.sqrt(1 - rho * rho) : 0;
  return [first, second, Math.sqrt(Math.max(1 - first * first - second * second, 0))];
}

function refuseDefault(market: Market, horizon: number): void {
  const chance = market.listings.length === 0 ? (market.smile(horizon).defaultProbability ?? 0) : 0;
  if (chance <= NEGLIGIBLE_DEFAULT) return;
  throw badInput(
    `market: this model falls to zero with a chance of ${Number((100 * chance).toPrecision(2))}% by expiry, and the ` +
      "simulation has no default. Use a model without it, or a method and terms that need no simulation.",
  );
}

/** A factor that sticks at zero leaves prices that no leverage can move. */
function refuseDyingFactor({ v0, kappa, theta, xi }: HestonParameters, horizon: number): void {
  const ratio = (2 * kappa * theta) / (xi * xi);
  const reachesZero = Math.exp((-2 * v0 * Math.exp(-kappa * horizon)) / (xi * xi * horizon)) > 1e-3;
  if (ratio >= LEAST_FELLER_RATIO || !reachesZero) return;
  const shown = (x: number): number => Number(x.toPrecision(3));
  throw badInput(
    `xi: with xi=${shown(xi)}, kappa=${shown(kappa)} and theta=${shown(theta)} the factor sticks at zero, so no ` +
      `leverage can reprice the market. Lower xi, or raise kappa or theta, until 2 kappa theta / xi² is at least ${LEAST_FELLER_RATIO}.`,
  );
}

function isSameLaw(a: HestonParameters, b: HestonParameters | undefined): boolean {
  return (["v0", "kappa", "theta", "xi", "rho"] as const).every((key) => a[key] === b?.[key]);
}

/** Paths through all of these times. Where it `isLeveraged`, the first asset's tables still hold local variance. */
export function pathModel(law: PathLaw, dates: readonly number[], expiries: readonly number[]): PathModel {
  const { assets, correlation = [], crossCorrelation = [] } = law;
  const rising = [...new Set(expiries)].sort((a, b) => a - b);
  const horizon = rising[rising.length - 1];
  for (const { market } of assets) refuseDefault(market, horizon);
  const factor = law.factor?.xi ? law.factor : undefined;
  const isHeston = factor !== undefined && isSameLaw(factor, assets[0].volMarket.heston);
  if (factor && !isHeston) refuseDyingFactor(factor, horizon);
  const clocks = assets.map(({ market }) => clockOf(market));
  const sliced = assets.map(({ volMarket, isHeld }) => localVolSlices(volMarket, horizon, isHeld));
  const edges = sliced.map((ofAsset, i) => ofAsset.edges.map(clocks[i].timeAt));
  const changes = [...correlation, ...crossCorrelation].map(({ years }) => years);
  const fewest = assets.some(({ market }) => market.listings.length > 0) ? FEWEST_STEPS.fitted : FEWEST_STEPS.model;
  const times = timeSteps([...dates, ...rising, ...edges.flat(), ...changes], rising, fewest, clocks);
  const breaks = new Uint8Array(times.length);
  for (const t of edges.flat()) breaks[nodeOf(times, t)] = 1;
  const steps = times.length - 1;
  const loadings = new Float64Array(3 * steps);
  for (let i = 0; i < steps; i++) loadings.set(loadingsAt(law, factor, (times[i] + times[i + 1]) / 2), 3 * i);
  return {
    times,
    counted: times.map(clocks[clocks.length - 1].ordinary),
    assets: assets.map((asset, i) =>
      assetModel(asset, i === 0 && isHeston ? NO_TABLES : localVolTables(sliced[i], times.map(clocks[i].at)), times),
    ),
    factor,
    isLeveraged: factor !== undefined && !isHeston,
    loadings,
    breaks,
  };
}

/** ln(forward / initial) at a node, an instant before any dividend. */
export function growthBefore({ growth, dividends }: AssetModel, node: number): number {
  return dividends[node] === 0 ? growth[node] : Math.log(Math.exp(growth[node]) + dividends[node]);
}
