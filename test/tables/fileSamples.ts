// Made-up data in the shapes that vendors' JSON and markup have.
import { dayOf, isoDate } from "../../src/time/day";
import { normalCdf } from "../../src/math/normal";

export const CLOSES = [101.25, 100.5, 102.75, 101.5, 103.25, 104.5, 102.25];
/** From Thursday 5 March 2026. */
export const DATES = [5, 6, 9, 10, 11, 12, 13].map((day) => isoDate(dayOf(2026, 3, day)));
const seconds = (time: string) => DATES.map((date) => Date.parse(`${date}T${time}`) / 1000);
const byDate = <T>(item: (close: number, i: number) => T, keys: unknown[] = DATES) =>
  Object.fromEntries(CLOSES.map((close, i) => [keys[i], item(close, i)]));
const opens = CLOSES.map((close) => close - 0.125);
const midnights = (zone: string) => seconds(`00:00${zone}`).map((each) => 1000 * each);

export const JSON_HISTORIES: Record<string, unknown> = {
  "a list of records": CLOSES.map((close, i) => ({ date: `${DATES[i]}T00:00:00.000Z`, close, splitFactor: 1 })),
  "columns at several depths, under many titles": {
    chart: {
      result: [
        {
          meta: {
            ...Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`figure${i}`, 7.5 + i])),
            symbol: "ABC",
            firstTradeDate: 345479400,
            regularMarketTime: seconds("20:00Z")[6],
            chartPreviousClose: 99,
            validRanges: ["1d", "5d"],
            tradingPeriods: [[{ start: 1, end: 2 }]],
          },
          timestamp: seconds("14:30Z"),
          indicators: { quote: [{ open: opens, close: CLOSES }], adjclose: [{ adjclose: opens }] },
        },
      ],
      error: null,
    },
  },
  "bars named by initials": {
    ticker: "ABC",
    adjusted: true,
    results: CLOSES.map((c, i) => ({
      v: 4e8 + i,
      vw: c + 0.1,
      o: opens[i],
      c,
      h: c + 1,
      l: c - 1,
      t: midnights("-05:00")[i],
    })),
  },
  "a map by date, with numbers as text": {
    "Meta Data": { "1. Information": "Daily Prices", "2. Symbol": "ABC", "3. Last Refreshed": DATES[6] },
    "Time Series (Daily)": byDate((close, i) => ({ "1. open": `${opens[i]}`, "4. close": close.toFixed(4) })),
  },
  "pandas' columns, at Tokyo's midnight": {
    Open: byDate((_, i) => opens[i], midnights("+09:00")),
    Close: byDate((close) => close, midnights("+09:00")),
  },
  "pandas' split": {
    columns: ["Open", "Close"],
    index: midnights("Z"),
    data: CLOSES.map((close, i) => [opens[i], close]),
  },
  "rows under described columns": {
    datatable: {
      data: CLOSES.map((close, i) => [DATES[i], opens[i], close]),
      columns: ["date", "open", "close"].map((name) => ({ name })),
    },
  },
  "lists by month, one with a single day": [
    [0, 1],
    [1, 4],
    [4, 7],
  ].map(([from, to]) => ({
    month: 3,
    days: CLOSES.map((close, i) => ({ date: DATES[i], close })).slice(from, to),
  })),
  "bare pairs": CLOSES.map((close, i) => [midnights("+01:00")[i], close]),
  "a map of closes": byDate((close) => close),
};

export const [TODAY, EXPIRIES, VOL] = ["2026-03-20", ["2026-06-18", "2026-09-18"], 0.2];
const STRIKES = [80, 85, 90, 95, 100, 105, 110, 115, 120];
const SIDES = ["call", "put"] as const;
const epoch = (date: string) => Date.parse(date) / 1000;

/** Black's prices on a spot and forward of 100. */
function quote(expiry: string, strike: number, side: string) {
  const spread = VOL * Math.sqrt((epoch(expiry) - epoch(TODAY)) / (365 * 86_400));
  const d = Math.log(100 / strike) / spread + spread / 2;
  const price = 100 * normalCdf(d) - strike * normalCdf(d - spread) - (side === "put" ? 100 - strike : 0);
  return { bid: Number((price - 0.005).toFixed(3)), ask: Number((price + 0.005).toFixed(3)) };
}
const OPTIONS = EXPIRIES.flatMap((expiry) =>
  STRIKES.flatMap((strike) =>
    SIDES.map((side) => {
      const symbol = `XSP${expiry.slice(2).replaceAll("-", "")}${side[0].toUpperCase()}${`${strike}000`.padStart(8, "0")}`;
      return { expiry, strike, side, symbol, ...quote(expiry, strike, side) };
    }),
  ),
);
const sideMap = (side: string) =>
  Object.fromEntries(
    EXPIRIES.map((expiry) => [
      `${expiry}:90`,
      Object.fromEntries(
        STRIKES.map((strike) => [`${strike}.0`, [{ ...quote(expiry, strike, side), strikePrice: strike }]]),
      ),
    ]),
  );

export const JSON_CHAINS: Record<string, unknown> = {
  "maps by side, expiry and strike": {
    underlyingPrice: 100,
    callExpDateMap: sideMap("call"),
    putExpDateMap: sideMap("put"),
  },
  "records with objects inside": {
    status: "OK",
    results: OPTIONS.map(({ expiry, strike, side, bid, ask }) => ({
      details: { expiration_date: expiry, strike_price: strike, type: side },
      last_quote: { bid, ask, conditions: [1] },
      underlying_asset: { price: 100 },
    })),
  },
  "lists of calls and puts for each expiry": {
    optionChain: {
      result: [
        {
          strikes: STRIKES,
          quote: { regularMarketPrice: 100 },
          options: EXPIRIES.map((expiry) => ({
            expirationDate: epoch(expiry),
            ...Object.fromEntries(
              SIDES.map((side) => [`${side}s`, STRIKES.map((strike) => ({ strike, ...quote(expiry, strike, side) }))]),
            ),
          })),
        },
      ],
    },
  },
  "records named by symbol": {
    timestamp: `${TODAY} 16:15:00`,
    data: { options: OPTIONS.map(({ symbol, bid, ask }) => ({ option: symbol, bid, ask })), close: 100 },
  },
  "a map by symbol": {
    snapshots: Object.fromEntries(OPTIONS.map(({ symbol, bid, ask }) => [symbol, { latestQuote: { bid, ask } }])),
  },
  "a call and a put in each record": {
    data: EXPIRIES.flatMap((expiry) =>
      STRIKES.map((strike) => ({
        expiryDate: expiry,
        strikePrice: strike,
        CE: quote(expiry, strike, "call"),
        PE: quote(expiry, strike, "put"),
      })),
    ),
  },
  columns: {
    s: "ok",
    ...Object.fromEntries(
      (["expiry", "strike", "side", "bid", "ask"] as const).map((key) => [key, OPTIONS.map((each) => each[key])]),
    ),
  },
};

export const WEB_PAGE = `<html><head><style>td { color: red }</style><script>if (a<b) "<td>9</td>"</script></head>
<table><tr><td colspan=2>Soci&eacute;t&#233; &amp; <b>Cie</b></td><td>x</table>
<TABLE><TR><TH rowspan="2">Date<TH colspan='2'>Price<TR><TH>Open<TH>Last<br>price
<tr><td>2026-01-16</td><!-- <td>1</td> --><td>&nbsp;1.234,5</td><td x:num="0.123456">0,12</td></tr></TABLE></html>`;

export const SPREADSHEET_XML = `<?xml version="1.0"?><Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="A&amp;B"><Table><Row><Cell ss:MergeAcross="1"><Data ss:Type="String"><![CDATA[<Date>]]></Data></Cell>
<Cell><Data ss:Type="String">Close</Data><Comment><Data>note</Data></Comment></Cell></Row>
<Row ss:Index="3"><Cell><Data ss:Type="DateTime">2026-01-16T00:00:00.000</Data></Cell>
<Cell ss:Index="3"><Data ss:Type="Number">1.230</Data></Cell></Row></Table></Worksheet>
<Worksheet ss:Name="Spot"><Table><Row><Cell/><Cell><Data ss:Type="Number">5</Data></Cell></Row></Table></Worksheet></Workbook>`;
