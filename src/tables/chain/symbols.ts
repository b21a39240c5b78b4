import type { OptionType } from "../../market/chain";
import { type Day, existingDay } from "../../time/day";
import type { Cell } from "../cells";
import { possibleDates } from "../dates";

export interface OptionSymbol {
  readonly root: string;
  readonly expiry: Day;
  readonly type: OptionType;
  readonly strike: number;
  /** The symbol names one exchange, as "-E" does in Cboe's oldest files. */
  readonly regional: boolean;
}

/** SPXW260320C05000000, with the strike in thousandths; brokers shorten it to .SPXW260320C5000. */
const OCC = /^(?:O:|[.^-])?([A-Z][A-Z\d.]{0,5}?)[ _]*(\d{6})([CP])(\d{1,8}(?:\.\d+)?)$/i;
/** SPX 3/20/26 C5000, or SPX US 03/20/26 C5000 Index. Bloomberg writes the month first everywhere. */
const BLOOMBERG = /^([A-Z\d/]{1,8})(?: [A-Z]{2})? (\d\d?)\/(\d\d?)\/(\d\d) ([CP])(\d+(?:\.\d+)?)(?: [A-Z]+)?$/i;
/** (SPX1816B1100-E): year, day, a letter for the month (A to L calls, M to X puts), strike, exchange. */
const OLD_CBOE = /(?:^|\()([A-Z]{1,6}\d??)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(-\w+)?\)?$/i;
/** SPX 03/20/2026 5000.00 C at Schwab, SPX 20MAR26 5000 C at Interactive Brokers, BTC-27MAR26-80000-C at Deribit. */
const SPELLED =
  /^\$?([A-Z][A-Z\d]{0,9})[ -](\d\d\/\d\d\/\d{4}|\d\d?[A-Z]{3}\d\d|[A-Z]{3} ?\d\d ?'\d\d)[ -](\d+(?:\.\d+)?)[ -]([CP])(?:all|ut)?$/i;
const LONGEST_SYMBOL = 60;
const MOST_EXPIRIES_KEPT = 10_000;

const expiries = new Map<number, Day | undefined>();

function symbol(
  root: string,
  yymmdd: number,
  call: boolean,
  strike: number,
  regional = false,
): OptionSymbol | undefined {
  if (!expiries.has(yymmdd)) {
    if (expiries.size >= MOST_EXPIRIES_KEPT) expiries.clear();
    expiries.set(yymmdd, existingDay(2000 + Math.floor(yymmdd / 1e4), Math.floor(yymmdd / 100) % 100, yymmdd % 100));
  }
  const expiry = expiries.get(yymmdd);
  if (expiry === undefined || !(strike > 0)) return undefined;
  return { root, expiry, type: call ? "call" : "put", strike, regional };
}

const isCall = (letter: string): boolean => letter === "C" || letter === "c";

export function parseSymbol(cell: Cell | undefined): OptionSymbol | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_SYMBOL) return undefined;
  const text = cell.trim();
  let match = OCC.exec(text);
  if (match) {
    const inThousandths = match[4].length === 8 && !match[4].includes(".");
    return symbol(match[1], Number(match[2]), isCall(match[3]), Number(match[4]) / (inThousandths ? 1000 : 1));
  }
  if ((match = OLD_CBOE.exec(text))) {
    // Chinese exchanges write IO2603C3700 for a call of March 2026.
    if (/^[A-Z]+[2-9]\d(?:0\d|1[0-2])[CP]/i.test(text)) return undefined;
    const letter = match[4].toUpperCase().charCodeAt(0) - 65;
    const yymmdd = Number(match[2]) * 1e4 + ((letter % 12) + 1) * 100 + Number(match[3]);
    return symbol(match[1], yymmdd, letter < 12, Number(match[5]), match[6] !== undefined);
  }
  if ((match = BLOOMBERG.exec(text))) {
    const yymmdd = Number(match[4]) * 1e4 + Number(match[2]) * 100 + Number(match[3]);
    return symbol(match[1], yymmdd, isCall(match[5]), Number(match[6]));
  }
  if ((match = SPELLED.exec(text))) {
    const [expiry] = possibleDates(match[2].replace(/^(\d\d)\/(\d\d)\/(\d{4})$/, "$3-$1-$2"));
    const [type, strike] = [isCall(match[4]) ? "call" : "put", Number(match[3])] as const;
    if (expiry !== undefined && strike > 0) return { root: match[1], expiry, type, strike, regional: false };
  }
  return undefined;
}
