import { strToU8, zipSync } from "fflate";
import type { OptionChain } from "../../src/market/chain";
import { describeColumns } from "../../src/tables/chain/describeColumns";
import { readChain } from "../../src/tables/chain/readChain";
import { ContentCache } from "../../src/tables/contentCache";
import { parseDate } from "../../src/tables/dates";
import { readTable } from "../../src/tables/file/readTable";
import { readObservations } from "../../src/tables/history/readObservations";
import { readTerms } from "../../src/tables/terms/readTerms";
import { cellsOf, chainOf, lines, LONG, quotesOf, type Row, ROWS, serial, TITLES } from "./chainSamples";

// Every number here is synthetic. The layouts follow each vendor's headings, and are not copies of its files.
const MARCH = ROWS.slice(0, 5);
const long = (line: (strike: number, type: string, prices: string) => string) =>
  lines(([, k, cb, ca, pb, pa]) => `${line(k, "C", `${cb},${ca}`)}\n${line(k, "P", `${pb},${pa}`)}`, MARCH);
const wide = (start: string) => lines(([, k, cb, ca, pb, pa]: Row) => `${start}${cb},${ca},${k},${pb},${pa}`, MARCH);
const plain = long((k, type, prices) => `2026-03-20,${k},${type},${prices}`);
const expectMarch = ({ expiries }: OptionChain) => expect(expiries).toMatchObject(quotesOf(MARCH));

test.each([
  ["Interactive Brokers", "Financial Instrument,Bid,Ask\n" + long((k, t, p) => `SPX 20MAR26 ${k} ${t},${p}`)],
  ["Schwab", "Symbol,Bid,Ask\n" + long((k, t, p) => `SPX 03/20/2026 ${k}.00 ${t},${p}`)],
  ["Nasdaq", 'Exp. Date,Bid,Ask,Strike,Bid,Ask\n"March 20, 2026"\n' + wide("Mar 20,")],
  ["ORATS", "expirDate,cBidPx,cAskPx,strike,pBidPx,pAskPx\n" + wide("3/20/2026,")],
  ["Refinitiv", "EXPIR_DATE,STRIKE_PRC,PUTCALLIND,BID,ASK\n" + plain],
  ["iVolatility", "expiration,strike,call/put,bid,ask\n" + plain],
  ["Eurex", "Verfall,Basispreis,Typ,Geld,Brief\n" + plain],
  ["Chinese", "到期日,认购买价,认购卖价,行权价,认沽买价,认沽卖价\n" + wide("2026年3月20日,")],
])("%s", async (_, table) => expectMarch(await chainOf(TITLES + table)));

test.each([
  ["N225", "2026-03-13"],
  ["KOSPI200", "2026-03-12"],
  ["TXO", "2026-03-18"],
  ["HSI", "2026-03-30"],
])("a contract month of %s ends on %s", async (name, day) => {
  const text = `Underlying,${name}\n${TITLES}限月,Bid,Ask,権利行使価格,Bid,Ask\n${wide("202603,")}`;
  expect((await chainOf(text)).expiries[0].expiry).toBe(serial(day));
});

test("Deribit's prices in coin, and days with no year, are refused", async () => {
  const coins = long((k, t, p) => `ETH-20MAR26-${k}-${t},${p.split(",").map((price) => Number(price) / 5000)}`);
  await expect(chainOf(`${TITLES}Instrument,Bid,Ask\n${coins}`)).rejects.toThrow("prices are in ETH");
  await expect(chainOf(`${TITLES}Expiry,Bid,Ask,Strike,Bid,Ask\n${wide("Mar 20,")}`)).rejects.toThrow("no year");
});

test.each([
  ["93fa95742c8f49926c", "日付,終値"],
  ["c8d5c6da2ccad5c5ccbcdb", "日期,收盘价"],
  ["a4e9b4c12ca6acbd4cbbf9", "日期,收盤價"],
  ["c0cfc0da2cc1beb0a1", "일자,종가"],
  ["446174612c4e616a7779bf737a79", "Data,Najwyższy"],
])("finds the code page of %s", async (hex, header) =>
  expect(await readTable(Buffer.from(hex, "hex"), "a.csv")).toEqual([header.split(",")]),
);

test.each(["令和8年3月20日", "115/03/20", "20-3月-26", "26年3月20日", "2026년 3월 20일 금요일"])("reads %s", (text) =>
  expect(parseDate(text)).toBe(serial("2026-03-20")),
);

test("a file's name gives what its table lacks, but an unmarked date is never the expiry", async () => {
  const named = async (name: string) =>
    readChain(await readTable(strToU8("Bid,Ask,Strike,Bid,Ask\n" + wide("")), name));
  const chain = (await named("spx_2026-01-16_exp260320.csv")) as OptionChain;
  expectMarch(chain);
  expect(chain.date).toBe(serial("2026-01-16"));
  await expect(named("spx_2026-03-20.csv")).rejects.toMatchObject({ setting: "expiry" });
});

test("sheets of two markets are not joined unasked", async () => {
  const table = await cellsOf(TITLES + LONG);
  const book = [["Sheet: A"], ...table, ["Sheet: B"], ...table.slice(0, 13)];
  expect(() => readChain(book)).toThrow("sheet=A");
  expectMarch(readChain(book, { sheet: "b" }) as OptionChain);
});

test("columns gives roles to unknown headings", async () => {
  const cells = await cellsOf(`${TITLES}When,Level,Way,Low,High\n${plain}`);
  const columns = "1:expiry Level:strike, 3:type 4:bid 5:ask";
  expect(readChain(cells, { columns }).warnings).toEqual([]);
  expectMarch(readChain(cells, { columns }) as OptionChain);
  expect(
    describeColumns(cells, { columns })
      .columns.map(({ role }) => role)
      .join(),
  ).toBe("expiry,strike,type,bid,ask");
});

test("last prices of an earlier day are counted as stale", async () => {
  const rows = long((k, t, p) => `2026-03-20,${k},${t},${p.split(",")[1]},2026-01-${k === 4000 ? 12 : 16}`);
  expect((await chainOf(`${TITLES}Expiry,Strike,Type,Last,Last trade date\n${rows}`)).dropped).toEqual({ stale: 2 });
});

test.each([
  ["Underlying,SPX", "european"],
  ["Underlying,KO US Equity", "american"],
  ["Underlying,SPX\nExercise style,American", "american"],
  ["Underlying,My basket", undefined],
])("%j is %s", async (title, style) =>
  expect((await chainOf(`${title}\n${TITLES}${LONG}`)).exercise?.style).toBe(style),
);

test("a halving is refused, called real, or adjusted for", () => {
  const cells = [100, 101, 102, 51.5, 52].map((close, i) => [`2026-03-${16 + i}`, close]);
  const closes = (terms: string) => readObservations(cells, null, readTerms(terms)).closes;
  expect(() => closes("")).toThrow("splits=2026-03-19:2");
  expect(closes("splits=none")).toEqual([100, 101, 102, 51.5, 52]);
  expect(closes("splits=2026-03-19:2")).toEqual([50, 50.5, 51, 51.5, 52]);
  expect(() => closes("splits=2026-03-19:1 2026-03-17:3")).toThrow("no split of 3");
  cells[0][1] = 99;
  expect(closes("splits=none")[0]).toBe(99);
});

test("terms survive a title, a margin and another locale", async () => {
  const cells = await cellsOf(";My trade\n;Parameter;;Wert;Note\n;cap;;2,5;agreed\n;vegaNotional;;100.000");
  expect(readTerms(cells)).toEqual({ cap: 2.5, vegaNotional: 100_000 });
  expect(() => readTerms("vegaNotional=100.000")).toThrow("100000");
});

test.each([
  ["100 MB", () => new Uint8Array(101 * 2 ** 20)],
  ["500,000 rows", () => strToU8("1,2\n".repeat(500_001))],
  ["8,000,000 cells", () => strToU8(`${"1,".repeat(9000)}\n${"1,2\n".repeat(1000)}`)],
  ["64 MB", () => zipSync({ "a.xml": new Uint8Array(65 * 2 ** 20) }, { level: 0 })],
  ["8,000,000 cells", () => zipSync({ "xl/worksheets/a.xml": strToU8('<c r="XFD9000"><v>1</v></c>') })],
])("a file over %s is refused", (limit, bytes) => expect(readTable(bytes(), "a")).rejects.toThrow(`limit of ${limit}`));

test("a grid may have percent signs in one column only", async () => {
  const { expiries } = readChain(await cellsOf("Tenor,90%,100%,110%\n3M,25%,20,18\n1Y,24%,21,19"));
  expect(expiries[0]).toMatchObject({ points: [{ vol: 0.25 }, { vol: 0.2 }, { vol: 0.18 }] });
});

test("long text counts towards a cache's size", () => {
  const cache = new ContentCache<number>(10, 1000);
  for (const i of [1, 2]) cache.set([["x".repeat(10_000), i]], "", i);
  expect([1, 2].map((i) => cache.get([["x".repeat(10_000), i]], ""))).toEqual([undefined, 2]);
});
