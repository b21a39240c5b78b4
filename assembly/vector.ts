// Arithmetic on four single-precision numbers at once.

export function all(x: f32): v128 {
  return f32x4.splat(x);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a + b c */
export function plusProduct(a: v128, b: v128, c: v128): v128 {
  return add(a, mul(b, c));
}

export function clamp(x: v128, lower: v128, upper: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, lower), upper);
}

/** All bits set where lower <= x < upper. */
export function isBetween(x: v128, lower: v128, upper: v128): v128 {
  return v128.and(f32x4.ge(x, lower), f32x4.lt(x, upper));
}

export function addTo(address: usize, x: v128): void {
  v128.store(address, add(v128.load(address), x));
}

/** Adding this rounds a small number to a whole one, and leaves it in the low bits. */
export const ROUNDER: f32 = 12582912;

/** To 2e-7 in relative terms, for |x| up to 30, beyond which it is flat. */
export function exp(given: v128): v128 {
  const x = clamp(given, all(-30), all(30));
  const rounded = plusProduct(all(ROUNDER), x, all(1.442695041));
  const r = plusProduct(x, sub(rounded, all(ROUNDER)), all(-0.6931471806));
  let sum = plusProduct(all(1.0 / 120), r, all(1.0 / 720));
  sum = plusProduct(all(1.0 / 6), r, plusProduct(all(1.0 / 24), r, sum));
  sum = plusProduct(all(1), r, plusProduct(all(1), r, plusProduct(all(0.5), r, sum)));
  return i32x4.add(sum, i32x4.shl(rounded, 23));
}

export function mix(bytes: usize, out: usize, a: usize, ofA: f32, b: usize, ofB: f32, constant: f32): void {
  const first = all(ofA);
  const second = all(ofB);
  const base = all(constant);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, plusProduct(plusProduct(base, first, v128.load(a + i)), second, v128.load(b + i)));
  }
}

export function product(bytes: usize, out: usize, a: usize, b: usize, slope: f32, constant: f32): void {
  const scale = all(slope);
  const base = all(constant);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, mul(v128.load(a + i), plusProduct(base, scale, v128.load(b + i))));
  }
}
