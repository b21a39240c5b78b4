import type { HestonParameters } from "../market";
import { expectedVariance, hestonTransform, Transform } from "./hestonTransform";

/**
 * With M(z) = E[exp(z X)], each member is (1 / 2πi) ∫ M(z) exp(-z k) g(z) dz for its own g, upwards through a strip of
 * the complex plane. Which poles of g lie left of that strip decides whether it is a put's value or a call's.
 */
export interface Inversion {
  /** g = 1: the density of X at k. */
  readonly density: number;
  /** g = 1 / z. */
  readonly digital: number;
  /** g = 1 / (z (z - 1)). */
  readonly option: number;
  /** g = 1 / (z (z - 1) (z - power)), by power. */
  readonly wings: readonly [number, number, number];
  /** E[v | X = k]. */
  readonly localVariance: number;
}

/** The slope of a contour's arms: midway between upright and the diagonal, past which a Gaussian grows. */
const BEND = Math.tan(Math.PI / 8);
const FIRST_STEP = 0.16;
const MOST_HALVINGS = 5;
/** Halving the trapezoid rule's step squares its error, so this agreement leaves about 1e-13. */
const AGREEMENT = 3e-7;
const NEGLIGIBLE = 1e-15;
const FURTHEST = 36;
/** The spacing of the contours' crossing points, in the log of their distance from the nearest singularity. */
const RUNG = 0.25;
const MOST_RUNGS = 200;
/** The logs of sizes below which a price underflows, and below which the saddle alone gives the local variance. */
const UNDERFLOW = -700;
const SADDLE_ONLY = -250;

const NOTHING: Inversion = { density: 0, digital: 0, option: 0, wings: [0, 0, 0], localVariance: 0 };

const scratch = new Transform();
/** Per node: z - a, the log of M(z) / M(a), then dz / i times each of the seven g; all as pairs. */
const NODE_SIZE = 18;
const SUMS = 7;
const sums = new Float64Array(SUMS);

/**
 * The contours that hold nodes, in a ring. Each holds about 10 KB, and a local-vol grid makes tens of thousands. In a
 * longer ring the nodes outlive the young heap, and copying them slows a calibration by half.
 */
const holders = new Array<number[][] | undefined>(256);
let nextHolder = 0;

function hold(levels: number[][]): void {
  holders[nextHolder]?.splice(0);
  holders[nextHolder] = levels;
  nextHolder = (nextHolder + 1) % holders.length;
}

/** z(y) = a + b (i sinh y + bend (cosh y - 1)). It keeps the transform at its nodes for every strike that uses it. */
class Contour {
  /** The nodes that each halving of the step adds. */
  private readonly levels: number[][] = [];

  constructor(
    private readonly model: HestonParameters,
    private readonly t: number,
    private readonly a: number,
    private readonly logMoment: number,
    private readonly b: number,
    private readonly bend: number,
  ) {}

  private addNode(nodes: number[], y: number): void {
    const grown = Math.exp(y);
    const sinh = (grown - 1 / grown) / 2;
    const cosh = (grown + 1 / grown) / 2;
    const shift = this.b * this.bend * (cosh - 1);
    const x = this.a + shift;
    const u = this.b * sinh;
    const { re, im, varianceRe, varianceIm } = hestonTransform(this.model, this.t, x, u, scratch);
    const wRe = this.b * cosh * (y === 0 ? 0.5 : 1);
    const wIm = -this.b * this.bend * sinh;
    const norm0 = 1 / (x * x + u * u);
    const norm1 = 1 / ((x - 1) * (x - 1) + u * u);
    const norm2 = 1 / ((x - 2) * (x - 2) + u * u);
    const digitalRe = (wRe * x + wIm * u) * norm0;
    const digitalIm = (wIm * x - wRe * u) * norm0;
    const optionRe = (digitalRe * (x - 1) + digitalIm * u) * norm1;
    const optionIm = (digitalIm * (x - 1) - digitalRe * u) * norm1;
    nodes.push(shift, u, re - this.logMoment, im, wRe, wIm, digitalRe, digitalIm, optionRe, optionIm);
    nodes.push((optionRe * x + optionIm * u) * norm0, (optionIm * x - optionRe * u) * norm0);
    nodes.push((optionRe * (x - 1) + optionIm * u) * norm1, (optionIm * (x - 1) - optionRe * u) * norm1);
    nodes.push((optionRe * (x - 2) + optionIm * u) * norm2, (optionIm * (x - 2) - optionRe * u) * norm2);
    nodes.push(wRe * varianceRe - wIm * varianceIm, wRe * varianceIm + wIm * varianceRe);
  }

  private addLevel(level: number, k: number): void {
    const nodes = (this.levels[level] ??= []);
    const step = FIRST_STEP / 2 ** level;
    for (let n = 0, at = 0; ; n++, at += NODE_SIZE) {
      const y = step * (level === 0 ? n : 2 * n + 1);
      if (y > FURTHEST) return;
      if (at === nodes.length) this.addNode(nodes, y);
      const size = Math.exp(nodes[at + 2] - k * nodes[at]);
      const phase = nodes[at + 3] - k * nodes[at + 1];
      const re = size * Math.cos(phase);
      const im = size * Math.sin(phase);
      for (let i = 0; i < SUMS; i++) sums[i] += re * nodes[at + 4 + 2 * i] - im * nodes[at + 5 + 2 * i];
      if (size * nodes[at + 4] < NEGLIGIBLE * this.b) return;
    }
  }

  invert(k: number): Inversion {
    if (this.levels.length === 0) hold(this.levels);
    sums.fill(0);
    this.addLevel(0, k);
    let level = 0;
    while (level < MOST_HALVINGS) {
      const [density, option] = [2 * sums[0], 2 * sums[2]];
      this.addLevel(++level, k);
      const change = Math.max(Math.abs(density / sums[0] - 1), Math.abs(option / sums[2] - 1));
      if (change < AGREEMENT) break;
    }
    const scale = (Math.exp(this.logMoment - this.a * k) * FIRST_STEP) / 2 ** level / Math.PI;
    return {
      density: scale * sums[0],
      digital: scale * sums[1],
      option: scale * sums[2],
      wings: [scale * sums[3], scale * sums[4], scale * sums[5]],
      localVariance: sums[6] / sums[0],
    };
  }
}

interface Rung {
  readonly a: number;
  readonly logMoment: number;
  /** The log of the integrand's size at a, for k = 0. */
  readonly height: number;
  /** Bent left, and bent right. */
  readonly contours: (Contour | undefined)[];
}

/**
 * Inverts the transform between a pole and the next singularity. Each strike crosses the real axis near its saddle
 * point, where the integrand is no larger than the result, so a far tail keeps its relative accuracy. The crossing
 * points form a fixed ladder, so that neighbouring strikes share a contour.
 */
export class InversionStrip {
  private readonly rungs = new Map<number, Rung>();
  private readonly firstOffset: number;
  private readonly highestRung: number;

  /** The strip runs from `pole`, on the given side of it, for a distance `room`. */
  constructor(
    private readonly model: HestonParameters,
    private readonly t: number,
    private readonly pole: number,
    private readonly side: 1 | -1,
    private readonly room: number,
  ) {
    this.firstOffset = Math.min(1.5 / Math.sqrt(expectedVariance(model, t)), room);
    this.highestRung = Math.min(MOST_RUNGS, Math.floor(Math.log((1e7 * room) / this.firstOffset) / RUNG));
  }

  private crossing(index: number): number {
    return this.pole + this.side / (Math.exp(-RUNG * index) / this.firstOffset + 1 / this.room);
  }

  private rung(index: number): Rung {
    let rung = this.rungs.get(index);
    if (!rung) {
      const a = this.crossing(index);
      const logMoment = hestonTransform(this.model, this.t, a, 0, scratch).re;
      const poles = a * (a - 1) * (this.pole === 2 ? 1 - 2 / a : 1);
      this.rungs.set(index, (rung = { a, logMoment, height: logMoment - Math.log(Math.abs(poles)), contours: [] }));
    }
    return rung;
  }

  private height(index: number, k: number): number {
    const { a, height } = this.rung(index);
    return height - a * k;
  }

  private lowestRung(k: number): number {
    const direction = this.height(1, k) < this.height(0, k) ? 1 : -1;
    let index = 0;
    while (index < this.highestRung && this.height(index + direction, k) < this.height(index, k)) index += direction;
    return index;
  }

  private contour(index: number, bend: number): Contour {
    const [before, here, after] = [this.rung(index - 1), this.rung(index), this.rung(index + 1)];
    const slope = (from: Rung, to: Rung): number => (to.height - from.height) / (to.a - from.a);
    const curvature = (2 * (slope(here, after) - slope(before, here))) / (after.a - before.a);
    const offset = Math.abs(here.a - this.pole);
    const b = Math.min(curvature > 0 ? 2.5 / Math.sqrt(curvature) : Infinity, 1.5 * offset, 1.5 * (this.room - offset));
    return new Contour(this.model, this.t, here.a, here.logMoment, b, bend);
  }

  /** The local variance far out, where the saddle point is all that counts. */
  private varianceAtSaddle(index: number, k: number): number {
    const heightAt = (at: number): number => {
      const a = this.crossing(at);
      return hestonTransform(this.model, this.t, a, 0, scratch).re - a * k;
    };
    let [low, high] = [index - 1, index + 1];
    while (high - low > 1e-4) {
      const middle = (low + high) / 2;
      if (heightAt(middle - 2e-5) < heightAt(middle + 2e-5)) high = middle;
      else low = middle;
    }
    return scratch.varianceRe;
  }

  localVariance(k: number): number {
    const index = this.lowestRung(k);
    return this.height(index, k) < SADDLE_ONLY ? this.varianceAtSaddle(index, k) : this.invert(k).localVariance;
  }

  invert(k: number): Inversion {
    const index = this.lowestRung(k);
    if (this.height(index, k) < UNDERFLOW) return NOTHING;
    // Far from the real axis the integrand behaves as exp(-z (k + ρ (v0 + κ θ t) / ξ)), so it dies on that side.
    const { v0, kappa, theta, xi, rho } = this.model;
    const isRight = xi * k + rho * (v0 + kappa * theta * this.t) >= 0;
    return (this.rung(index).contours[Number(isRight)] ??= this.contour(index, isRight ? BEND : -BEND)).invert(k);
  }
}
