// The kernel in plain TypeScript, for hosts without WebAssembly SIMD.
import { CELLS } from "../../market/localVolTable";
import { GUIDE_CELLS, type Kernel, type Views } from "./kernel";

const TINY = 1e-18;

function placeOf(y: number, scale: number): number {
  return CELLS / 2 - 0.5 + ((CELLS / 2) * y) / (scale + Math.abs(y));
}

function nearest(place: number, cells: number): number {
  return Math.min(Math.max(place + 0.5, 0), cells - 1) | 0;
}

function squaredReturn(from: number, to: number, isSimple: boolean): number {
  const r = isSimple ? Math.expm1(to - from) : to - from;
  return r * r;
}

function milstein(value: number, slope: number, move: number, clock: number): number {
  const limit = Math.sqrt(value / (8 * clock));
  const bend = Math.min(Math.max(slope / 4, -limit), limit);
  return move * (Math.sqrt(value - 2 * bend * bend * clock) + bend * move) - (bend + value / 2) * clock;
}

function randomFunctions(views: Views): Pick<Kernel, "normals"> {
  return {
    normals(bytes, out, state): void {
      const { singles: m, words } = views;
      const [first, end] = [out >> 2, (out + bytes) >> 2];
      for (let lane = 0; lane < 4; lane++) {
        const at = (state >> 2) + lane;
        let [a, b, c, d] = [words[at], words[at + 4], words[at + 8], words[at + 12]];
        for (let i = first + lane; i < end; i += 4) {
          m[i] = ((a + d) >>> 1) | 1;
          const shifted = b << 9;
          c ^= a;
          d ^= b;
          b ^= c;
          a ^= d;
          c ^= shifted;
          d = (d << 11) | (d >>> 21);
        }
        [words[at], words[at + 4], words[at + 8], words[at + 12]] = [a, b, c, d];
        for (let i = first + lane; i < end; i += 8) {
          const radius = Math.sqrt(-2 * Math.log(m[i] / 2 ** 31));
          const angle = Math.PI * (m[i + 4] / 2 ** 30 - 1);
          m[i] = radius * Math.cos(angle);
          m[i + 4] = radius * Math.sin(angle);
        }
      }
    },
  };
}

function diffusionFunctions(
  views: Views,
): Pick<Kernel, "lookUp" | "advance" | "advanceEvenly" | "advanceFactor" | "deposit"> {
  return {
    lookUp(bytes, values, slopes, ys, table, scale, shift): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const y = m[(ys + i) >> 2] + shift;
        const place = placeOf(y, scale);
        const cell = nearest(place, CELLS);
        const at = (table >> 2) + 2 * cell;
        const reach = scale + Math.abs(y);
        m[(values + i) >> 2] = m[at] + m[at + 1] * (place - cell);
        m[(slopes + i) >> 2] = (m[at + 1] * scale * (CELLS / 2)) / (reach * reach);
      }
    },
    advance(bytes, ys, values, slopes, moves, clocks): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        m[(ys + i) >> 2] += milstein(
          m[(values + i) >> 2],
          m[(slopes + i) >> 2],
          m[(moves + i) >> 2],
          m[(clocks + i) >> 2],
        );
      }
    },
    advanceEvenly(bytes, ys, values, slopes, zs, dt): void {
      const [m, root] = [views.singles, Math.sqrt(dt)];
      for (let i = 0; i < bytes; i += 4) {
        m[(ys + i) >> 2] += milstein(m[(values + i) >> 2], m[(slopes + i) >> 2], root * m[(zs + i) >> 2], dt);
      }
    },
    advanceFactor(bytes, factors, moves, clocks, own, other, law): void {
      const m = views.singles;
      const [meanBase, meanSlope, spreadBase, spreadSlope, halfStep, rho, rest] = m.subarray(law >> 2, (law >> 2) + 7);
      for (let i = 0; i < bytes; i += 4) {
        const v = m[(factors + i) >> 2];
        const z = m[(own + i) >> 2];
        const mean = meanBase + meanSlope * v;
        const spread = Math.min(spreadBase + spreadSlope * v, mean * mean);
        const centre = Math.sqrt(mean * mean - spread);
        const a = Math.sqrt(centre);
        const b = Math.sqrt(spread / (mean + centre));
        const root = a + b * z;
        const clock = TINY + (v + root * root) * halfStep;
        const scale = Math.sqrt(((v + mean) * halfStep) / (TINY + 2 * (mean + centre)));
        m[(moves + i) >> 2] = rho * scale * (z * (a + root) - b) + rest * Math.sqrt(clock) * m[(other + i) >> 2];
        m[(clocks + i) >> 2] = clock;
        m[(factors + i) >> 2] = root * root;
      }
    },
    deposit(bytes, sums, ys, factors, scale, shift): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const place = placeOf(m[(ys + i) >> 2] + shift, scale);
        const cell = nearest(place, CELLS);
        const at = (sums >> 2) + 4 * cell;
        const v = m[(factors + i) >> 2];
        m[at] += 1;
        m[at + 1] += place - cell;
        m[at + 2] += v;
        m[at + 3] += (place - cell) * v;
      }
    },
  };
}

export function plainKernel(views: Views): Kernel {
  return {
    ...randomFunctions(views),
    ...diffusionFunctions(views),
    mix(bytes, out, a, ofA, b, ofB, constant): void {
      const m = views.singles;
      const base = Math.fround(constant);
      for (let i = 0; i < bytes; i += 4) m[(out + i) >> 2] = base + ofA * m[(a + i) >> 2] + ofB * m[(b + i) >> 2];
    },
    product(bytes, out, a, b, slope, constant): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) m[(out + i) >> 2] = m[(a + i) >> 2] * (constant + slope * m[(b + i) >> 2]);
    },
    exponentials(bytes, out, xs): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) m[(out + i) >> 2] = Math.exp(Math.min(Math.max(m[(xs + i) >> 2], -30), 30));
    },
    squaredReturns(bytes, out, from, to, isSimple): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4)
        m[(out + i) >> 2] = squaredReturn(m[(from + i) >> 2], m[(to + i) >> 2], isSimple);
    },
    addPiece(bytes, out, levels, lower, upper, scale, power): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const level = m[(levels + i) >> 2];
        if (level < lower || level >= upper) continue;
        m[(out + i) >> 2] += scale * (power === 0 ? 1 : power === 1 ? level : level * level);
      }
    },
    histogram(bytes, bins, axis, xs, a, b, c, scale, time): void {
      const { singles: m, doubles, words } = views;
      const [origin, density, guide] = [m[(axis >> 2) + 1], m[(axis >> 2) + 2], (axis >> 2) + 8];
      for (let i = 0; i < bytes; i += 4) {
        const x = m[(xs + i) >> 2];
        let bin = words[guide + nearest((x - origin) * density, GUIDE_CELLS)];
        while (x >= m[guide + GUIDE_CELLS + bin]) bin++;
        const at = (bins >> 3) + 4 * bin;
        doubles[at] += scale * m[(a + i) >> 2];
        doubles[at + 1] += scale * m[(b + i) >> 2];
        doubles[at + 2] += scale * m[(c + i) >> 2];
        doubles[at + 3] += time;
      }
    },
    tally(bytes, sums, times, alive, from, to, amounts, lower, upper, scale, time): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const first = m[(from + i) >> 2];
        const last = m[(to + i) >> 2];
        if (first < lower || first >= upper || last < lower || last >= upper || m[(alive + i) >> 2] === 0) continue;
        m[(sums + i) >> 2] += scale * m[(amounts + i) >> 2];
        m[(times + i) >> 2] += time;
      }
    },
    shareInside(bytes, out, from, to, lower, upper, isSimple): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const first = m[(from + i) >> 2];
        const last = m[(to + i) >> 2];
        const whole = squaredReturn(first, last, isSimple);
        const entered = squaredReturn(Math.min(Math.max(first, lower), upper), last, isSimple);
        const beyond = squaredReturn(Math.min(Math.max(last, lower), upper), last, isSimple);
        m[(out + i) >> 2] = whole > 0 ? (entered - beyond) / whole : Number(first >= lower && first < upper);
      }
    },
    knock(bytes, alive, lived, xs, lower, upper): void {
      const m = views.singles;
      for (let i = 0; i < bytes; i += 4) {
        const x = m[(xs + i) >> 2];
        if (x < lower || x >= upper) m[(alive + i) >> 2] = 0;
        m[(lived + i) >> 2] += m[(alive + i) >> 2];
      }
    },
  };
}
