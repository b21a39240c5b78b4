import { add, addTo, all, clamp, mul, plusProduct, ROUNDER, sub } from "./vector";

/** As `CELLS` in src/market/localVolTable.ts. */
const CELLS: f32 = 128;
const TINY: f32 = 1e-18;

/** The place of y in a table, from -0.5 to CELLS - 0.5, so that it rounds to its cell. */
function placeOf(y: v128, inverse: v128): v128 {
  return plusProduct(all(CELLS / 2 - 0.5), mul(y, inverse), all(CELLS / 2));
}

/** The cell's number in the low bits. A place that is not a number goes to the first cell. */
function roundedCell(place: v128): v128 {
  return add(f32x4.pmin(f32x4.pmax(all(0), place), all(CELLS - 1)), all(ROUNDER));
}

export function lookUp(
  bytes: usize,
  values: usize,
  slopes: usize,
  ys: usize,
  table: usize,
  scale: f32,
  shift: f32,
): void {
  const width = all(scale);
  const moved = all(shift);
  const stretch = all((scale * CELLS) / 2);
  for (let i: usize = 0; i < bytes; i += 16) {
    const y = add(v128.load(ys + i), moved);
    const inverse = f32x4.div(all(1), add(width, f32x4.abs(y)));
    v128.store(values + i, placeOf(y, inverse));
    v128.store(slopes + i, mul(inverse, inverse));
  }
  // A loop of its own, so that the table's loads do not wait on the division.
  for (let i: usize = 0; i < bytes; i += 16) {
    const place = v128.load(values + i);
    const cell = roundedCell(place);
    const at = i32x4.add(i32x4.shr_u(i32x4.shl(cell, 24), 21), i32x4.splat(<i32>table));
    const low = v128.load64_lane(i32x4.extract_lane(at, 1), v128.load64_zero(i32x4.extract_lane(at, 0)), 1);
    const high = v128.load64_lane(i32x4.extract_lane(at, 3), v128.load64_zero(i32x4.extract_lane(at, 2)), 1);
    const rise = f32x4.shuffle(low, high, 1, 3, 5, 7);
    v128.store(
      values + i,
      plusProduct(f32x4.shuffle(low, high, 0, 2, 4, 6), rise, sub(place, sub(cell, all(ROUNDER)))),
    );
    v128.store(slopes + i, mul(mul(rise, stretch), v128.load(slopes + i)));
  }
}

export function advance(bytes: usize, ys: usize, values: usize, slopes: usize, moves: usize, clocks: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const value = v128.load(values + i);
    const move = v128.load(moves + i);
    const clock = v128.load(clocks + i);
    const limit = f32x4.sqrt(f32x4.div(value, mul(clock, all(8))));
    const bend = clamp(mul(v128.load(slopes + i), all(0.25)), f32x4.neg(limit), limit);
    const bent = mul(bend, clock);
    const vol = f32x4.sqrt(sub(value, mul(add(bend, bend), bent)));
    const drift = plusProduct(bent, mul(value, clock), all(0.5));
    addTo(ys + i, sub(mul(move, plusProduct(vol, bend, move)), drift));
  }
}

export function advanceEvenly(bytes: usize, ys: usize, values: usize, slopes: usize, zs: usize, dt: f32): void {
  const step = all(dt);
  const toBend = all(dt / 4);
  for (let i: usize = 0; i < bytes; i += 16) {
    const variance = mul(v128.load(values + i), step);
    const z = v128.load(zs + i);
    const limit = f32x4.sqrt(mul(variance, all(0.125)));
    const bend = clamp(mul(v128.load(slopes + i), toBend), f32x4.neg(limit), limit);
    const deviation = f32x4.sqrt(sub(variance, mul(add(bend, bend), bend)));
    addTo(ys + i, sub(mul(z, plusProduct(deviation, bend, z)), plusProduct(bend, variance, all(0.5))));
  }
}

export function advanceFactor(
  bytes: usize,
  factors: usize,
  moves: usize,
  clocks: usize,
  own: usize,
  other: usize,
  law: usize,
): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const v = v128.load(factors + i);
    const mean = plusProduct(v128.load32_splat(law), v, v128.load32_splat(law, 4));
    const square = mul(mean, mean);
    const spread = f32x4.pmin(plusProduct(v128.load32_splat(law, 8), v, v128.load32_splat(law, 12)), square);
    const centre = f32x4.sqrt(sub(square, spread));
    v128.store(moves + i, f32x4.sqrt(centre));
    v128.store(clocks + i, f32x4.sqrt(f32x4.div(spread, add(mean, centre))));
  }
  const halfStep = v128.load32_splat(law, 16);
  const rho = v128.load32_splat(law, 20);
  const rest = v128.load32_splat(law, 24);
  for (let i: usize = 0; i < bytes; i += 16) {
    const v = v128.load(factors + i);
    const a = v128.load(moves + i);
    const b = v128.load(clocks + i);
    const z = v128.load(own + i);
    const root = plusProduct(a, b, z);
    const next = mul(root, root);
    const clock = plusProduct(all(TINY), add(v, next), halfStep);
    const centre = mul(a, a);
    const mean = plusProduct(centre, b, b);
    const surprise = sub(mul(z, add(a, root)), b);
    const scale = f32x4.sqrt(f32x4.div(mul(add(v, mean), halfStep), plusProduct(all(TINY), add(mean, centre), all(2))));
    const independent = mul(mul(rest, f32x4.sqrt(clock)), v128.load(other + i));
    v128.store(moves + i, plusProduct(independent, mul(rho, scale), surprise));
    v128.store(clocks + i, clock);
    v128.store(factors + i, next);
  }
}

export function deposit(bytes: usize, sums: usize, ys: usize, factors: usize, scale: f32, shift: f32): void {
  const width = all(scale);
  const moved = all(shift);
  for (let i: usize = 0; i < bytes; i += 16) {
    const y = add(v128.load(ys + i), moved);
    const place = placeOf(y, f32x4.div(all(1), add(width, f32x4.abs(y))));
    const cell = roundedCell(place);
    const at = i32x4.add(i32x4.shr_u(i32x4.shl(cell, 24), 20), i32x4.splat(<i32>sums));
    const offset = sub(place, sub(cell, all(ROUNDER)));
    const v = v128.load(factors + i);
    const both = mul(offset, v);
    const lowPlaces = f32x4.shuffle(all(1), offset, 0, 4, 1, 5);
    const lowValues = f32x4.shuffle(v, both, 0, 4, 1, 5);
    const highPlaces = f32x4.shuffle(all(1), offset, 2, 6, 3, 7);
    const highValues = f32x4.shuffle(v, both, 2, 6, 3, 7);
    addTo(i32x4.extract_lane(at, 0), f64x2.shuffle(lowPlaces, lowValues, 0, 2));
    addTo(i32x4.extract_lane(at, 1), f64x2.shuffle(lowPlaces, lowValues, 1, 3));
    addTo(i32x4.extract_lane(at, 2), f64x2.shuffle(highPlaces, highValues, 0, 2));
    addTo(i32x4.extract_lane(at, 3), f64x2.shuffle(highPlaces, highValues, 1, 3));
  }
}
