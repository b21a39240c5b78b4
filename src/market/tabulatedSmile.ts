import type { OptionType } from "./chain";
import type { Power, Smile } from "./market";
import { wing } from "./smile";

/** Cells for each unit of asinh(log strike / width): a sixteenth of a width at the money, and wider further out. */
const CELLS_A_UNIT = 16;

/** The table reaches about 75 widths each way. */
const CELLS_A_SIDE = 80;
/** A cell holds its first log strike, its size, and the six coefficients of a quintic in the share of the way across. */
const CELL_SIZE = 8;

/**
 * A slow smile behind a table that fills as it is used. Each cell matches the price, the digital and the density at both
 * its ends, which is good to about 1e-9 of the forward, and gives the same whatever was asked before.
 */
export class TabulatedSmile implements Smile {
  readonly forward: number;
  readonly width: number;
  /** One flat array, as a price reads a cell from each of a hundred tables, and waits on memory. */
  private readonly cells = new Float64Array(2 * CELLS_A_SIDE * CELL_SIZE);

  constructor(private readonly smile: Smile) {
    this.forward = smile.forward;
    this.width = smile.width;
  }

  option(type: OptionType, strike: number): number {
    const k = Math.log(strike / this.forward);
    const i = this.cellAt(k);
    if (i < 0) return this.smile.option(type, strike);
    const c = this.cells;
    const s = (k - c[i]) / c[i + 1];
    const timeValue = c[i + 2] + s * (c[i + 3] + s * (c[i + 4] + s * (c[i + 5] + s * (c[i + 6] + s * c[i + 7]))));
    return Math.max(timeValue, 0) + Math.max(type === "call" ? this.forward - strike : strike - this.forward, 0);
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    const i = this.cellAt(k);
    if (i < 0) return this.smile.cdf(level);
    const c = this.cells;
    const s = (k - c[i]) / c[i + 1];
    const slope = c[i + 3] + s * (2 * c[i + 4] + s * (3 * c[i + 5] + s * (4 * c[i + 6] + s * 5 * c[i + 7])));
    return (k < 0 ? 0 : 1) + slope / (c[i + 1] * level);
  }

  density(level: number): number {
    return this.smile.density(level);
  }

  wing(type: OptionType, level: number, power: Power): number {
    return wing(this.smile, type, level, power);
  }

  /** Where the cell starts in the table, or -1 beyond it. */
  private cellAt(k: number): number {
    const x = Math.abs(k) / this.width;
    const distance = Math.floor(CELLS_A_UNIT * Math.log(x + Math.sqrt(x * x + 1)));
    if (!(distance < CELLS_A_SIDE)) return -1;
    const index = k < 0 ? -1 - distance : distance;
    const start = (index + CELLS_A_SIDE) * CELL_SIZE;
    if (this.cells[start + 1] === 0) this.cells.set(this.fill(index), start);
    return start;
  }

  private fill(index: number): number[] {
    const from = this.width * Math.sinh(index / CELLS_A_UNIT);
    const size = this.width * Math.sinh((index + 1) / CELLS_A_UNIT) - from;
    const [[p0, v0, a0], [p1, v1, a1]] = [from, from + size].map((k) => {
      const strike = this.forward * Math.exp(k);
      const slope = strike * (this.smile.cdf(strike) - (index < 0 ? 0 : 1));
      const curvature = slope + strike * strike * this.smile.density(strike);
      return [this.smile.option(index < 0 ? "put" : "call", strike), size * slope, size * size * curvature];
    });
    const [p, v, a] = [p1 - p0 - v0 - a0 / 2, v1 - v0 - a0, a1 - a0];
    return [from, size, p0, v0, a0 / 2, 10 * p - 4 * v + a / 2, -15 * p + 7 * v - a, 6 * p - 3 * v + a / 2];
  }
}
