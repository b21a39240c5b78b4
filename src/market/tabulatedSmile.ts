import type { OptionType } from "./chain";
import type { Power, Smile } from "./market";
import { wing } from "./smile";

/** Cells for each unit of asinh(log strike / width): a sixteenth of a width at the money, and wider further out. */
const CELLS_A_UNIT = 16;

/** The out-of-the-money price over one cell, as a quintic in the share of the way across it. */
interface Cell {
  readonly from: number;
  readonly size: number;
  readonly coefficients: Float64Array;
}

/**
 * A slow smile behind a table that fills as it is used. Each cell matches the price, the digital and the density at both
 * its ends, which is good to about 1e-9 of the forward, and gives the same whatever was asked before.
 */
export class TabulatedSmile implements Smile {
  readonly forward: number;
  readonly width: number;
  private readonly cells = new Map<number, Cell>();

  constructor(private readonly smile: Smile) {
    this.forward = smile.forward;
    this.width = smile.width;
  }

  option(type: OptionType, strike: number): number {
    const k = Math.log(strike / this.forward);
    const { from, size, coefficients: c } = this.cellAt(k);
    const s = (k - from) / size;
    const timeValue = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * (c[4] + s * c[5]))));
    return Math.max(timeValue, 0) + Math.max(type === "call" ? this.forward - strike : strike - this.forward, 0);
  }

  cdf(level: number): number {
    const k = Math.log(level / this.forward);
    const { from, size, coefficients: c } = this.cellAt(k);
    const s = (k - from) / size;
    return (k < 0 ? 0 : 1) + (c[1] + s * (2 * c[2] + s * (3 * c[3] + s * (4 * c[4] + s * 5 * c[5])))) / (size * level);
  }

  density(level: number): number {
    return this.smile.density(level);
  }

  wing(type: OptionType, level: number, power: Power): number {
    return wing(this.smile, type, level, power);
  }

  private cellAt(k: number): Cell {
    const x = Math.abs(k) / this.width;
    const distance = Math.floor(CELLS_A_UNIT * Math.log(x + Math.sqrt(x * x + 1)));
    const index = k < 0 ? -1 - distance : distance;
    let cell = this.cells.get(index);
    if (!cell) this.cells.set(index, (cell = this.fill(index)));
    return cell;
  }

  private fill(index: number): Cell {
    const from = this.width * Math.sinh(index / CELLS_A_UNIT);
    const size = this.width * Math.sinh((index + 1) / CELLS_A_UNIT) - from;
    const [[p0, v0, a0], [p1, v1, a1]] = [from, from + size].map((k) => {
      const strike = this.forward * Math.exp(k);
      const slope = strike * (this.smile.cdf(strike) - (index < 0 ? 0 : 1));
      const curvature = slope + strike * strike * this.smile.density(strike);
      return [this.smile.option(index < 0 ? "put" : "call", strike), size * slope, size * size * curvature];
    });
    const [p, v, a] = [p1 - p0 - v0 - a0 / 2, v1 - v0 - a0, a1 - a0];
    return {
      from,
      size,
      coefficients: Float64Array.of(p0, v0, a0 / 2, 10 * p - 4 * v + a / 2, -15 * p + 7 * v - a, 6 * p - 3 * v + a / 2),
    };
  }
}
