import type { Day } from "../../time/day";
import type { Tenor } from "../../time/tenor";
import type { DateOrder } from "../dates";

/** What the user says about a chain. Each setting overrides the data, or settles what it leaves open. */
export interface ChainSettings {
  readonly spot?: number;
  /** Of a table with several quote dates, the one to read. */
  readonly date?: Day;
  /** Of a table with several expiries, the one to read. */
  readonly expiry?: Day;
  /** Instead of `expiry`, the time left to a table's only expiry. */
  readonly term?: Tenor;
  readonly dateOrder?: DateOrder;
  /** The underlying to read where there are several, and the root to keep where two share a date. */
  readonly root?: string;
  /** What a vol grid's strikes are: price levels, shares of spot or of the forward, or deltas. */
  readonly strikes?: "level" | "spot" | "forward" | "callDelta" | "putDelta";
  /** Which way the expiries of a vol matrix run. */
  readonly expiries?: "down" | "across";
  /** Of a workbook with several sheets, the one to read, or "all". */
  readonly sheet?: string;
  /** `false` takes data that fails a check on whether it can be a market. */
  readonly checks?: boolean;
  /** Roles for columns, by place or heading, as in "4:bid 5:ask". */
  readonly columns?: string;
}
