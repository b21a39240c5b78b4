import type { Pricing } from "../engines/engine";
import { badInput, CvsError, mapNamingIndex } from "../errors";
import { runner } from "../node/nodeRunner";
import type { Trade } from "../product/trade";
import { during } from "../runtime/call";
import type { Cell } from "../tables/cells";
import { readPricing } from "../tables/readPricing";
import { readTrade } from "../tables/readTrade";
import { CONTRACT, POSITION, PRICING, type Terms } from "../tables/terms/terms";
import { cellOf, type PricingOptions, readFields, type TradeInput } from "./inputs";
import { type MarketContents, marketNamed, type Markets } from "./market";

const TRADE_KINDS = { ...CONTRACT, ...POSITION };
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
  /** The options that it reads for itself. */
  readonly own?: readonly string[];
}

/** Reads every trade before any is priced. */
function readGroups(
  inputs: readonly TradeInput[],
  markets: Markets,
  options: PricingOptions,
  { started, own = [] }: Takes,
): Group[] {
  const settings = readFields("options", options, PRICING, ["signal", "onProgress", ...own]);
  const call = { runner, signal: options.signal, onProgress: options.onProgress };
  call.signal?.throwIfAborted();
  const groups = new Map<string, Group>();
  mapNamingIndex(inputs, (input, place) => {
    const { terms, cells } = readStated(input);
    const { start } = terms;
    const assets = marketsFor(input, markets);
    const key = JSON.stringify([input.underlying, input.corridorUnderlying, start]);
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
    trades.push(readTrade(pricing.markets, cells, terms));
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

export interface OfTrades<Result> {
  (trade: TradeInput, markets: Markets, options?: PricingOptions): Promise<Result>;
  /** Trades on the same markets share their work. A refusal's `index` is the place of its trade. */
  (trades: readonly TradeInput[], markets: Markets, options?: PricingOptions): Promise<Result[]>;
}

/** A function of one trade or of a list, from a calculation on trades that share their markets. */
export function ofTrades<Result>(
  calculate: (trades: Trade[], pricing: Pricing) => Promise<Result[]>,
  takes: Takes = {},
): OfTrades<Result> {
  return (async (given: TradeInput | TradeInput[], markets: Markets, options: PricingOptions = {}) => {
    const groups = readGroups(Array.isArray(given) ? given : [given], markets, options, takes);
    const results: Result[] = [];
    for (const [i, { trades, pricing, places }] of groups.entries()) {
      const call = during(pricing.call, i / groups.length, (i + 1) / groups.length);
      const found = await calculate(trades, { ...pricing, call }).catch((error: unknown) => {
        if (error instanceof CvsError) error.index = places[error.index ?? (places.length === 1 ? 0 : -1)];
        throw error;
      });
      places.forEach((place, j) => (results[place] = found[j]));
    }
    return Array.isArray(given) ? results : results[0];
  }) as OfTrades<Result>;
}
