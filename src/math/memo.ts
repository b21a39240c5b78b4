/** Remembers a pure function of one number, forgetting everything once it holds `limit` results. */
export function memoize<Result>(compute: (x: number) => Result, limit: number): (x: number) => Result {
  const known = new Map<number, Result>();
  return (x) => {
    let result = known.get(x);
    if (result === undefined) {
      if (known.size >= limit) known.clear();
      known.set(x, (result = compute(x)));
    }
    return result;
  };
}
