import type { OptionChain } from "../../market/chain";
import type { Cell } from "../cells";
import { fold } from "../monthNames";
import { type Entry, median } from "./entry";
import type { Findings } from "./findings";

type Exercise = NonNullable<OptionChain["exercise"]>;

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Roots and tickers whose listed options settle in cash and are European. */
const INDICES =
  names(`SPX SPXW SPXPM SPXQ GSPC XSP NANOS SPESG SPEQX XEO NDX NDXP NQX XND RUT RUTW MRUT RUI RLG RLV DJX DJI
  VIX VIXW MXEA MXEF MXWLD MXACW MXUSA SOX XAU HGX OSX UTY BKX CBTX MBTX SX5E OESX ESTX50 STOXX50E SX7E OESB SXXP OXXP DAX
  ODAX GDAXI MDAX SMI OSMI SSMI CAC PXA FCHI AEX UKX ESX FTSE MIB MIBO FTSEMIB IBEX OMX OMXS30 OBX WIG20 ATX BEL NKY N225
  NK225 NK225E NIKKEI TPX TOPIX HSI MHI HSCEI HHI HTI HSTECH KOSPI KOSPI2 KOSPI200 TXO TWSE TAIEX XJO AS51 NIFTY BANKNIFTY
  FINNIFTY MIDCPNIFTY SENSEX IBOV SXO`);
const COINS = names("BTC ETH XBT");
/** Those often enough met to be trusted in a file's name, and those priced like an index. */
const SHARES =
  names(`SPY QQQ IWM DIA EEM EFA FXI EWZ GLD SLV TLT HYG XLF XLE XLK USO VXX SMH TQQQ AAPL MSFT AMZN GOOG GOOGL
  NVDA TSLA NFLX AMD INTC JPM XOM BABA BKNG AZO MELI CMG`);

const AMERICAN = /^(?:a|am|amer|ameri[ck]\p{L}*|американск\p{L}*|美式|アメリカン|미국형)(?: style)?$/u;
const EUROPEAN = /^(?:e|eu|euro|europ\p{L}*|европе\p{L}*|欧式|歐式|ヨーロピアン|유럽형)(?: style)?$/u;
/** Few shares trade above this, and few indices below it. */
const HIGHEST_SHARE_PRICE = 1500;

export function styleIn(cell: Cell | undefined): Exercise["style"] | undefined {
  if (typeof cell !== "string") return undefined;
  const word = fold(cell).trim();
  return AMERICAN.test(word) ? "american" : EUROPEAN.test(word) ? "european" : undefined;
}

export const isCoin = (root: string | undefined): boolean => COINS.has(root ?? "");

export function isKnownUnderlying(name: string): boolean {
  return ofKnown(name.trim().replace(/^[\^$.]/, "")) !== undefined;
}

function ofKnown(ticker: string, where: string = ""): Exercise | undefined {
  if (ticker === "OEX") return { style: "american", basis: `options on OEX${where} are American` };
  if (isCoin(ticker)) return { style: "european", basis: `options on ${ticker}${where} are European` };
  if (INDICES.has(ticker)) return { style: "european", basis: `${ticker}${where} is a cash index` };
  return SHARES.has(ticker) ? { style: "american", basis: `${ticker}${where} is a stock or ETF` } : undefined;
}

function ofUnderlying(underlying: string, { expiries }: OptionChain): Exercise | undefined {
  const name = underlying.trim().toUpperCase();
  const ticker = name.replace(/^[\^$.]/, "").split(/[ .]/)[0];
  const known = ofKnown(ticker);
  if (known) return known;
  if (/^[\^$.]|\bINDEX\b/.test(name)) return { style: "european", basis: `${underlying} is an index` };
  const isTicker = /^[A-Z]{1,5}(?:[./][A-Z])?$/.test(name);
  const isShare = isTicker && median(expiries[0].quotes.map(({ strike }) => strike))! < HIGHEST_SHARE_PRICE;
  if (!isShare && !name.endsWith(" EQUITY")) return undefined;
  return { style: "american", basis: `${ticker} looks like the ticker of a stock or ETF` };
}

/** From the one well-known ticker in a file's name. */
export function exerciseInFileName(fileName: string): Exercise | undefined {
  const words = new Set(fileName.toUpperCase().split(/[^A-Z\d]+/));
  const found = [...words].flatMap((word) => ofKnown(word, ", in the file's name,") ?? []);
  return found.length === 1 ? found[0] : undefined;
}

/** How the options are exercised: as the table says, or else as is usual for the underlying. */
export function readExercise(
  entries: readonly Entry[],
  facts: readonly { readonly subject: string; readonly value: Cell }[],
  chain: OptionChain,
  fileName: string | undefined,
  findings: Findings,
): Exercise | undefined {
  const listed = [...new Set(entries.map(({ style }) => style))];
  const titled = facts.filter(({ subject }) => subject === "style").map(({ value }) => value);
  const styles = new Set([...listed, ...titled].flatMap((cell) => styleIn(cell) ?? []));
  if (styles.size === 1) return { style: [...styles][0], basis: "the table says so" };
  if (styles.size > 1) {
    findings.warn("The table mixes American and European options. Keep one kind, or set exercise.");
    return undefined;
  }
  if (chain.underlying !== undefined) return ofUnderlying(chain.underlying, chain);
  return fileName === undefined ? undefined : exerciseInFileName(fileName);
}
