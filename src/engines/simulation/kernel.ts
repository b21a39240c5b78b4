/** A place in the kernel's memory, in bytes. Unless said otherwise it starts an array with a single a path. */
export type Address = number;

/** A block of paths is a multiple of this. */
export const PATH_MULTIPLE = 8;
/** The cells of the guide with which `histogram` finds a bin. */
export const GUIDE_CELLS = 2048;

/**
 * The inner loops, each over a block of paths whose arrays are `bytes` long. There are two implementations, which draw
 * the same random numbers: assembly/, and plainKernel.ts. A range holds its lower end and not its upper one.
 */
export interface Kernel {
  /** Standard normals, from the 16 words of `state`. */
  normals(bytes: number, out: Address, state: Address): void;
  /** out = ofA a + ofB b + constant */
  mix(bytes: number, out: Address, a: Address, ofA: number, b: Address, ofB: number, constant: number): void;
  /** out = a (slope b + constant) */
  product(bytes: number, out: Address, a: Address, b: Address, slope: number, constant: number): void;
  exponentials(bytes: number, out: Address, xs: Address): void;

  /** The value at y + shift, and its slope in y, of a table that holds each cell's middle value and rise. */
  lookUp(
    bytes: number,
    values: Address,
    slopes: Address,
    ys: Address,
    table: Address,
    scale: number,
    shift: number,
  ): void;
  /**
   * Milstein's step for dy = sqrt(value) dX - value d<X> / 2, given the `moves` of X and their variances, the `clocks`.
   * The linear part gives up the variance that the quadratic part adds, which is at most a quarter of it.
   */
  advance(bytes: number, ys: Address, values: Address, slopes: Address, moves: Address, clocks: Address): void;
  /** The same where X is a Brownian motion, given its standard normals. */
  advanceEvenly(bytes: number, ys: Address, values: Address, slopes: Address, zs: Address, dt: number): void;
  /**
   * Heston's factor goes to (a + b z)², with z from `own`, which matches its mean and variance (Andersen 2008). Also
   * gives ∫ sqrt(v) dW for the price, and ∫ v dt. `law` holds the mean's constant and slope in v, those of half the
   * variance, half the time step, rho, and sqrt(1 - rho²).
   */
  advanceFactor(
    bytes: number,
    factors: Address,
    moves: Address,
    clocks: Address,
    own: Address,
    other: Address,
    law: Address,
  ): void;
  /** Adds 1, u, v and u v to the four singles of each path's table cell; u is its place from the cell's middle. */
  deposit(bytes: number, sums: Address, ys: Address, factors: Address, scale: number, shift: number): void;

  /** From log levels. */
  squaredReturns(bytes: number, out: Address, from: Address, to: Address, isSimple: boolean): void;
  /** Adds scale x level^power where the level is in the range. */
  addPiece(
    bytes: number,
    out: Address,
    levels: Address,
    lower: number,
    upper: number,
    scale: number,
    power: number,
  ): void;
  /** Adds scale a, scale b, scale c and `time` to the four doubles of the bin of x. histogram.ts lays out the `axis`. */
  histogram(
    bytes: number,
    bins: Address,
    axis: Address,
    xs: Address,
    a: Address,
    b: Address,
    c: Address,
    scale: number,
    time: number,
  ): void;
  /** Adds scale x amount and `time` for each path that is alive, with both `from` and `to` in the range. */
  tally(
    bytes: number,
    sums: Address,
    times: Address,
    alive: Address,
    from: Address,
    to: Address,
    amounts: Address,
    lower: number,
    upper: number,
    scale: number,
    time: number,
  ): void;
  /** The share of a squared move that Carr and Lewis count, from log levels. */
  shareInside(
    bytes: number,
    out: Address,
    from: Address,
    to: Address,
    lower: number,
    upper: number,
    isSimple: boolean,
  ): void;
  /** Sets `alive` from 1 to 0 where x is out of the range, then adds it to `lived`. */
  knock(bytes: number, alive: Address, lived: Address, xs: Address, lower: number, upper: number): void;
}

/** Views of the kernel's memory. They are replaced when it grows. */
export interface Views {
  singles: Float32Array;
  doubles: Float64Array;
  words: Int32Array;
}
