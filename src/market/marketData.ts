import { LRUCache } from "lru-cache";
import { once } from "../math/memo";
import { hasManyDividends, withCashDividends } from "./cashDividends";
import { inClockTime } from "./clockTime";
import type { FitKind } from "./fit/kind";
import { FIT_KINDS } from "./fit/kinds";
import type { Market } from "./market";
import { calibrationSlices, fitHeston } from "./models/calibrateHeston";
import { type ModelDefinition, modelMarket } from "./models/models";
import { type Surface, surfaceMarket } from "./surface";

export type DividendSchedule = Required<Pick<Market, "cashDividends">> & Pick<Market, "paidDividends">;

export interface MarketDefinition extends DividendSchedule {
  readonly smiles: Surface | ModelDefinition;
}

/** A market as plain data, which can go to a worker. */
export interface MarketData {
  /** Tells it from the others that this thread made. */
  readonly id: number;
  /** Its definition. Text is copied to a worker far faster than thousands of quotes, and is known again there. */
  readonly json: string;
}

/** What a model with many dividends counts as among those received, of which it leaves room for a pair. */
const HEAVY_SIZE = 8_000_000;

const built = new WeakMap<MarketData, Market>();
const received = new LRUCache<string, Market>({
  max: 32,
  maxSize: 20_000_000,
  sizeCalculation: (market, json): number => json.length + (isHeavy(market) ? HEAVY_SIZE : 0),
  memoMethod(json): Market {
    const definition = JSON.parse(json) as MarketDefinition;
    const { smiles } = definition;
    if (!("fit" in smiles)) return build(definition);
    const kind: FitKind = FIT_KINDS[smiles.fit];
    const expiries = smiles.expiries.map((expiry) => ({ ...expiry, slice: kind.revived(expiry.slice) }));
    return build({ ...definition, smiles: { ...smiles, expiries } });
  },
});
let made = 0;

/** Too large, once priced, to live as long as its data does. */
function isHeavy(market: Market): boolean {
  return market.listings.length === 0 && hasManyDividends(market);
}

function kept(data: MarketData, market: Market): Market {
  if (!isHeavy(market)) built.set(data, market);
  return market;
}

function build({ smiles, cashDividends, paidDividends }: MarketDefinition): Market {
  const market =
    "fit" in smiles ? withCashDividends(surfaceMarket(smiles), cashDividends) : modelMarket(smiles, cashDividends);
  if (!("fit" in smiles)) return { ...market, paidDividends };
  const factor = once(() => {
    const slices = calibrationSlices(inClockTime(market));
    return slices.length > 0 ? fitHeston(slices).parameters : undefined;
  });
  return { ...market, paidDividends, factor };
}

/** The text is written only if the market leaves this thread. */
export function marketData(definition: MarketDefinition): MarketData {
  let json: string | undefined;
  const data = {
    id: ++made,
    get json(): string {
      return (json ??= JSON.stringify(definition));
    },
  };
  kept(data, build(definition));
  return data;
}

/** The same object for the same data, so that what was worked out on a market is found again. */
export function marketOf(data: MarketData): Market {
  return built.get(data) ?? kept(data, received.memo(data.json));
}
