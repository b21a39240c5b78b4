/** Two points at which a function has opposite signs, or is zero. */
export interface Bracket {
  readonly from: number;
  readonly to: number;
  readonly atFrom: number;
  readonly atTo: number;
}

/** Each pair of neighbours between which the values change sign. NaN marks a point that has no value. */
export function bracketsOf(points: readonly number[], values: readonly number[]): Bracket[] {
  return points.slice(1).flatMap((to, i) => {
    const [atFrom, atTo] = [values[i], values[i + 1]];
    const crosses = atFrom * atTo < 0 || (atTo === 0 && !Number.isNaN(atFrom)) || (i === 0 && atFrom === 0);
    return crosses ? [{ from: points[i], to, atFrom, atTo }] : [];
  });
}

/** The Illinois rule of false position, until the function or the bracket is within its tolerance. */
export async function findRoot(
  f: (x: number) => number | Promise<number>,
  bracket: Bracket,
  tolerance: { readonly x: number; readonly value: number },
): Promise<number> {
  let { from, to, atFrom, atTo } = bracket;
  if (atFrom === 0) return from;
  for (let step = 0; step < 100 && Math.abs(atTo) > tolerance.value && Math.abs(to - from) > tolerance.x; step++) {
    const next = (from * atTo - to * atFrom) / (atTo - atFrom);
    const value = await f(next);
    [from, atFrom] = value * atTo < 0 ? [to, atTo] : [from, atFrom / 2];
    [to, atTo] = [next, value];
  }
  return to;
}

/** Where f peaks (sign 1) or dips (sign -1) between two points, by golden section. */
export async function findTurn(
  f: (x: number) => number | Promise<number>,
  [from, to]: readonly [number, number],
  sign: number,
): Promise<number> {
  const share = (Math.sqrt(5) - 1) / 2;
  let best = from + share * (to - from);
  let atBest = await f(best);
  for (let step = 0; step < 16; step++) {
    const other = from + to - best;
    const atOther = await f(other);
    const [kept, dropped] = sign * (atOther - atBest) > 0 ? [other, best] : [best, other];
    if (kept === other) atBest = atOther;
    [from, to, best] = dropped < kept ? [dropped, to, kept] : [from, dropped, kept];
  }
  return best;
}
