import { badInput } from "../errors";
import { fitSurface } from "../market/fit/fitSurface";
import type { SwapQuote } from "../market/fit/varianceSwaps";
import { rateByTime } from "../market/models/carry";
import { UNDATED } from "../market/chain";
import type { Surface } from "../market/surface";
import { job } from "../runtime/call";
import type { Day } from "../time/day";
import { parseTenor } from "../time/tenor";
import { formatTime } from "../time/time";
import type { Cells, Table } from "./cells";
import { namingLeftovers } from "./chain/describeColumns";
import { type ChainSettings, readChain } from "./chain/readChain";
import { writeSurfaceTable } from "./surfaceTable";
import { date } from "./terms/kinds";
import { formatTerms, type MarketTerms } from "./terms/terms";
import { parseDay, readRate, readTime, readTimeCurve } from "./times";

/** The `expiry` setting: a date, or a length of time, which a chain needs no date for. */
function readChainExpiry(expiry: MarketTerms["expiry"]): Pick<ChainSettings, "expiry" | "term"> {
  if (expiry === undefined) return {};
  const tenor = typeof expiry === "string" ? parseTenor(expiry) : undefined;
  if (tenor) return { term: tenor };
  if (!(Number(String(expiry).replace(",", ".")) < 100)) {
    return { expiry: parseDay("expiry", expiry) ?? date.read(expiry, "expiry") };
  }
  const count = readTime("expiry", expiry, undefined);
  if (count > 0) return { term: { count, unit: "Y" } };
  throw badInput(`expiry: ${expiry} is not in the future. Give a date, a tenor such as 30D, or years.`, "expiry");
}

function readSwapQuotes(curve: MarketTerms["varianceSwaps"], today: Day | undefined): SwapQuote[] {
  return readTimeCurve("varianceSwaps", curve ?? [], today).map(({ years, value }) => {
    const name = today === undefined ? `${Number(years.toFixed(4))} years` : String(formatTime(years, today));
    if (years <= 0) throw badInput(`varianceSwaps: ${name} is not after the market's date. Remove that quote.`);
    return { years, strike: value, name };
  });
}

function fitCells(cells: Cells, reading: ChainSettings, settings: MarketTerms): Surface {
  const { rate, dividend, cashDividends = [] } = settings;
  const chain = readChain(cells, reading);
  const today = chain.date === UNDATED ? undefined : chain.date;
  return fitSurface(chain, {
    fit: settings.fit,
    checks: settings.checks,
    isSpotSet: settings.spot !== undefined,
    isDateSet: (settings.date ?? settings.expiry) !== undefined,
    exercise: settings.exercise,
    rate: rate === undefined ? undefined : rateByTime(readRate("rate", rate, today)),
    dividend: dividend === undefined ? undefined : rateByTime(readRate("dividend", dividend, today)),
    cashDividends: readTimeCurve("cashDividends", cashDividends, today).map(({ years, value }) => ({
      years,
      amount: value,
    })),
    varianceSwaps: readSwapQuotes(settings.varianceSwaps, today),
    calendar: settings.calendar,
    holidayWeight: settings.holidayWeight,
    events: settings.events?.map(({ point, value }) => ({ day: date.read(point, "events"), size: value || undefined })),
  });
}

/** From the cells of a chain or vol grid to its SURFACE table. */
function fitSurfaceTable({ cells, settings }: { cells: Cells; settings: MarketTerms }): Table {
  const reading = { ...settings, expiry: undefined, ...readChainExpiry(settings.expiry) };
  try {
    return writeSurfaceTable({ ...fitCells(cells, reading, settings), settings: formatTerms(settings) });
  } catch (error) {
    throw namingLeftovers(error, cells, reading);
  }
}

export const fitJob = job("fit", "long", fitSurfaceTable);
