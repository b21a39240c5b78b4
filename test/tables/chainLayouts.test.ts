import fc from "fast-check";
import { CvsError } from "../../src/errors";
import type { OptionChain } from "../../src/market/chain";
import { readChain } from "../../src/tables/chain/readChain";
import { parseSymbol } from "../../src/tables/chain/symbols";
import { asRange, cellsOf, chainOf, lines, LONG, quotesOf, refusal, ROWS, serial, TITLES } from "./chainSamples";

const us = (e) => `${e.slice(5, 7)}/${e.slice(8)}/${e.slice(0, 4)}`;
const occ = (e, k, side, root = "ABC") =>
  root + e.slice(2).replaceAll("-", "") + side + String(k * 1000).padStart(8, "0");
const old = (e, k, side) =>
  `26 Xxx ${k}.00 (ABC26${e.slice(8)}${String.fromCharCode(64 + Number(e.slice(5, 7)) + (side === "P" ? 12 : 0))}${k})`;
const both = (line) => lines(([e, k, cb, ca, pb, pa]) => `${line(e, k, "C", cb, ca)}\n${line(e, k, "P", pb, pa)}`);
const bare = (chain) => chain.expiries.map(({ expiry, quotes }) => ({ expiry, quotes }));
const [MARCH, JUNE] = [ROWS.slice(0, 5), ROWS.slice(5)];
const sides = ([, k, cb, ca, pb, pa]) => `${k},${cb},${ca},${pb},${pa}`;
const cboe = (date) =>
  lines(
    ([e, k, cb, ca, pb, pa]) => `${date(e)},${occ(e, k, "C")},1,${cb},${ca},7,${k},${occ(e, k, "P")},1,${pb},${pa},7`,
  );
const CBOE_HEADER = "Expiration Date,Calls,Last Sale,Bid,Ask,Vol,Strike,Puts,Last Sale,Bid,Ask,Vol\n";
const cboeNew = (stamp) =>
  `\nSome Index,Last: 5000,Change:  1.5\n${stamp},Bid: 4990,Ask: 5010,Size: 1*1\n${CBOE_HEADER}` +
  cboe((e) => new Date(`${e}T12:00`).toDateString());

const LAYOUTS = {
  long: TITLES + LONG,
  "long, other names and order":
    "ASK, bid ,Call/Put,index,strikePrice,Maturity,Quote Date,Underlying Price,1 Day Change\n" +
    both((e, k, s, b, a) => `${a},${b},${s === "C" ? "Call" : "put"},7,${k},${us(e)},01/16/2026,5000,1`),
  "German, with semicolons":
    "Kassakurs;5.000,00\nDatum;16.01.2026\nFälligkeit;Basispreis;Typ;Geld;Brief\n" +
    both((e, k, s, b, a) =>
      [e.split("-").reverse().join("."), ...[k, s, b, a].map((x) => x.toLocaleString("de"))].join(";"),
    ),
  Russian: TITLES + LONG.replace("Expiry,Strike,Type,Bid,Ask", "Экспирация,Страйк,Тип,Спрос,Предложение"),
  "symbols only": `${TITLES}Contract,Bid,Ask\n` + both((e, k, s, b, a) => `${occ(e, k, s)},${b},${a}`),
  "Bloomberg tickers":
    `${TITLES}Ticker,Bid,Ask\n` +
    both((e, k, s, b, a) => `ABC US ${us(e).replace("2026", "26")} ${s}${k} Index,${b},${a}`),
  "symbols of an unknown form":
    `${TITLES}Symbol,Expiry,Strike,Type,Bid,Ask\n` + both((e, k, s, b, a) => `O${s}${k}/${e},${e},${k},${s},${b},${a}`),
  "strikes times 1000":
    `${TITLES}exdate,cp_flag,strike_price,best_bid,best_offer\n` +
    both((e, k, s, b, a) => `${e.replaceAll("-", "")},${s},${k * 1000},${b},${a}`),
  "days to expiry":
    `${TITLES}DTE,Strike,Type,Bid,Ask\n` +
    both((e, k, s, b, a) => `${serial(e) - serial("2026-01-16")},${k},${s},${b},${a}`),
  "date counted from days":
    "Spot: 5000\nExpiry,Days,Strike,Type,Bid,Ask\n" +
    both((e, k, s, b, a) => `${e},${serial(e) - serial("2026-01-16")},${k},${s},${b},${a}`),
  "labels over values": `Valuation Date,ABC Spot\n2026-01-16,5000\n\n${LONG}`,
  "titles under the table": `${LONG}\n${TITLES}Downloaded 2026-02-02`,
  "named sides":
    `${TITLES}Expiry,Strike,Call Bid,callAsk,[P_BID],Ask Put\n` + lines((row) => `${row[0]},${sides(row)}`),
  "expiry once a block":
    `${TITLES}Expiry,Strike,Call Bid,Call Ask,Put Bid,Put Ask\n` +
    lines((row) => `${row === ROWS[0] || row === ROWS[5] ? row[0] : ""},${sides(row)}`),
  "puts first, under a banner":
    `${TITLES},PUTS,,,CALLS\nExpiry,Bid,Ask,Strike,Ask,Bid\n` +
    lines(([e, k, cb, ca, pb, pa]) => `${e},${pb},${pa},${k},${ca},${cb}`),
  "puts first, unnamed":
    `${TITLES}Expiry,Bid,Ask,Strike,Bid.1,Ask.1\n` +
    lines(([e, k, cb, ca, pb, pa]) => `${e},${pb},${pa},${k},${cb},${ca}`),
  "calls above puts":
    `${TITLES}Calls\nExpiry,Strike,Bid,Ask\n${lines(([e, k, b, a]) => `${e},${k},${b},${a}`)}` +
    `\nPuts\nExpiry,Strike,Bid,Ask\n${lines(([e, k, , , b, a]) => `${e},${k},${b},${a}`)}`,
  "blocks with day counts": `Spot,5000\nStrike,Bid,Ask,Bid,Ask\n20-Mar-26 (63d); CSize 100\n${lines(sides, MARCH)}18-Jun-26 (153d)\n${lines(sides, JUNE)}`,
  "blocks under bare dates": `${TITLES}2026-03-20\nStrike,Bid,Ask,Bid,Ask\n${lines(sides, MARCH)}\n2026-06-18\nStrike,Bid,Ask,Bid,Ask\n${lines(sides, JUNE)}`,
  "Cboe, oldest":
    "ABC (SOME INDEX),5000,+1.5,\nJan 16 2026 @ 16:16 ET,\nCalls,Last Sale,Bid,Ask,Vol,Puts,Last Sale,Bid,Ask,Vol,\n" +
    lines(([e, k, cb, ca, pb, pa]) => `${old(e, k, "C")},1,${cb},${ca},7,${old(e, k, "P")},1,${pb || " "},${pa},7,`),
  "Cboe, middle": `^ABC (Some Index),5000,1.5\nJan 16 2026 @ 18:24 ET,Bid,4990,Ask,5010,Size,1x1,Vol,\n${CBOE_HEADER}${cboe(us)}`,
  "Cboe, newest": cboeNew('"Date: January 16, 2026 at 5:34 PM EST"'),
  "Cboe, British Saturday": cboeNew("Date: 17 January 2026 at 07:34 GMT-5"),
  "Cboe, Russian": cboeNew("Date: 16 января 2026 г. в 16:49 GMT-5"),
};

describe.each(Object.entries(LAYOUTS))("%s", (_, text) => {
  test("reads as a file", async () => {
    const chain = await chainOf(text);
    expect(chain).toMatchObject({ kind: "quotes", spot: 5000, date: serial("2026-01-16") });
    expect(bare(chain)).toEqual(quotesOf(ROWS));
    expect(chain.dropped).toEqual({});
  });

  test("reads the same as a range", async () => {
    const cells = await cellsOf(text);
    for (const blank of [0, "", null]) expect(readChain(asRange(cells, blank))).toEqual(readChain(cells));
  });
});

test("reads lines left whole in one column, and numbers left as text", async () => {
  const rows = (TITLES + LONG).split("\n");
  expect(bare(readChain(rows.map((line) => [line, 0])))).toEqual(quotesOf(ROWS));
  expect(bare(readChain(rows.map((line) => line.split(","))))).toEqual(quotesOf(ROWS));
});

test("one price is both bid and ask", async () => {
  for (const text of [
    "Expiry,Strike,Type,Mid\n" + both((e, k, s, _, a) => `${e},${k},${s},${a}`),
    "Expiry,Strike,Call,Put\n" + lines(([e, k, , ca, , pa]) => `${e},${k},${ca},${pa}`),
    "Expiry,Strike,Type,Last,Bid,Ask\n" + both((e, k, s, _, a) => `${e},${k},${s},${a},0,0`),
  ]) {
    expect((await chainOf(TITLES + text)).expiries[1].quotes[1]).toEqual({
      strike: 4500,
      type: "put",
      bid: 82.5,
      ask: 82.5,
    });
  }
});

test("a table with no header asks for its expiry and date, and is then read by position", async () => {
  const text = lines(sides, MARCH).replaceAll(",", "\t");
  const [date, expiry] = [serial("2026-01-16"), serial("2026-03-20")];
  expect(await refusal(() => chainOf(text))).toMatchObject({ code: "#N/A", setting: "expiry" });
  expect(await refusal(() => chainOf(text, { expiry }))).toMatchObject({ code: "#N/A", setting: "date" });
  expect(bare(await chainOf(text, { expiry, date }))).toEqual(quotesOf(MARCH));
});

test("every quote left out is counted", async () => {
  const extra = [
    "2026-01-16,5000,C,1,2",
    "2026-03-20,5000,C,150.25,152",
    "2026-03-20,5100,C,9,8",
    "2026-03-20,5200,C,9,0",
    "2026-03-20,5300,C,#N/A,8",
    "2026-03-20,oops,C,1,2",
    "2026-03-20,5400,X,1,2",
    ",5400,C,1,2",
  ];
  const cells = await cellsOf(TITLES + LONG + extra.join("\n"));
  for (const chain of [readChain(cells), readChain(asRange(cells, 0))]) {
    expect(bare(chain)).toEqual(quotesOf(ROWS));
    expect(chain.dropped).toEqual({
      expired: 1,
      duplicate: 1,
      crossed: 1,
      "no ask": 1,
      unreadable: 2,
      "neither call nor put": 1,
      "no expiry": 1,
    });
  }
});

test("the standard root is kept, unless another is set", async () => {
  const of = (root, extra) => both((e, k, s, b, a) => `${occ(e, k, s, root)},${b},${a + extra}`);
  const text = `${TITLES}Symbol,Bid,Ask\n${of("ABCW", 1)}${of("ABC", 0)}`;
  const chain = await chainOf(text);
  expect(bare(chain)).toEqual(quotesOf(ROWS));
  expect(chain).toMatchObject({ underlying: "ABC", dropped: { "second root": 16 } });
  expect((await chainOf(text, { root: "abcw" })).expiries[0].quotes[0].ask).toBe(1004);
  expect(await refusal(() => chainOf(text + of("XYZ", 2)))).toMatchObject({ setting: "root" });
  expect(bare(await chainOf(text + of("XYZ", 2), { root: "ABC" }))).toEqual(quotesOf(ROWS));
});

test("settings override the data", async () => {
  const chain = await chainOf(TITLES + LONG, { spot: 5010, date: serial("2026-03-20") });
  expect(chain).toMatchObject({ spot: 5010, date: serial("2026-03-20"), dropped: { expired: 10 } });
  expect(bare(await chainOf(TITLES + LONG, { expiry: serial("2026-06-18") }))).toEqual(quotesOf(JUNE));
});

test("a weekend stamp is Friday's, with a warning", async () => {
  const chain = await chainOf(`Date,2026-01-18\n${LONG}`);
  expect(chain.date).toBe(serial("2026-01-16"));
  expect(chain.spot).toBeUndefined();
  expect(chain.warnings.join()).toMatch(/weekend/);
});

test("of several quote dates, the user chooses", async () => {
  const on = (date, extra) => both((e, k, s, b, a) => `${date},${e},${k},${s},${b},${a + extra}`);
  const text = `Date,Expiry,Strike,Type,Bid,Ask\n${on("2026-01-15", 1)}${on("2026-01-16", 0)}`;
  expect(await refusal(() => chainOf(text))).toMatchObject({ setting: "date" });
  expect(bare(await chainOf(text, { date: serial("2026-01-16") }))).toEqual(quotesOf(ROWS));
});

test("day-month order is asked for only if no date settles it", async () => {
  expect((await chainOf(`Date,01/02/2026\n${LONG.replaceAll("2026-03-20", "03/20/2026")}`)).date).toBe(
    serial("2026-01-02"),
  );
  const text = `Date,02/01/2026\n${LONG}`;
  expect(await refusal(() => chainOf(text))).toMatchObject({ setting: "dateOrder" });
  expect((await chainOf(text, { dateOrder: "dmy" })).date).toBe(serial("2026-01-02"));
});

test.each([
  ["a history", "Date,Close\n2026-01-15,5000\n2026-01-16,5010", /no Strike column.*Expiry, Strike, Type, Bid and Ask/],
  ["a file's name", "quotes.csv", /cannot open files/],
  ["one cell", "hello", /one cell/],
  ["a range cut below its header and its date", LONG.slice(LONG.indexOf("\n")), /^date:/],
  ["a few rows with no header", LONG.split("\n").slice(1, 4).join("\n"), /extend it upwards/],
  ["a header alone", "Expiry,Strike,Type,Bid,Ask", /no options/],
  ["no type", TITLES + LONG.replace("Type,", "").replace(/,[CP],/g, ","), /Add a Type column/],
  ["bids alone", TITLES + LONG.replace(/,[^,\n]*$/gm, ""), /both Bid and Ask/],
  ["swapped bids and asks", TITLES + LONG.replace("Bid,Ask", "Ask,Bid").replaceAll(",0,", ",0.1,"), /swapped/],
  ["swapped sides", TITLES + LONG.replace(/,([CP]),/g, (_, s) => (s === "C" ? ",P," : ",C,")), /swapped/],
  [
    "prices by the contract",
    `${TITLES}Expiry,Strike,Type,Price\n` + both((e, k, s, _, a) => `${e},${k},${s},${a * 100}`),
    /parity/,
  ],
  ["two snapshots", TITLES + LONG + both((e, k, s, b, a) => `${e},${k},${s},${b},${a + 1}`), /one snapshot/],
  ["a spot of another underlying", `Spot,50\nDate,2026-01-16\n${LONG}`, /spot: 50 is far/],
  ["a date past every expiry", `Date,2027-01-15\n${LONG}`, /expired by 2027-01-15/],
  ["an impossible date", `Date,2026-02-30\n${LONG}`, /"2026-02-30" in row 1/],
])("refuses %s", async (_, text, message) => {
  expect((await refusal(() => chainOf(text))).message).toMatch(message);
});

test.each([
  ["SPXW  260320C05012500", "SPXW", "call", 5012.5],
  [".ABC260320P37.5", "ABC", "put", 37.5],
  ["ABC1260320C00050000", "ABC1", "call", 50],
  ["26 Mar 1100.00 (SPX2620O1100-E)", "SPX", "put", 1100],
  ["SX5E 3/20/26 C4750 Index", "SX5E", "call", 4750],
])("symbol %s", (text, root, type, strike) => {
  expect(parseSymbol(text)).toMatchObject({ root, type, strike, expiry: serial("2026-03-20") });
});

test("the order of rows and columns does not matter", async () => {
  const [header, ...body] = await cellsOf(LONG);
  const shuffled = (items) => fc.shuffledSubarray<any>(items, { minLength: items.length });
  fc.assert(
    fc.property(shuffled(body), shuffled([0, 1, 2, 3, 4]), (rows, order) => {
      const cells = [header, ...rows].map((row) => order.map((i) => row[i]));
      expect(bare(readChain(cells, { date: serial("2026-01-16") }))).toEqual(quotesOf(ROWS));
    }),
    { seed: 1 },
  );
});

test("a damaged table gives a sound chain or a refusal, never a crash", async () => {
  const grids = [
    "Tenor,Forward,90%,100%,110%\n1M,5010,22,20,19\n6M,5050,23,21,20",
    "Strike,0.25,1\n4500,0.22,0.23\n5000,0.2,0.21",
  ];
  const tables = await Promise.all([...Object.values(LAYOUTS), ...grids.map((grid) => TITLES + grid)].map(cellsOf));
  const junk = fc.constantFrom<any>(
    null,
    0,
    "",
    -1,
    1e300,
    NaN,
    true,
    { code: "#REF!" },
    "Strike",
    "Date",
    "Call",
    "1,234",
    "01/02/26",
    "6M",
    "5%",
    46100,
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...tables),
      fc.array(fc.tuple(fc.nat(), fc.nat(), junk), { maxLength: 8 }),
      (table, edits) => {
        const cells = table.map((row) => [...row]);
        for (const [row, column, cell] of edits) cells[row % cells.length][column % cells[0].length] = cell;
        let chain;
        try {
          chain = readChain(cells);
        } catch (error) {
          expect(error).toBeInstanceOf(CvsError);
          expect(error.message).not.toMatch(/undefined|NaN/);
          return;
        }
        JSON.stringify(
          chain,
          (_, value) => (typeof value === "number" && expect(Number.isFinite(value)).toBe(true), value),
        );
        expect(chain.expiries.length).toBeGreaterThan(0);
        const quotes = (chain as OptionChain).expiries.flatMap((expiry) => expiry.quotes ?? []);
        expect(quotes.every(({ bid, ask, strike }) => bid >= 0 && bid <= ask && ask > 0 && strike > 0)).toBe(true);
      },
    ),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});
