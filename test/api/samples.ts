import { loadMarket, SURFACE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { secondChain } from "../../src/sample/secondChain";

export const history = sampleHistory();
export const closes = history.slice(3).map(([date, close]) => ({ date: date as string, close: close as number }));
/** Ends at the second chain's spot, and moves more than the first index. */
export const secondHistory = closes.map(({ date, close }) => [date, 3184.6 * (close / closes.at(-1)!.close) ** 1.2]);

/** Each sample market as the functions take it, and as the typed API does. */
export async function samples() {
  const [table, secondTable] = [await SURFACE(sampleChain()), await SURFACE(secondChain())];
  const one = (await loadMarket(sampleChain())).withCloses(closes);
  const duo = (await loadMarket(secondTable)).withCloses(secondHistory);
  return { table, secondTable, one, duo, both: { one, duo } };
}

export const CORRIDOR = { expiry: "6M", lower: "90%", upper: "110%" } as const;
export const STARTED = { ...CORRIDOR, start: "2026-01-05", expiry: "2026-09-18", strike: 17 } as const;
/** The second index's variance, while the first is in the corridor. */
export const PAIR = { underlying: "duo", corridorUnderlying: "one" } as const;
