import { withEngine } from "../analytics/pricing";
import type { Pricing } from "../engines/engine";
import { asRefusal, badInput, CvsError, mapNamingIndex, missingData } from "../errors";
import type { Trade } from "../product/trade";
import { during } from "../runtime/call";
import type { Cell } from "../tables/cells";
import { readPricing } from "../tables/readPricing";
import { readTrade } from "../tables/readTrade";
import { CONTRACT, POSITION, PRICING, TERM_KINDS, type Terms } from "../tables/terms/terms";
import { formatTime, yearsTo } from "../time/time";
import { callOf, cellOf, type PricingOptions, readFields, refuseUndated, type TradeInput } from "./inputs";
import { type MarketContents, marketNamed, type Markets } from "./market";

const TRADE_KINDS = { ...CONTRACT, ...POSITION };
export const HISTORY_KINDS = { column: TERM_KINDS.column, dateOrder: TERM_KINDS.dateOrder, splits: TERM_KINDS.splits };
const ARGUMENTS = ["underlying", "corridorUnderlying", "expiry", "lower", "upper"];

export function readStated(given: Partial<TradeInput>): {
  terms: Terms;
  cells: Record<"expiry" | "lower" | "upper", Cell>;
} {
  const terms = readFields("trade", given, TRADE_KINDS, ARGUMENTS);
  const [expiry, lower, upper] = (["expiry", "lower", "upper"] as const).map((key) => cellOf(key, given[key]));
  return { terms, cells: { expiry, lower, upper } };
}

function marketsFor({ underlying, corridorUnderlying }: TradeInput, markets: Markets): MarketContents[] {
  const first = marketNamed(markets, "underlying", underlying);
  if (corridorUnderlying === undefined || corridorUnderlying === underlying) return [first];
  if (underlying === undefined) throw badInput("underlying: a trade on two assets names both. Give it too.");
  return [first, marketNamed(markets, "corridorUnderlying", corridorUnderlying)];
}

/** Trades on the same markets and history, with each one's place in the caller's list. */
interface Group {
  readonly pricing: Pricing;
  readonly trades: Trade[];
  readonly places: number[];
}

/** What a function takes. */
interface Takes {
  /** Trades that have started. A function without it prices new ones only, and refuses the others. */
  readonly started?: boolean;
  /** No trade shares its work with another. */
  readonly alone?: boolean;
  /** The options that it reads for itself. */
  readonly own?: readonly string[];
}

function refuseUnfitStart({ dates }: Trade, { markets: { today, closes } }: Pricing, { started }: Takes): void {
  const years = dates.start && !closes ? yearsTo("start", dates.start, today) : 0;
  if (years >= 0) return;
  const begun = `start: ${formatTime(years, today)} is before the market's date, so the trade has begun.`;
  throw started
    ? missingData(`${begun} Give its history, with market.withCloses(closes).`)
    : badInput(`${begun} Use value or greeks, or remove start to price what remains.`);
}

/** Reads every trade before any is priced. */
function readGroups(inputs: readonly TradeInput[], markets: Markets, options: PricingOptions, takes: Takes): Group[] {
  const { started, alone, own = [] } = takes;
  const kinds = { ...PRICING, ...(started && HISTORY_KINDS) };
  const settings = readFields("options", options, kinds, ["signal", "onProgress", ...own]) as Terms;
  const call = callOf(options);
  const groups = new Map<string, Group>();
  mapNamingIndex(inputs, (input, place) => {
    const { terms, cells } = readStated(input);
    const { start } = terms;
    const assets = marketsFor(input, markets);
    const key = JSON.stringify([input.underlying, input.corridorUnderlying, start, alone && place]);
    if (!groups.has(key)) {
      const histories = started && start !== undefined ? assets.map(({ closes }) => closes) : [];
      const pricing = readPricing(
        call,
        assets.map(({ data }) => data),
        { ...settings, start },
        histories,
      );
      groups.set(key, { pricing, trades: [], places: [] });
    }
    const { pricing, trades, places } = groups.get(key)!;
    if (pricing.markets.closes) refuseUndated(cells.expiry);
    const trade = readTrade(pricing.markets, cells, terms);
    refuseUnfitStart(trade, pricing, takes);
    trades.push(trade);
    places.push(place);
  });
  return [...groups.values()];
}

export function readOne(
  input: TradeInput,
  markets: Markets,
  options: PricingOptions,
  takes: Takes = {},
): [Trade, Pricing] {
  const [{ trades, pricing }] = readGroups([input], markets, options, takes);
  return [trades[0], pricing];
}

/** The one way out, as for a cell: NaN would pass unseen through a caller's sums. */
export function finite<Result>(result: Result): Result {
  if (typeof result === "object" && result !== null) Object.values(result).forEach(finite);
  if (typeof result !== "number" || Number.isFinite(result)) return result;
  throw missingData("These inputs give no finite result. Check the market and the trade for extreme values.");
}

/** An engine refuses its trades together, so each is shown to it alone to find which is at fault. */
function placeOf({ index, message }: CvsError, { trades, pricing, places }: Group): number | undefined {
  const isAtFault = (trade: Trade): boolean => {
    try {
      withEngine(trade, pricing);
      return false;
    } catch (error) {
      return asRefusal(error).message === message;
    }
  };
  return places[trades.length === 1 ? 0 : (index ?? trades.findIndex(isAtFault))];
}

export interface OfTrades<Result, Options> {
  (trade: TradeInput, markets: Markets, options?: Options): Promise<Result>;
  /** Trades on the same markets share their work. A refusal's `index` is the place of its trade. */
  (trades: readonly TradeInput[], markets: Markets, options?: Options): Promise<Result[]>;
}

/** A function of one trade or of a list, from a calculation on trades that share their markets. */
export function ofTrades<Result, Options extends PricingOptions = PricingOptions>(
  calculate: (trades: Trade[], pricing: Pricing) => Promise<Result[]>,
  takes: Takes = {},
): OfTrades<Result, Options> {
  return (async (given: TradeInput | TradeInput[], markets: Markets, options: PricingOptions = {}) => {
    const groups = readGroups(Array.isArray(given) ? given : [given], markets, options, takes);
    const results: Result[] = [];
    for (const [i, group] of groups.entries()) {
      const { trades, pricing, places } = group;
      const call = during(pricing.call, i / groups.length, (i + 1) / groups.length);
      const found = await calculate(trades, { ...pricing, call }).catch((error: unknown) => {
        if (error instanceof CvsError) error.index = placeOf(error, group);
        throw error;
      });
      places.forEach((place, j) => (results[place] = found[j]));
    }
    mapNamingIndex(results, finite);
    return Array.isArray(given) ? results : results[0];
  }) as OfTrades<Result, Options>;
}
