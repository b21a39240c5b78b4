// What a table holds, and not what it is headed, says what its columns are.
import fc from "fast-check";
import { CvsError, readTable, SURFACE, VOL } from "../../src";
import type { OptionChain, VolGrid } from "../../src/market/chain";
import { describeColumns } from "../../src/tables/chain/describeColumns";
import { readChain } from "../../src/tables/chain/readChain";
import { expectWithin, refusal } from "../support/cells";
import { blackPrice, cdf, normals } from "../support/independent";
import { chainOf, gridOf, LONG, serial, TITLES } from "./chainSamples";

const TODAY = "2026-01-16";
const EXPIRIES = ["2026-02-20", "2026-03-20", "2026-06-18"];
const yearsTo = (expiry: string) => (serial(expiry) - serial(TODAY)) / 365;

/** Every column that a feed might send for each option, at a skewed vol, by expiry and strike. */
function optionsOn(spot: number, seed: number) {
  const draw = normals(seed);
  const tick = (price: number) => Math.max(+((Math.round((2e4 * price) / spot) * spot) / 2e4).toFixed(6), 0);
  return EXPIRIES.flatMap((expiry) =>
    Array.from({ length: 21 }, (_, i) => +(spot * (0.8 + 0.02 * i)).toPrecision(6)).map((strike) =>
      [true, false].map((isCall) => {
        const vol = 0.25 - 0.2 * Math.log(strike / spot);
        const deviation = vol * Math.sqrt(yearsTo(expiry));
        const price = blackPrice(isCall, spot, strike, deviation);
        const [bid, ask] = [tick(0.99 * price - spot / 1e4), tick(1.01 * price + spot / 1e4)];
        const last = draw() > 0.3 ? 0 : tick(price * (1 + 0.15 * draw()));
        const delta = cdf(Math.log(spot / strike) / deviation + deviation / 2) - Number(!isCall);
        const [size, interest] = [draw(), draw()].map((z) => Math.round(40 * Math.exp(z)));
        return { expiry, strike, isCall, bid, ask, mid: (bid + ask) / 2, last, vol, delta, size, interest };
      }),
    ),
  );
}

test("with no known heading and its columns in any order, a chain reads right", () =>
  fc.assert(
    fc.property(
      fc.constantFrom(2.5, 50, 100, 5000, 40_000),
      fc.constantFrom(["C", "P"], ["call", "put"], [1, 2], [1, 0], ["Kjøp", "Salg"], null),
      fc.shuffledSubarray(["mid", "last", "vol", "delta", "size", "interest"]),
      fc.shuffledSubarray(["expiry", "strike", "date", "quotes", "row"], { minLength: 5 }),
      fc.integer({ min: 1, max: 1e6 }),
      (spot, codes, extras, order, seed) => {
        const pairs = optionsOn(spot, seed);
        const own = (option: any) => [option.bid, option.ask, ...extras.map((name) => option[name])];
        const rows = (codes ? pairs.flat().map((option) => [option]) : pairs).map((options, row) => {
          const quotes = options.flatMap((option) => [...own(option), ...(codes ? [codes[+!option.isCall]] : [])]);
          return order.flatMap((name) => ({ ...options[0], date: TODAY, quotes, row })[name]);
        });
        const chain = readChain([rows[0].map((_, i) => "Zq" + "x".repeat(i + 1)), ...rows]) as OptionChain;
        expect([chain.date, ...chain.expiries.map(({ expiry }) => expiry)]).toEqual([TODAY, ...EXPIRIES].map(serial));
        expect(chain.expiries.flatMap(({ quotes }) => quotes)).toEqual(
          pairs.flat().map(({ strike, isCall, bid, ask }) => ({ strike, type: isCall ? "call" : "put", bid, ask })),
        );
      },
    ),
    { seed: 12, numRuns: 40 },
  ));

describe("what only a heading could tell is asked for", () => {
  const pairs = optionsOn(5000, 1);
  const side = (isCall: boolean) => (isCall ? "C" : "P");

  test("a lone date may be the expiry or the day of the quotes", () => {
    const rows = pairs
      .slice(0, 21)
      .flat()
      .map((o) => [o.expiry, o.strike, side(o.isCall), o.bid, o.ask]);
    expect(() => readChain([["Aa", "Bb", "Cc", "Dd", "Ee"], ...rows])).toThrow(/^expiry:/);
  });

  test("two smooth prices that differ may be today's and yesterday's", () => {
    const rows = pairs
      .flat()
      .map((o) => [TODAY, o.expiry, o.strike, side(o.isCall), o.mid, o.mid * (o.isCall ? 1.05 : 0.95)]);
    expect(() => readChain([["Date", "Expiry", "Strike", "Type", "Ee", "Ff"], ...rows])).toThrow(CvsError);
  });

  test("and the message names the columns that were not understood", async () => {
    const rows = pairs
      .slice(0, 21)
      .flat()
      .map((o) => [o.expiry, o.strike, side(o.isCall), o.bid, o.ask, o.size]);
    await refusal(
      SURFACE([["Dag", "Strike", "Type", "Bid", "Ask", "Lots"], ...rows]),
      /^expiry:.*1 "Dag", 6 "Lots".*columns=/,
    );
  });
});

test("a role that comes from the contents is shown as such, and the user can overrule it", () => {
  const rows = optionsOn(5000, 1).map(([call, put]) => [
    TODAY,
    call.expiry,
    call.strike,
    call.bid,
    call.ask,
    put.bid,
    put.ask,
  ]);
  const cells = [["Dag", "Expiry", "Niveau", "Call bid", "Call ask", "Put bid", "Put ask"], ...rows];
  const inferred = describeColumns(cells).columns.filter(({ isInferred }) => isInferred);
  expect(inferred.map(({ place, role }) => `${place}:${role}`)).toEqual(["1:date", "3:strike"]);
  expect(readChain(cells).warnings.join()).toContain("1 as quote date, 3 as strike");
  expect(() => readChain(cells, { columns: "1:ignore" })).toThrow(/^date:/);
});

describe("under unknown headings", () => {
  const rowsWith = (write: (day: string) => string) =>
    optionsOn(5000, 1).map(([call, put]) => [
      write(TODAY),
      write(call.expiry),
      call.strike,
      call.bid,
      call.ask,
      put.bid,
      put.ask,
    ]);
  const [header, rows] = [["Aa", "Bb", "Cc", "Dd", "Ee", "Ff", "Gg"], rowsWith((day) => day)];

  test("the expiries settle the order of day and month in the quotes' date", () => {
    const american = rowsWith((day) => (day === TODAY ? "01/12/2026" : `${day.slice(5).replace("-", "/")}/2026`));
    expect(readChain([header, ...american]).date).toBe(serial("2026-01-12"));
  });

  test("a row of totals is passed over", () =>
    expect(readChain([header, ...rows, ["Total", "", 3e5, 9e3, 9e3, 8e3, 8e3]])).toEqual(readChain([header, ...rows])));

  test("a title's date does not stand against the rows' own", () => {
    expect(readChain([["Exported 2024-05-02"], header, ...rows]).date).toBe(serial(TODAY));
    expect(() => readChain([["Exported 2026-02-02"], header, ...rows])).toThrow(/^date:/);
  });
});

test("a heading may run over two rows", async () => {
  const text = LONG.replace("Expiry,Strike,Type,Bid,Ask", "Expiry,Strike,Option,Bid,Ask\n,Price,Type,Price,Price");
  const chain = await chainOf(TITLES + text);
  expect([chain.expiries, chain.warnings]).toEqual([(await chainOf(TITLES + LONG)).expiries, []]);
});

test("a word that is neither call nor put is named", () =>
  expect(chainOf(TITLES + LONG.replaceAll(",C,", ",Xyz,"))).rejects.toThrow(/neither call nor put.*"Xyz" in row 4/));

test("a numbered month takes its underlying from root or the file's name, which a history never carries", async () => {
  const text = TITLES + LONG.replaceAll("2026-03-20", "202603").replaceAll("2026-06-18", "202606");
  const read = (content: string) => readTable(new TextEncoder().encode(content), "n225_daily.csv");
  await expect(chainOf(text)).rejects.toThrow(/root=/);
  for (const chain of [await chainOf(text, { root: "NKY" }), readChain(await read(text))]) {
    expect(chain.expiries[0].expiry).toBe(serial("2026-03-13"));
  }
  expect(await read("Date,Close\n2026-01-15,5000\n2026-01-16,5010")).toHaveLength(3);
});

test("a month on a known exchange expires before a holiday", async () => {
  const { expiries } = await chainOf(`Underlying,SPX\n${TITLES}${LONG.replaceAll("2026-06-18", "Jun-26")}`);
  expect(expiries[1].expiry).toBe(serial("2026-06-18"));
});

test("sheets that name different underlyings are not joined", () => {
  const sheet = (name: string, spot: number) => [
    [`Sheet: ${name}`],
    ["Underlying", name],
    ["Date", "Expiry", "Strike", "Type", "Bid", "Ask"],
    ...optionsOn(spot, 1)
      .flat()
      .map((o) => [TODAY, o.expiry, o.strike, o.isCall ? "C" : "P", o.bid, o.ask]),
  ];
  expect(() => readChain([...sheet("ABC", 100), ...sheet("XYZ", 103)], { sheet: "all" })).toThrow(/^root:.*ABC, XYZ/);
});

describe("vols by delta", () => {
  // At a vol of 30 and one year, a call's delta of 25% is at exp(0.045 + 0.3 x 0.67449) of the forward.
  const [put25, call25] = [Math.exp(0.08 - 0.4 * 0.67449), Math.exp(0.045 + 0.3 * 0.67449)];
  const expectSmile = ({ expiries: [{ strikeUnit, points }] }: VolGrid) => {
    expect(strikeUnit).toBe("forward");
    expect([points[0], points.at(-1)]).toEqual([
      { strike: expect.closeTo(put25, 5), vol: 0.4 },
      { strike: expect.closeTo(call25, 5), vol: 0.3 },
    ]);
  };

  test.each([
    ["Tenor,25P,ATM,25C\n1Y,40,35,30"],
    ["Tenor,25D Put,ATM,25D Call\n1Y,40%,35%,30%"],
    ["Tenor,P25dVol,P75dVol,C25dVol,C75dVol\n1Y,0.4,0.31,0.3,0.41"],
    ["Call delta,25,50,75\n1Y,30,35,40"],
    ["Delta,-0.25,0.5,0.25\n1Y,40,35,30"],
    ["Delta,25,50,75\n1Y,40,35,30", "putDelta"],
    ["Spot,5000\nTenor,25,50,75\n1Y,30,35,40", "callDelta"],
    ["Years,Delta,IV\n1,-25,40\n1,50,35\n1,25,30"],
  ])("%j", async (text, strikes: any = undefined) => expectSmile(await gridOf(text, { strikes })));

  test.each([
    ["Delta,25,50,75\n1Y,40,35,30", /a call's or a put's/],
    ["Spot,1.1\nTenor,10,25,50,75,90\n1Y,9,8,7,8,9", /a call's or a put's/],
    ["Tenor,25P,ATM,25RR,25BF\n1Y,9,8,1,0.3", /risk reversals/],
  ])("%j is refused", (text, message) => expect(gridOf(text)).rejects.toThrow(message));

  test("give a surface through those vols", async () => {
    const grid = [
      ["Tenor", "10P", "25P", "ATM", "25C", "10C"],
      ["1Y", 44, 40, 35, 30, 28],
    ];
    const surface = await SURFACE(grid, "spot=100; rate=0; dividend=0");
    expectWithin(await VOL(surface, "1Y", 100 * put25, "bounds=level"), 40, 0.2);
  });
});
