import { marketData, type MarketData } from "../../src/market/marketData";
import type { Argument } from "../../src/tables/cells";
import { loadMarket } from "../../src/tables/loadMarket";
import { readModel } from "../../src/tables/model";
import { readPricing } from "../../src/tables/readPricing";
import { readTrade } from "../../src/tables/readTrade";
import { readTerms } from "../../src/tables/terms/readTerms";
import { call } from "./call";

export const modelData = (block: string) => marketData(readModel([[block]], {}));
export const tableData = (table: Argument) => loadMarket(call, table, {});

/** A trade and its pricing, as the functions read them. */
export function tradeOn(data: MarketData[], expiry: any, lower: any = null, upper: any = null, text = "") {
  const terms = readTerms(text);
  const pricing = readPricing(call, data, terms);
  return { pricing, trade: readTrade(pricing.markets, { expiry, lower, upper }, terms) };
}

/** The terms that a new pane starts with, on a market whose exchange is not known. */
export const NEW_PANE = "observe=previous; calendar=weekdays; payment=T+2";
/** The same on a file that may be a vendor's SPX chain. */
export const newPaneOn = (file: string) => (/spx/i.test(file) ? NEW_PANE.replace("weekdays", "NYSE") : NEW_PANE);
