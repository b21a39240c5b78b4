import { badInput } from "../errors";
import { withCashDividends } from "../market/cashDividends";
import type { Market } from "../market/market";
import { surfaceMarket } from "../market/surface";
import { type Argument, type Cells, isBlank, refuseErrorCell, type Table, toCells } from "./cells";
import { ContentCache } from "./contentCache";
import { isModelBlock, MODEL_TERMS, readModel } from "./model";
import { isSurfaceTable, readSurfaceTable, type StoredSurface } from "./surfaceTable";
import { readTerms } from "./terms/readTerms";
import { formatTerm, formatTerms, pickTerms, SURFACE_SETTINGS, type Terms } from "./terms/terms";
import { readCashDividends, readPaidDividends } from "./times";
import type { Call } from "../runtime/call";
import { SharedJob } from "../worksheet/sharedJob";

const fits = new SharedJob("fitSurfaceTable", 8, 5_000_000);
const surfaces = new ContentCache<{ surface: StoredSurface; market: Market }>(16, 400_000);
const models = new ContentCache<Market>(32, 100_000);

function cellsOf(name: string, argument: Argument): Cells {
  const cells = toCells(name, argument);
  if (cells.length > 1 || cells[0].length > 1) return cells;
  refuseErrorCell(name, cells[0][0]);
  if (!isBlank(cells[0][0])) return cells;
  throw badInput(`${name}: it is blank. Give an option chain, a vol grid, or a SURFACE table such as H1#.`);
}

function fitted(call: Call, cells: Cells, terms: Terms): Promise<Table> {
  const settings = pickTerms(terms, SURFACE_SETTINGS);
  return fits.run(call, cells, formatTerms(settings), { cells, settings });
}

/** One block of terms may serve SURFACE and the prices after it, but a fitted table cannot follow new settings. */
function refuseOtherSettings(cells: Cells, terms: Terms): void {
  // The order of dates may be meant for a history.
  const keys = SURFACE_SETTINGS.filter((key) => key !== "dateOrder" && terms[key] !== undefined);
  if (keys.length === 0) return;
  const { surface } = storedSurface(cells);
  const { spot, date } = surface;
  const used: Terms = {
    spot,
    date,
    fit: "mixture",
    exercise: surface.exercise?.style ?? "european",
    ...readTerms(surface.settings, "market"),
  };
  // Dividends that have been paid matter only to a history.
  const toCome = (from: Terms): string => JSON.stringify(readCashDividends(from, date));
  const key = keys.find((name) =>
    name === "cashDividends" ? toCome(terms) !== toCome(used) : formatTerm(terms[name]) !== formatTerm(used[name]),
  );
  if (key === undefined) return;
  throw badInput(
    `${key}: the SURFACE table was not fitted with ${key}=${formatTerm(terms[key])}. Give it to SURFACE too.`,
  );
}

function storedSurface(cells: Cells): { surface: StoredSurface; market: Market } {
  const known = surfaces.get(cells, "");
  if (known) return known;
  const surface = readSurfaceTable(cells);
  const settings = readTerms(surface.settings, "market");
  const market = withCashDividends(surfaceMarket(surface), readCashDividends(settings, surface.date));
  return surfaces.set(cells, "", {
    surface,
    market: { ...market, paidDividends: readPaidDividends(settings, surface.date) },
  });
}

export async function loadSurfaceTable(call: Call, chain: Argument, settings: Terms): Promise<Cells> {
  const cells = cellsOf("chain", chain);
  if (isSurfaceTable(cells)) throw badInput("chain: this is a SURFACE table already. Give it straight to STRIKE.");
  if (isModelBlock(cells)) throw badInput("chain: a model needs no fit. Give it straight to STRIKE as the market.");
  return fitted(call, cells, settings);
}

/** A market as plain data, which a worker can rebuild: a SURFACE table, or a model block and the terms that complete it. */
export interface MarketSource {
  readonly cells: Cells;
  readonly terms: Terms;
}

export function marketOf({ cells, terms }: MarketSource): Market {
  if (isSurfaceTable(cells)) return storedSurface(cells).market;
  const tag = formatTerms(terms);
  return models.get(cells, tag) ?? models.set(cells, tag, readModel(cells, terms));
}

/** A raw chain goes through its SURFACE table, and so prices the same. */
export async function loadSource(
  call: Call,
  argument: Argument,
  terms: Terms,
  name: string = "market",
): Promise<MarketSource> {
  const cells = cellsOf(name, argument);
  if (isSurfaceTable(cells)) {
    refuseOtherSettings(cells, terms);
    return { cells, terms: {} };
  }
  if (isModelBlock(cells)) return { cells, terms: pickTerms(terms, MODEL_TERMS) };
  return { cells: await fitted(call, cells, terms), terms: {} };
}

export async function loadMarket(call: Call, argument: Argument, terms: Terms): Promise<Market> {
  return marketOf(await loadSource(call, argument, terms));
}
