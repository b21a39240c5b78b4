import { add, all, mul, plusProduct, sub } from "./vector";

/** The top 31 bits of each word, from four xoshiro128+ generators (Blackman and Vigna). */
function fillBits(bytes: usize, out: usize, state: usize): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let d = v128.load(state, 48);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(i32x4.add(a, d), 1), i32x4.splat(1))));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21));
  }
  v128.store(state, a);
  v128.store(state, b, 16);
  v128.store(state, c, 32);
  v128.store(state, d, 48);
}

/** sqrt(-2 ln u), for u = bits / 2^31. The logarithm is the series of artanh, on a mantissa near 1. */
function radius(bits: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(bits, i32x4.splat(0x3f3504f3)), 23);
  const mantissa = i32x4.sub(bits, i32x4.shl(exponent, 23));
  const s = f32x4.div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const square = mul(s, s);
  const tail = plusProduct(all(-4.0 / 3), square, plusProduct(all(-4.0 / 5), square, all(-4.0 / 7)));
  const whole = mul(sub(all(31), f32x4.convert_i32x4_s(exponent)), all(1.386294361));
  return f32x4.sqrt(plusProduct(whole, s, plusProduct(all(-4), square, tail)));
}

/** Box and Muller's transform. Three short loops keep their constants in registers, which one long loop cannot. */
export function normals(bytes: usize, out: usize, state: usize): void {
  fillBits(bytes, out, state);
  for (let i = out; i < out + bytes; i += 32) v128.store(i, radius(v128.load(i)));
  for (let i = out; i < out + bytes; i += 32) {
    // Half of the angle lies within ±π/2, where Taylor's series are short.
    const half = plusProduct(all(-1.570796327), v128.load(i, 16), all(1.462918079e-9));
    const x = mul(half, half);
    let sine = plusProduct(all(-1.0 / 5040), x, plusProduct(all(1.0 / 362880), x, all(-1.0 / 39916800)));
    sine = mul(half, plusProduct(all(1), x, plusProduct(all(-1.0 / 6), x, plusProduct(all(1.0 / 120), x, sine))));
    let cosine = plusProduct(all(-1.0 / 720), x, plusProduct(all(1.0 / 40320), x, all(-1.0 / 3628800)));
    cosine = plusProduct(all(1), x, plusProduct(all(-0.5), x, plusProduct(all(1.0 / 24), x, cosine)));
    const length = v128.load(i);
    const twice = mul(add(length, length), sine);
    v128.store(i, sub(length, mul(twice, sine)));
    v128.store(i, mul(twice, cosine), 16);
  }
}
