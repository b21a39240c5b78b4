export interface TimePoint {
  readonly years: number;
  readonly value: number;
}

/** Values by rising time, each holding up to its own point. The last holds for ever. */
export type StepCurve = readonly TimePoint[];

export function constantCurve(value: number): StepCurve {
  return [{ years: Infinity, value }];
}

export function stepValue(curve: StepCurve, t: number): number {
  return (curve.find(({ years }) => t <= years) ?? curve[curve.length - 1]).value;
}

/** From `start` to `end`, split wherever one of the curves steps. */
export function stepPeriods(curves: readonly StepCurve[], start: number, end: number): [from: number, to: number][] {
  const steps = curves.flatMap((curve) => curve.slice(0, -1).map(({ years }) => years));
  // Two points a rounding error apart would make a period too short to measure.
  const inside = [...new Set(steps)].filter((t) => t > start + 1e-7 && t < end - 1e-7).sort((a, b) => a - b);
  const times = [start, ...inside, end];
  return times.slice(1).map((to, i) => [times[i], to]);
}
