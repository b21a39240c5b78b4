import { readTable, SURFACE, type Table } from "../../src";
import { fitSurface } from "../../src/market/fit/fitSurface";
import { readChain } from "../../src/tables/chain/readChain";
import { writeSurfaceTable } from "../../src/tables/surfaceTable";
import type { Day } from "../../src/time/day";
import { vendorBytes } from "./vendorFiles";

/** The SPX chains with every expiry and strike. */
export const FULL_SPX = [
  "cboe_old_spx_2018-02-15.csv",
  "cboe_old_spx_2018-10-15.csv",
  "cboe_mid_spx_2019-05-13.dat",
  "cboe_mid_spx_2020-03-22.dat",
  "cboe_new_spx_2022-06-11.csv",
  "cboe_new_spx_2022-09-13_mangled.csv",
  "cboe_new_spx_2023-02-07.csv",
  "yf_spx_2026-01-30.csv",
];

const cellsOf = (file: string) => readTable(vendorBytes(file), file);
export const vendorSurface = async (file: string, settings = "") => SURFACE(await cellsOf(file), settings);

/** The chain, and its surface with only some of its expiries. */
export async function vendorChain(file: string) {
  const chain = readChain(await cellsOf(file));
  if (chain.kind !== "quotes") throw new Error(`${file} is not read as a chain`);
  const keeping = (isKept: (expiry: Day) => boolean, settings = {}): Table => {
    const expiries = chain.expiries.filter(({ expiry }) => isKept(expiry));
    return writeSurfaceTable({ ...fitSurface({ ...chain, expiries }, settings), settings: "" });
  };
  return { date: chain.date, expiries: chain.expiries.map(({ expiry }) => expiry), keeping };
}
