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

/** Works out a value when it is first asked for. */
export function once<Result>(compute: () => Result): () => Result {
  let known: [Result] | undefined;
  return () => (known ??= [compute()])[0];
}

/** Work remembered for as long as its owner, such as a market, lives. An owner never changes. */
export class WeakCache<Value> {
  private readonly byOwner = new WeakMap<object, { key: readonly unknown[]; value: Value }[]>();

  /** `limit` is for each owner. */
  constructor(private readonly limit: number) {}

  get(owner: object, key: readonly unknown[], compute: () => Value): Value {
    let entries = this.byOwner.get(owner);
    if (!entries) this.byOwner.set(owner, (entries = []));
    for (const entry of entries) {
      if (entry.key.length === key.length && entry.key.every((part, i) => part === key[i])) return entry.value;
    }
    const value = compute();
    entries.unshift({ key, value });
    entries.length = Math.min(entries.length, this.limit);
    return value;
  }
}
