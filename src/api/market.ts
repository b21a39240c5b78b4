import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { badInput } from "../errors";
import { type MarketData, marketOf } from "../market/marketData";
import { MODELS } from "../market/models/models";
import type { Cells } from "../tables/cells";
import { readTable } from "../tables/file/readTable";
import { loadMarket as loadMarketData } from "../tables/loadMarket";
import { CARRY_TERMS } from "../tables/model";
import { formatTerms, MARKET, type MarketTerms, MODEL, TERM_KINDS, type TermKey } from "../tables/terms/terms";
import {
  callOf,
  cellOf,
  type Closes,
  closesAsCells,
  dateOf,
  described,
  readFields,
  type Stated,
  type When,
} from "./inputs";

/** A decimal, or a percentage as "45%", which is how one above 30% or below -5% must be given. */
type YearlyRate = number | `${number}%`;
type Rate = YearlyRate | readonly (readonly [point: When, value: YearlyRate | `${number}df`])[];

/** How to read and fit market data: the settings of `SURFACE`. */
export interface MarketOptions extends Stated<Omit<MarketTerms, "date" | "expiry" | "events" | "rate" | "dividend">> {
  readonly rate?: Rate;
  readonly dividend?: Rate;
  /** Each a date, or a date and the deviation of its move. */
  readonly events?: readonly (Date | string | readonly [day: Date | string, size: number])[];
  readonly date?: Date | string;
  readonly expiry?: When;
  readonly signal?: AbortSignal;
}

type Models = typeof MODELS;

/** A model's name and parameters, as in a model block. */
export type ModelInput = Pick<MarketOptions, (typeof CARRY_TERMS)[number]> & { readonly spot: number } & {
    [Name in keyof Models]: { readonly model: Name } & Readonly<Record<Models[Name]["parameters"][number], number>>;
  }[keyof Models];

/** One underlying's market. It never changes, so it may be shared by any number of calls. */
export interface Market {
  readonly spot: number;
  readonly date?: Date;
  /** What the reader and the fit had to assume. */
  readonly warnings: readonly string[];
  /** The same market with the underlying's history, for trades that have started. */
  withCloses(closes: Closes): Market;
}

/** One market, or several by the names that trades give as their underlyings. */
export type Markets = Market | Readonly<Record<string, Market>>;

export interface MarketContents {
  readonly data: MarketData;
  readonly closes?: Cells;
}

const contents = new WeakMap<object, MarketContents>();

function publicMarket(data: MarketData, closes?: Cells): Market {
  const { spot, date, warnings } = marketOf(data);
  const market: Market = Object.freeze({
    spot,
    date: date === undefined ? undefined : dateOf(date),
    warnings: [...warnings],
    withCloses: (history: Closes) => publicMarket(data, closesAsCells("closes", history)),
  });
  contents.set(market, { data, closes });
  return market;
}

/** From a file's path, or from cells: an option chain, a vol grid or a SURFACE table. */
export async function loadMarket(source: string | Cells, options: MarketOptions = {}): Promise<Market> {
  const events =
    Array.isArray(options?.events) && options.events.map((each) => (Array.isArray(each) ? each : [each, ""]));
  const kinds = { ...MARKET, calendar: TERM_KINDS.calendar };
  const settings = readFields("options", events ? { ...options, events } : options, kinds, ["signal"]);
  const call = callOf(options);
  if (typeof source !== "string" && !Array.isArray(source)) {
    throw badInput(`source: ${described(source)} is not a market. Give a file's path, or the cells from readTable.`);
  }
  const cells =
    typeof source === "string"
      ? await readTable(await readFile(source, { signal: call.signal }), basename(source), settings)
      : source;
  return publicMarket(await loadMarketData(call, cells, settings, false));
}

export async function modelMarket(input: ModelInput): Promise<Market> {
  const model = MODEL.model.read(cellOf("model", input?.model), "model");
  const keys: TermKey[] = ["model", ...CARRY_TERMS, ...MODELS[model].parameters];
  const block = readFields(`model ${model}`, input, Object.fromEntries(keys.map((key) => [key, TERM_KINDS[key]])));
  return publicMarket(await loadMarketData(callOf({}), formatTerms(block), {}));
}

/** `field` is the trade's, which names the market. */
export function marketNamed(markets: Markets, field: string, name: string | undefined): MarketContents {
  const only = contents.get(markets);
  if (only && name === undefined) return only;
  // Nothing says whose market it is, and a book's trades on other underlyings must not be priced on it.
  if (only) throw badInput(`${field}: ${name} names no market. Give the markets by name, as in { ${name}: market }.`);
  const byName = typeof markets !== "object" ? {} : (markets ?? {});
  const names = Object.keys(byName).filter((key) => contents.has(byName[key as keyof object]));
  const key = name ?? (names.length === 1 ? names[0] : undefined);
  if (key !== undefined && names.includes(key)) return contents.get(byName[key as keyof object])!;
  if (names.length > 0) throw badInput(`${field}: ${name ?? "it"} names no market. Give one of ${names.join(", ")}.`);
  throw badInput(
    "markets: give what loadMarket or modelMarket resolves to; for two assets, an object of them by name.",
  );
}
