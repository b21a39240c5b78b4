export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Observation {
  readonly x: number;
  readonly y: number;
  /** One over the variance of y. */
  readonly weight: number;
}

export interface Line {
  readonly meanX: number;
  readonly meanY: number;
  /** 0 where x does not vary. */
  readonly slope: number;
  /** One over the variance of the slope. */
  readonly slopePrecision: number;
}

/** Weighted least squares. */
export function fitLine(points: readonly Observation[]): Line {
  let [total, meanX, meanY, xx, xy] = [0, 0, 0, 0, 0];
  for (const { x, y, weight } of points) {
    total += weight;
    meanX += weight * x;
    meanY += weight * y;
  }
  meanX /= total;
  meanY /= total;
  for (const { x, y, weight } of points) {
    xx += weight * (x - meanX) ** 2;
    xy += weight * (x - meanX) * (y - meanY);
  }
  return { meanX, meanY, slope: points.length > 1 && xx > 0 ? xy / xx : 0, slopePrecision: xx };
}

/** Pearson's. 0 where either does not vary. */
export function correlationOf(points: readonly Observation[]): number {
  const { slope, slopePrecision } = fitLine(points);
  const spread = fitLine(points.map((point) => ({ ...point, x: point.y }))).slopePrecision;
  return spread > 0 ? Math.min(Math.max(slope * Math.sqrt(slopePrecision / spread), -1), 1) : 0;
}
