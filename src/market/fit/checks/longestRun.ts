/** The search steps over at most this many points in a row, which bounds its work. */
const LONGEST_GAP = 300;

/** The points outside the longest run in which each may follow the one before. Of equal runs, the smoothest is kept. */
export function outsideLongestRun<Point>(
  points: readonly Point[],
  mayFollow: (earlier: Point, later: Point) => boolean,
  roughness: (earlier: Point, later: Point) => number,
): Point[] {
  if (points.every((point, i) => i === 0 || mayFollow(points[i - 1], point))) return [];
  interface Run {
    readonly last: Point;
    readonly before?: Run;
    readonly length: number;
    readonly cost: number;
  }
  const better = (a: Run, b: Run): Run => (b.length > a.length || (b.length === a.length && b.cost < a.cost) ? b : a);
  const runs: Run[] = [];
  for (const last of points) {
    const extended = runs
      .slice(-LONGEST_GAP)
      .filter((run) => mayFollow(run.last, last))
      .map((run) => ({ last, before: run, length: run.length + 1, cost: run.cost + roughness(run.last, last) }));
    runs.push(extended.reduce(better, { last, length: 1, cost: 0 }));
  }
  const kept = new Set<Point>();
  for (let run: Run | undefined = runs.reduce(better); run; run = run.before) kept.add(run.last);
  return points.filter((point) => !kept.has(point));
}
