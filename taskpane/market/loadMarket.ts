import type { Market } from "../../src/market/market";
import { type MarketData, marketOf } from "../../src/market/marketData";
import type { Call } from "../../src/runtime/call";
import type { Cells } from "../../src/tables/cells";
import { loadMarket as loadData } from "../../src/tables/loadMarket";
import { isSurfaceTable, readSurfaceTable, type StoredSurface } from "../../src/tables/surfaceTable";
import { SURFACE } from "../../src/worksheet";
import type { Value } from "../sheets/plan";

/** A chain, a vol grid, a SURFACE table or a history, as a rectangle of cells. */
export interface Source {
  /** Where it came from: a file's name, or an address. */
  readonly name: string;
  readonly cells: readonly (readonly Value[])[];
}

export interface LoadedMarket {
  readonly source: Source;
  /** The settings that it was fitted with, as text. */
  readonly settings: string;
  /** The source is a SURFACE table already, so it takes no settings. */
  readonly isFrozen: boolean;
  readonly table: Cells;
  readonly surface: StoredSurface;
  readonly data: MarketData;
  readonly market: Market;
}

/** Goes through the SURFACE table, as a formula does, so that the pane and the cells price alike. */
export async function loadMarket(call: Call, source: Source, settings: string): Promise<LoadedMarket> {
  const isFrozen = isSurfaceTable(source.cells);
  const table = isFrozen ? source.cells : await SURFACE(call, source.cells, settings);
  const data = await loadData(call, table, {});
  return { source, settings, isFrozen, table, surface: readSurfaceTable(table), data, market: marketOf(data) };
}
