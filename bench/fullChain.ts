import { sampleRows } from "../src/sample/sampleChain";
import type { Table } from "../src/tables/cells";

const DAYS = [
  1, 2, 3, 6, 7, 8, 9, 10, 13, 14, 15, 16, 17, 20, 21, 22, 23, 24, 27, 28, 29, 30, 31, 38, 45, 52, 58, 73,
].concat([
  80, 101, 113, 129, 143, 164, 174, 192, 220, 234, 255, 283, 311, 325, 346, 374, 402, 493, 682, 1046, 1410, 1774,
]);

/** A synthetic chain with the expiries and the 9,500 strike rows of a full SPX download. */
export function fullChain(): Table {
  const chain = sampleRows(DAYS, (years) => (years < 0.06 ? 5 : years < 0.3 ? 10 : years < 1 ? 20 : 50));
  if (chain.length < 9500) throw new Error(`The benchmark's chain has only ${chain.length} rows.`);
  return chain;
}
