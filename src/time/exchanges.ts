import type { CalendarName } from "./calendar";

interface Exchange {
  readonly calendar: CalendarName;
  /** Its main indices and their options' roots, without spaces or signs. */
  readonly indices: string;
  /** What Bloomberg, Reuters and Yahoo put after a share's ticker. */
  readonly suffixes: string;
}

const EXCHANGES: readonly Exchange[] = [
  {
    calendar: "NYSE",
    indices: `SPX SPXW SPXPM SPXQ GSPC SP500 XSP NANOS SPESG SPEQX OEX XEO NDX NDXP NQX XND NASDAQ100 RUT RUTW MRUT RTY
      RUSSELL2000 RUI RLG RLV DJX DJI INDU VIX VIXW SOX XAU HGX OSX UTY BKX`,
    suffixes: "US UN UW UQ UP N O OQ",
  },
  {
    calendar: "Eurex",
    indices: "SX5E OESX ESTX50 STOXX50E EUROSTOXX50 SX7E OESB SXXP OXXP DAX DAX40 ODAX GDAXI MDAX",
    suffixes: "GY GR DE",
  },
  { calendar: "JPX", indices: "NKY N225 NK225 NK225E NIKKEI NIKKEI225 TPX TOPIX", suffixes: "JP JT T" },
  { calendar: "HKEX", indices: "HSI MHI HANGSENG HSCEI HHI HTI HSTECH", suffixes: "HK" },
  { calendar: "LSE", indices: "UKX FTSE FTSE100", suffixes: "LN L" },
];

const exchangeListing = (list: "indices" | "suffixes", word: string): CalendarName | undefined =>
  EXCHANGES.find((exchange) => exchange[list].split(/\s+/).includes(word))?.calendar;

/**
 * Whose days an underlying trades on, from its name: `^SPX`, `SX5E Index`, `KO US Equity`, `7203.T`. A bare ticker is
 * taken for a US one where it is known to be a share's, since vendors mark all the others.
 */
export function exchangeOf(underlying: string, isShare: boolean = false): CalendarName | undefined {
  const name = underlying.trim().toUpperCase();
  const bare = name.replace(/^[\^$.]|\s+(?:INDEX|EQUITY)$|\.X$/g, "");
  const suffix = /^\S+[ .]([A-Z]{1,2})$/.exec(bare)?.[1] ?? "";
  const isUsTicker = isShare && /^[A-Z]{1,5}(?:[./][AB])?$/.test(bare);
  return (
    exchangeListing("indices", bare.replace(/[\s&-]/g, "")) ??
    exchangeListing("suffixes", suffix) ??
    (isUsTicker ? "NYSE" : undefined)
  );
}
