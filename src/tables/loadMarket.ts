import { badInput } from "../errors";
import { marketData, type MarketData } from "../market/marketData";
import type { Call } from "../runtime/call";
import { SharedRuns } from "../runtime/sharedRuns";
import { type Argument, type Cells, isBlank, refuseErrorCell, type Table, toCells } from "./cells";
import { ContentCache } from "./contentCache";
import { withinLimits } from "./file/limits";
import { CARRY_TERMS, isModelBlock, readModel } from "./model";
import { isSurfaceTable, readSurfaceTable, type StoredSurface } from "./surfaceTable";
import { readStoredTerms } from "./terms/readTerms";
import { formatTerm, formatTerms, type MarketTerms, pickTerms, SURFACE_SETTINGS, type Terms } from "./terms/terms";
import { readDividendSchedule } from "./times";

const fits = new SharedRuns<Table>(8);
/** A name for each content that a range has had, by which cells share a fit. */
const chainKeys = new ContentCache<string>(8, 5_000_000);
let chainsSeen = 0;
const surfaces = new ContentCache<{ surface: StoredSurface; data: MarketData }>(16, 400_000);
const models = new ContentCache<MarketData>(32, 100_000);

function cellsOf(name: string, argument: Argument): Cells {
  const cells = toCells(name, argument);
  if (cells.length > 1 || cells[0].length > 1) return cells;
  refuseErrorCell(name, cells[0][0]);
  if (!isBlank(cells[0][0])) return cells;
  throw badInput(`${name}: it is blank. Give an option chain, a vol grid, or a SURFACE table such as H1#.`);
}

function fitted(call: Call, cells: Cells, terms: MarketTerms): Promise<Table> {
  const settings = pickTerms(terms, SURFACE_SETTINGS);
  // Checked here, since copying a huge range to a worker would take longer than refusing it.
  const key = chainKeys.getOrMake(withinLimits("market", cells), formatTerms(settings), () => String(++chainsSeen));
  return fits.run(call, key, async ({ runner, signal }) => {
    // Loaded on first use, to keep the readers out of the bundle that Excel waits for.
    const { fitJob } = await import("./fitSurfaceTable");
    return runner.run(fitJob, { cells, settings }, signal);
  });
}

/** One block of terms may serve SURFACE and the prices after it, but a fitted table cannot follow new settings. */
function refuseOtherSettings(cells: Cells, terms: Terms): void {
  // The order of dates may be meant for a history, and the calendar for the contract.
  const keys = SURFACE_SETTINGS.filter((key) => key !== "dateOrder" && key !== "calendar" && terms[key] !== undefined);
  if (keys.length === 0) return;
  const { surface } = storedSurface(cells);
  const { spot, date } = surface;
  const exercise = surface.exercise?.style ?? "european";
  const holidayWeight = surface.clock?.holidayWeight ?? 1;
  const used: Terms = {
    spot,
    date,
    fit: "mixture",
    checks: true,
    exercise,
    holidayWeight,
    ...readStoredTerms(surface.settings),
  };
  // Dividends that have been paid matter only to a history.
  const toCome = (from: Terms): string => JSON.stringify(readDividendSchedule(from, date).cashDividends);
  const key = keys.find((name) =>
    name === "cashDividends" ? toCome(terms) !== toCome(used) : formatTerm(terms[name]) !== formatTerm(used[name]),
  );
  if (key === undefined) return;
  throw badInput(
    `${key}: the SURFACE table was not fitted with ${key}=${formatTerm(terms[key])}. Give it to SURFACE too.`,
  );
}

function storedSurface(cells: Cells): { surface: StoredSurface; data: MarketData } {
  const known = surfaces.get(cells, "");
  if (known) return known;
  const surface = readSurfaceTable(cells);
  const dividends = readDividendSchedule(readStoredTerms(surface.settings), surface.date);
  return surfaces.set(cells, "", { surface, data: marketData({ smiles: surface, ...dividends }) });
}

export async function loadSurfaceTable(call: Call, chain: Argument, settings: MarketTerms): Promise<Cells> {
  const cells = cellsOf("chain", chain);
  if (isSurfaceTable(cells)) throw badInput("chain: this is a SURFACE table already. Give it straight to STRIKE.");
  if (isModelBlock(cells)) throw badInput("chain: a model needs no fit. Give it straight to STRIKE as the market.");
  return fitted(call, cells, settings);
}

/** A SURFACE table, a model block or a raw chain, which goes through its SURFACE table and so prices the same. */
export async function loadMarket(
  call: Call,
  argument: Argument,
  terms: MarketTerms,
  hasContract: boolean = true,
): Promise<MarketData> {
  const cells = cellsOf("market", argument);
  if (isSurfaceTable(cells)) {
    refuseOtherSettings(cells, terms);
    return storedSurface(cells).data;
  }
  if (!isModelBlock(cells)) {
    // Alone, the calendar is the contract's, and a trade must price alike on a chain and on its table.
    const calendar = hasContract && (terms.holidayWeight ?? terms.events) === undefined ? undefined : terms.calendar;
    return storedSurface(await fitted(call, cells, { ...terms, calendar })).data;
  }
  const tag = formatTerms(pickTerms(terms, [...CARRY_TERMS, "varianceSwaps", "holidayWeight", "events"]));
  return models.getOrMake(cells, tag, () => marketData(readModel(cells, terms)));
}
