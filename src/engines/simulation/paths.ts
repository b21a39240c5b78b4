import type { HestonParameters } from "../../market/market";
import type { Address } from "./kernel";
import { growthBefore, type PathModel, TABLE_SIZE } from "./pathModel";
import type { Workspace } from "./workspace";

/** Paths move in blocks of at most this many, whose arrays stay in the processor's nearest cache. */
export const BLOCK = 512;
const LAW_SIZE = 8;
/** Keeps the factor's squares clear of underflow. */
const LEAST_FACTOR = 1e-9;

export interface AssetPaths {
  /** ln(S / forward). */
  ys: Address;
  /** The last table look-up, and its slope in y. */
  readonly values: Address;
  readonly slopes: Address;
  readonly tables: Address;
}

/** Murmur3's finalizer: every bit of the word changes every bit of the result. */
function scrambled(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** The exact conditional mean and variance of the factor over a step, as `advanceFactor` takes them. */
function factorLaw({ kappa, theta, xi, rho }: HestonParameters, dt: number): number[] {
  const [kept, lost] = [Math.exp(-kappa * dt), -Math.expm1(-kappa * dt)];
  const spread = (xi * xi * (kappa > 0 ? lost / kappa : dt)) / 2;
  const mean = [Math.max(theta * lost, LEAST_FACTOR), kept];
  return [...mean, (spread * theta * lost) / 2, spread * kept, dt / 2, rho, Math.sqrt(1 - rho * rho)];
}

/** A block of paths, as it moves through time. Nothing of its past is kept. */
export class Paths {
  /** The length of each array. */
  bytes = 0;
  count = 0;
  factors: Address;
  readonly assets: readonly AssetPaths[];
  private readonly state: Address;
  private readonly normals: Address;
  private readonly moves: Address;
  private readonly clocks: Address;
  private readonly laws: Address;

  constructor(
    readonly space: Workspace,
    readonly model: PathModel,
  ) {
    const block = (): Address => space.allocate(BLOCK);
    this.assets = model.assets.map(({ tables }) => ({
      ys: block(),
      values: block(),
      slopes: block(),
      tables: space.store(tables.values),
    }));
    [this.factors, this.moves, this.clocks] = [block(), block(), block()];
    [this.state, this.normals] = [space.allocate(16), space.allocate(3 * BLOCK)];
    const [{ factor }, { clock: times }] = [model, model.assets[0]];
    this.laws = space.allocate(factor ? LAW_SIZE * times.length : 0);
    for (let step = 0; factor && step + 1 < times.length; step++) {
      space.singles.set(factorLaw(factor, times[step + 1] - times[step]), this.laws / 4 + LAW_SIZE * step);
    }
  }

  /** Starts `count` paths, whose random numbers depend on the seed and the stream's number alone. */
  start(count: number, seed: number, stream: number): void {
    const { space } = this;
    [this.count, this.bytes] = [count, 4 * count];
    const keys = [...new Int32Array(Float64Array.of(seed).buffer), stream];
    for (let i = 0; i < 16; i++) {
      space.words[this.state / 4 + i] = keys.reduce((word, key) => scrambled(word ^ key), Math.imul(i + 1, 0x9e3779b9));
    }
    for (const { ys } of this.assets) space.fill(ys, count, 0);
    space.fill(this.factors, count, this.model.factor?.v0 ?? 1);
  }

  /** The step's length on an asset's clock. */
  clockStep(asset: number, step: number): number {
    const { clock } = this.model.assets[asset];
    return clock[step + 1] - clock[step];
  }

  /** Reads each asset's table for this step, at where the paths are now. */
  lookUp(step: number): void {
    const { factor, isLeveraged } = this.model;
    // Under Heston itself the variance asset has no table.
    for (let i = factor && !isLeveraged ? 1 : 0; i < this.assets.length; i++) {
      const { ys, values, slopes, tables } = this.assets[i];
      const asset = this.model.assets[i];
      const table = asset.tables.tableOf[step];
      const address = tables + 4 * TABLE_SIZE * table;
      this.space.kernel.lookUp(this.bytes, values, slopes, ys, address, asset.tables.scales[table], asset.shifts[step]);
    }
  }

  /** The factor that leverage multiplies is slope x v + constant: its expected average over the step. */
  factorSlope(step: number): number {
    return (1 + this.space.singles[this.laws / 4 + LAW_SIZE * step + 1]) / 2;
  }

  factorConstant(step: number): number {
    return this.space.singles[this.laws / 4 + LAW_SIZE * step] / 2;
  }

  /** The variance asset's σ², after a look-up. It may use `scratch` to hold them. */
  varianceRates(step: number, scratch: Address): Address {
    const { values } = this.assets[0];
    const { factor, isLeveraged } = this.model;
    if (!isLeveraged) return factor ? this.factors : values;
    const [slope, constant] = [this.factorSlope(step), this.factorConstant(step)];
    this.space.kernel.product(this.bytes, scratch, values, this.factors, slope, constant);
    return scratch;
  }

  /** Moves to the end of the step, before any dividend. It needs a look-up first. */
  advance(step: number): void {
    const { bytes, moves, clocks, normals, assets } = this;
    const { kernel } = this.space;
    const { factor, isLeveraged, loadings } = this.model;
    const spot = factor ? normals + bytes : normals;
    const { ys, values, slopes } = assets[0];
    kernel.normals(spot - normals + assets.length * bytes, normals, this.state);
    if (factor) {
      kernel.advanceFactor(bytes, this.factors, moves, clocks, normals, spot, this.laws + 4 * LAW_SIZE * step);
      if (isLeveraged) kernel.advance(bytes, ys, values, slopes, moves, clocks);
      else {
        kernel.mix(bytes, moves, moves, 1, clocks, -0.5, 0);
        kernel.mix(bytes, ys, ys, 1, moves, 1, 0);
      }
    } else kernel.advanceEvenly(bytes, ys, values, slopes, spot, this.clockStep(0, step));
    if (assets.length === 1) return;
    kernel.mix(bytes, moves, spot, loadings[3 * step + 1], spot + bytes, loadings[3 * step + 2], 0);
    if (factor) kernel.mix(bytes, moves, moves, 1, normals, loadings[3 * step], 0);
    kernel.advanceEvenly(bytes, assets[1].ys, assets[1].values, assets[1].slopes, moves, this.clockStep(1, step));
  }

  /** A whole step, for those who need nothing from inside it. */
  move(step: number): void {
    this.lookUp(step);
    this.advance(step);
    this.payDividends(step + 1);
  }

  /** Drops each price by the cash that goes ex at this node, but by no more than half. */
  payDividends(node: number): void {
    for (let i = 0; i < this.assets.length; i++) {
      const asset = this.model.assets[i];
      const dividend = asset.dividends[node];
      if (dividend === 0) continue;
      const [ys, before] = [this.space.view(this.assets[i].ys, this.count), growthBefore(asset, node)];
      for (let path = 0; path < ys.length; path++) {
        const level = Math.exp(ys[path] + before);
        ys[path] += before - asset.growth[node] + Math.log1p(-Math.min(dividend / level, 0.5));
      }
    }
  }
}
