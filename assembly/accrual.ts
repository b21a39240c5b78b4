import { add, addTo, all, clamp, exp, isBetween, mul, plusProduct, ROUNDER, sub } from "./vector";

/** As `GUIDE_CELLS` in src/engines/simulation/kernel.ts. */
const GUIDE_CELLS: f32 = 2048;
/** Up to this many edges, a masked sum for each bin is faster than finding each path's bin. */
const FEW_EDGES: usize = 6;

function returnOf(move: v128, isSimple: bool): v128 {
  return isSimple ? sub(exp(move), all(1)) : move;
}

function squaredReturn(from: v128, to: v128, isSimple: bool): v128 {
  const r = returnOf(sub(to, from), isSimple);
  return mul(r, r);
}

function total(x: v128): f64 {
  const pairs = add(x, f32x4.shuffle(x, x, 2, 3, 0, 1));
  return <f64>f32x4.extract_lane(pairs, 0) + <f64>f32x4.extract_lane(pairs, 1);
}

function addDouble(address: usize, x: f64): void {
  store<f64>(address, load<f64>(address) + x);
}

export function exponentials(bytes: usize, out: usize, xs: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, exp(v128.load(xs + i)));
}

export function squaredReturns(bytes: usize, out: usize, from: usize, to: usize, isSimple: bool): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, squaredReturn(v128.load(from + i), v128.load(to + i), isSimple));
  }
}

export function addPiece(
  bytes: usize,
  out: usize,
  levels: usize,
  lower: f32,
  upper: f32,
  scale: f32,
  power: i32,
): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const level = v128.load(levels + i);
    const raised = power === 0 ? all(1) : power === 1 ? level : mul(level, level);
    addTo(out + i, v128.and(isBetween(level, all(lower), all(upper)), mul(all(scale), raised)));
  }
}

export function histogram(
  bytes: usize,
  bins: usize,
  axis: usize,
  xs: usize,
  a: usize,
  b: usize,
  c: usize,
  scale: f64,
  time: f64,
): void {
  const edgeCount = <usize>load<i32>(axis);
  const scratch = axis + 16;
  const guide = axis + 32;
  const edges = guide + 4 * <usize>GUIDE_CELLS;
  if (edgeCount <= FEW_EDGES) {
    for (let bin: usize = 0; bin <= edgeCount; bin++) {
      const lower = bin === 0 ? all(-Infinity) : v128.load32_splat(edges + 4 * bin - 4);
      const upper = v128.load32_splat(edges + 4 * bin);
      let sumA = all(0);
      let sumB = all(0);
      let sumC = all(0);
      let count = i32x4.splat(0);
      for (let i: usize = 0; i < bytes; i += 16) {
        const isIn = isBetween(v128.load(xs + i), lower, upper);
        sumA = add(sumA, v128.and(isIn, v128.load(a + i)));
        sumB = add(sumB, v128.and(isIn, v128.load(b + i)));
        sumC = add(sumC, v128.and(isIn, v128.load(c + i)));
        count = i32x4.sub(count, isIn);
      }
      const at = bins + 32 * bin;
      addDouble(at, scale * total(sumA));
      addDouble(at + 8, scale * total(sumB));
      addDouble(at + 16, scale * total(sumC));
      addDouble(at + 24, time * total(f32x4.convert_i32x4_s(count)));
    }
    return;
  }
  const origin = v128.load32_splat(axis, 4);
  const density = v128.load32_splat(axis, 8);
  const scales = f64x2.splat(scale);
  const lastScales = f64x2(scale, time);
  for (let i: usize = 0; i < bytes; i += 16) {
    const place = mul(sub(v128.load(xs + i), origin), density);
    const cell = f32x4.pmin(f32x4.pmax(all(0), place), all(GUIDE_CELLS - 1));
    v128.store(scratch, i32x4.shr_u(i32x4.shl(add(cell, all(ROUNDER)), 16), 14));
    for (let lane: usize = 0; lane < 16; lane += 4) {
      const x = load<f32>(xs + i + lane);
      let bin = <usize>load<i32>(guide + <usize>load<i32>(scratch + lane));
      while (x >= load<f32>(edges + 4 * bin)) bin++;
      const at = bins + 32 * bin;
      const first = f64x2.promote_low_f32x4(v128.load32_lane(b + i + lane, v128.load32_zero(a + i + lane), 1));
      const second = f64x2.promote_low_f32x4(v128.load32_lane(c + i + lane, all(1), 0));
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(first, scales)));
      v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(second, lastScales)), 16);
    }
  }
}

export function tally(
  bytes: usize,
  sums: usize,
  times: usize,
  alive: usize,
  from: usize,
  to: usize,
  amounts: usize,
  lower: f32,
  upper: f32,
  scale: f32,
  time: f32,
): void {
  const low = all(lower);
  const high = all(upper);
  for (let i: usize = 0; i < bytes; i += 16) {
    const isIn = v128.and(isBetween(v128.load(from + i), low, high), isBetween(v128.load(to + i), low, high));
    const counts = v128.and(isIn, v128.load(alive + i));
    v128.store(sums + i, plusProduct(v128.load(sums + i), counts, mul(v128.load(amounts + i), all(scale))));
    v128.store(times + i, plusProduct(v128.load(times + i), counts, all(time)));
  }
}

export function shareInside(
  bytes: usize,
  out: usize,
  from: usize,
  to: usize,
  lower: f32,
  upper: f32,
  isSimple: bool,
): void {
  const low = all(lower);
  const high = all(upper);
  for (let i: usize = 0; i < bytes; i += 16) {
    const first = v128.load(from + i);
    const last = v128.load(to + i);
    const whole = squaredReturn(first, last, isSimple);
    const beyond = squaredReturn(clamp(last, low, high), last, isSimple);
    const share = f32x4.div(sub(squaredReturn(clamp(first, low, high), last, isSimple), beyond), whole);
    const still = v128.and(isBetween(first, low, high), all(1));
    v128.store(out + i, v128.bitselect(share, still, f32x4.gt(whole, all(0))));
  }
}

export function knock(bytes: usize, alive: usize, lived: usize, xs: usize, lower: f32, upper: f32): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const survives = v128.and(isBetween(v128.load(xs + i), all(lower), all(upper)), v128.load(alive + i));
    v128.store(alive + i, survives);
    addTo(lived + i, survives);
  }
}
