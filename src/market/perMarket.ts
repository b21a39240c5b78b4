import type { Market } from "./market";

/** Work remembered for as long as its market lives. A market never changes, so one corridor's work serves the next. */
export class PerMarket<Value> {
  private readonly byMarket = new WeakMap<Market, { key: readonly unknown[]; value: Value }[]>();

  constructor(private readonly limit: number) {}

  get(market: Market, key: readonly unknown[], compute: () => Value): Value {
    let entries = this.byMarket.get(market);
    if (!entries) this.byMarket.set(market, (entries = []));
    for (const entry of entries) {
      if (entry.key.length === key.length && entry.key.every((part, i) => part === key[i])) return entry.value;
    }
    const value = compute();
    entries.unshift({ key, value });
    entries.length = Math.min(entries.length, this.limit);
    return value;
  }
}
