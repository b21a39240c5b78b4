// The particle method of Guyon and Henry-Labordère: squared leverage is local variance over E[v | S], and that
// expectation is read, step by step, from the particles that the leverage so far has moved.
import { CELLS } from "../../market/localVolTable";
import { type PathModel, TABLE_SIZE, type Tables, writeTable } from "./pathModel";
import { BLOCK, Paths } from "./paths";
import type { Workspace } from "./workspace";

/** The particles have a stream of their own, the same for every seed, so that leverage belongs to the market. */
const PARTICLE_STREAM = -1;
/** A node's regression widens until it has this many particles. E[v | S] is convex, so any wider would overstate it. */
const LEAST_PARTICLES = 200;
/** Leverage is flat from where fewer particles than this lie further out. */
const OUTERMOST_PARTICLES = 8;
/** A table serves until time has grown by this share. */
const REFRESH_SHARE = 5e-4;
const SUMS = 5;

/** The running sums over cells of 1, x, x², v and x v, where x is a particle's place, with node i at i. */
function runningSums(cells: Float32Array): Float64Array {
  const sums = new Float64Array(SUMS * (CELLS + 1));
  for (let cell = 0; cell < CELLS; cell++) {
    const [count, offset] = [cells[4 * cell], cells[4 * cell + 1]];
    const [v, offsetV] = [cells[4 * cell + 2], cells[4 * cell + 3]];
    const [middle, at] = [cell + 0.5, SUMS * cell];
    sums[at + SUMS] = sums[at] + count;
    sums[at + SUMS + 1] = sums[at + 1] + count * middle + offset;
    sums[at + SUMS + 2] = sums[at + 2] + count * (middle * middle + 1 / 12) + 2 * middle * offset;
    sums[at + SUMS + 3] = sums[at + 3] + v;
    sums[at + SUMS + 4] = sums[at + 4] + middle * v + offsetV;
  }
  return sums;
}

/** E[v | the node], by a straight line through the particles near it. */
function factorAt(sums: Float64Array, node: number): number {
  let reach = 1;
  const sum = (k: number): number =>
    sums[SUMS * Math.min(node + reach, CELLS) + k] - sums[SUMS * Math.max(node - reach, 0) + k];
  while (sum(0) < LEAST_PARTICLES && reach < CELLS) reach++;
  const count = sum(0);
  const x = sum(1) / count;
  const v = sum(3) / count;
  const slope = (sum(4) / count - x * v) / Math.max(sum(2) / count - x * x, 1 / 12);
  return Math.min(Math.max(v + slope * (node - x), v / 3), 3 * v);
}

function squaredLeverage(local: Float32Array, cells: Float32Array, slope: number, constant: number): Float64Array {
  const sums = runningSums(cells);
  let [first, last] = [1, CELLS - 1];
  while (first < CELLS - 1 && sums[SUMS * first] < OUTERMOST_PARTICLES) first++;
  while (last > first && sums[SUMS * CELLS] - sums[SUMS * last] < OUTERMOST_PARTICLES) last--;
  const leverage = new Float64Array(CELLS + 1);
  for (let node = first; node <= last; node++) {
    leverage[node] = (local[2 * node] - local[2 * node + 1] / 2) / (constant + slope * factorAt(sums, node));
  }
  return leverage.fill(leverage[first], 0, first).fill(leverage[last], last);
}

/** One table for each step, save where many closes crowd the steps together. */
function emptyTables({ times, assets: [{ tables: local }] }: PathModel): Tables {
  const scales: number[] = [];
  let refreshed = -Infinity;
  const tableOf = local.tableOf.map((slice, step) => {
    const t = times[step];
    if (slice !== local.tableOf[step - 1] || t - refreshed >= REFRESH_SHARE * t) {
      scales.push(local.scales[slice]);
      refreshed = t;
    }
    return scales.length - 1;
  });
  return { values: new Float32Array(scales.length * TABLE_SIZE), scales: Float64Array.from(scales), tableOf };
}

/** The model with squared leverage in place of the variance asset's local variance. `particles` is a multiple of BLOCK. */
export function withLeverage(space: Workspace, model: PathModel, particles: number): PathModel {
  const [{ tables: local, shifts }, ...others] = model.assets;
  const tables = emptyTables(model);
  const asset = { ...model.assets[0], tables };
  const paths = new Paths(space, { ...model, assets: [asset] });
  const [ys, factors, cells] = [space.allocate(particles), space.allocate(particles), space.allocate(4 * CELLS)];
  const { v0 } = model.factor!;
  paths.start(BLOCK, 0, PARTICLE_STREAM);
  space.fill(factors, particles, v0);
  tables.tableOf.forEach((table, step) => {
    if (table !== tables.tableOf[step - 1]) {
      const variances = local.values.subarray(local.tableOf[step] * TABLE_SIZE);
      const [slope, constant] = [paths.factorSlope(step), paths.factorConstant(step)];
      if (step === 0) {
        tables.values.set(variances.subarray(0, TABLE_SIZE).map((x) => x / (constant + slope * v0)));
      } else {
        space.fill(cells, 4 * CELLS, 0);
        space.kernel.deposit(4 * particles, cells, ys, factors, tables.scales[table], shifts[step]);
        writeTable(tables.values, table, squaredLeverage(variances, space.view(cells, 4 * CELLS), slope, constant));
      }
      const at = table * TABLE_SIZE;
      space.singles.set(tables.values.subarray(at, at + TABLE_SIZE), paths.assets[0].tables / 4 + at);
    }
    for (let offset = 0; offset < 4 * particles; offset += 4 * BLOCK) {
      paths.assets[0].ys = ys + offset;
      paths.factors = factors + offset;
      paths.move(step);
    }
  });
  return { ...model, assets: [asset, ...others] };
}
