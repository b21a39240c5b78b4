import { badInput, missingData } from "../errors";
import type { Markets } from "../market/markets";
import { resolveTrade } from "../product/resolve";
import type { Trade } from "../product/trade";
import { formatTime } from "../time/time";
import { type Argument, isBlank, refuseErrorCell, toCells } from "./cells";
import { readTrade } from "./readTrade";
import { naming, plainName, volPoints } from "./terms/kinds";
import type { ContractTerms } from "./terms/terms";

const COLUMNS = ["expiry", "lower", "upper", "strike"];
const LAYOUT = "Give the columns Expiry, Lower, Upper and Strike.";

/** Quoted two-asset corridors: the one or two of each expiry, by rising expiry. With no header, the columns are in order. */
export function readCrossQuotes(argument: Argument, markets: Markets, terms: ContractTerms): Trade[][] {
  const rows = toCells("quotes", argument);
  const names = rows.map((row) => row.map((cell) => (typeof cell === "string" ? plainName(cell) : "")));
  const header = names.findIndex((row) => row.includes("expiry") || row.includes("strike"));
  const places = COLUMNS.map((name, i) => (header < 0 ? i : names[header].findIndex((cell) => cell.startsWith(name))));
  const lacking = COLUMNS.find((_, i) => places[i] < 0 || places[i] >= rows[Math.max(header, 0)].length);
  if (lacking) throw badInput(`quotes: there is no ${lacking} column. ${LAYOUT}`);
  const byExpiry = new Map<number, Trade[]>();
  rows.forEach((row, i) => {
    if (i <= header || row.every(isBlank)) return;
    const [expiry, lower, upper, strike] = places.map((place) => row[place] ?? null);
    const quote = naming(`quotes, row ${i + 1}`, () => {
      refuseErrorCell("strike", strike);
      return readTrade(markets, { expiry, lower, upper }, { ...terms, strike: volPoints.read(strike, "strike") });
    });
    const years = naming(`quotes, row ${i + 1}`, () => resolveTrade(quote, markets)).contract.expiry;
    const group = [...(byExpiry.get(years) ?? []), quote];
    if (group.length > 2) {
      throw badInput(
        `quotes, row ${i + 1}: it is the third for ${formatTime(years, markets.today)}. Keep one or two an expiry.`,
      );
    }
    byExpiry.set(years, group);
  });
  if (byExpiry.size === 0) throw missingData(`quotes: the range holds none. ${LAYOUT}`);
  return [...byExpiry].sort(([a], [b]) => a - b).map(([, group]) => group);
}
