// What people type: other words for the same thing, curves as tables, and numbers that are possible but absurd.
import { type Argument, EXPLAIN, FORWARD, LOCALTIME, PAYOFF, REALIZED, STRIKE, SURFACE, VALUE, VOL } from "../../src";
import { black } from "../../src/math/black";
import { readStoredTerms, readTerms } from "../../src/tables/terms/readTerms";
import { formatTerms } from "../../src/tables/terms/terms";
import { dayOf, isoDate, isWeekend } from "../../src/time/day";
import { expectWithin, labelled, refusal } from "../support/cells";

const TODAY = dayOf(2026, 12, 21);
const flat = (spot: number = 5000) => `model=blackscholes; spot=${spot}; vol=0.2; date=2026-12-21`;
const closes = Array.from({ length: 200 }, (_, i) => dayOf(2026, 12, 1) + i)
  .filter((day) => !isWeekend(day))
  .map((day, i) => [isoDate(day), 5000 + 60 * Math.sin(i)]);
/** Rows with bars between their cells. */
const range = (text: string) =>
  text.split(";").map((row) => row.split("|").map((cell) => (/^ *-?[\d.]+ *$/.test(cell) ? +cell : cell.trim())));

describe("terms", () => {
  test.each<[string, object]>([
    ["vegaNotional=250k; paths=1.5M", { vegaNotional: 250_000, paths: 1_500_000 }],
    ["Vega Notional Amount=USD 2mm", { vegaNotional: 2_000_000 }],
    ["variance amount=€2,5 mio", { varianceNotional: 2_500_000 }],
    ["cap=2.5×; floor=0.5 times; strike=18.9 vols", { cap: 2.5, floor: 0.5, strike: 18.9 }],
    ["cap=uncapped; floor=N/A; knock‑out=—; disrupted=none; cashDividends=none; reference=100%", {}],
    ["“direction=Sell; leg=‘realised’”", { side: "short", leg: "realized" }],
    ["Annualisation factor=260; Expected N=126 days", { annualization: 260, days: 126 }],
    ["observe=carr–lewis; rho=−0.7; start=2026‑11‑03", { observe: "carr-lewis", rho: -0.7, start: "2026-11-03" }],
    ["calendar=XNYS; method=Monte Carlo; extrapolate=Y", { calendar: "NYSE", method: "simulation", extrapolate: true }],
    ["rate=-62bp; dividend yield=45%", { rate: -0.0062, dividend: 0.45 }],
    ["party=“Smith–Jones”", { party: "Smith–Jones" }],
    ["dateOrder=mdy; end=03/11/2026", { dateOrder: "mdy", end: "2026-03-11" }],
    ["start=11/25/2026; dateOrder=dmy", { dateOrder: "dmy", start: "11/25/2026" }],
    [
      "dateOrder=dmy; disrupted=03/11/2026 04/11/2026; cashDividends=05/01/27:2",
      {
        dateOrder: "dmy",
        disrupted: [dayOf(2026, 11, 3), dayOf(2026, 11, 4)],
        cashDividends: [{ point: "2027-01-05", value: 2 }],
      },
    ],
  ])("%s", (text, terms) => {
    expect(readTerms(text)).toEqual(terms);
    expect(readTerms(formatTerms(readTerms(text)))).toEqual(terms);
  });

  test.each<[string, RegExp]>([
    ["Upper barrier=110%", /own arguments, lower and upper/],
    ["notional=100k", /vegaNotional.*varianceNotional/],
    ["maturity=1Y", /expiry argument/],
    ["colour=red", /Remove it, or look up/],
    ["strike=400", /variance strike.*20 vol points/],
    ["strikeStep=1%", /^strikeStep:.*not a percentage/],
    ["reference=95%", /^reference:.*not a percentage/],
    ["vegaNotional=1,250m", /comma could mark decimals/],
    ["cap=none; cap=2.5", /set twice, to none and to 2.5/],
    ["rate=-0.62", /-62% a year. For -0.62% type "-0.62%" or -0.0062; for a real -62%/],
    ["rate=4", /400% a year. For 4% type "4%" or 0.04\./],
    ["dividend=0.5", /cashDividends/],
  ])("%s is refused", (text, message) => expect(() => readTerms(text)).toThrow(message));

  test("what the product wrote is read as it stands", () => {
    expect(readStoredTerms("rate=0.45").rate).toBe(0.45);
    expect(readTerms("error=0.2; dividend=1D:0.9 1M:0.4").dividend).toMatchObject([{ value: 0.9 }, { value: 0.4 }]);
  });

  test("a settlement takes a month on its calendar, and does not drop expiry", async () => {
    const terms = "strike=16; calendar=NYSE; start=2026-12-01";
    expect(await PAYOFF(closes, null, null, `${terms}; end=Jun-27`)).toBe(
      await PAYOFF(closes, null, null, `${terms}; end=2027-06-17`),
    );
    await refusal(REALIZED(closes, null, null, "expiry=2027-01-15"), /^expiry:.*Set end=2027-01-15/);
  });

  test("Expected N must be near the trade's own count", async () => {
    const strike = (terms: string) => STRIKE(flat(), 0.5, null, null, terms);
    expectWithin(await strike("days=120"), 20 * Math.sqrt(126 / 120), 1e-9);
    expectWithin(await strike("days=26; annualization=52"), 20, 1e-9);
    expectWithin(await strike("days=252; extrapolate=true"), 20 * Math.SQRT1_2, 1e-9);
    await refusal(strike("days=182"), /^days: 182.*about 126 .*364 observations a year/);
    const started = (days: number) => VALUE(flat(), "2027-01-29", 0, 0, `strike=20; days=${days}`, closes);
    await expect(started(43)).resolves.toBeLessThan(0);
    await refusal(started(252), /^days: 252.*annualization/);
  });
});

describe("bounds", () => {
  test.each<[number, Argument, Argument, string, (number | string)[]]>([
    [5000, "atm", "∞", "", [5000, "none"]],
    [5000, "–", "At the money", "reference=5100", ["none", 5100]],
    [5000, 0.0001, "9,999,999", "", ["none", "none"]],
    [5000, "4.5k", 9999, "", [4500, 9999]],
    [5000, "“90%”", 1e99, "", [4500, "none"]],
    [4.6, "4,525", null, "", [4.525, "none"]],
    [5000, 90, 1.1, "bounds=percent", [4500, 5500]],
    [680, 70, 800, "", [70, 800]],
    [680, 70, 110, "bounds=level", [70, 110]],
    [250, 110, null, "", [110, "none"]],
    [120, 90, 110, "", [90, 110]],
  ])("on %p, %p to %p with %p", async (spot, lower, upper, terms, levels) => {
    const { Lower, Upper } = labelled(await EXPLAIN(flat(spot), "1Y", lower, upper, terms));
    expect([Lower, Upper]).toEqual(levels);
  });

  test.each<[number, Argument, Argument, string, RegExp]>([
    [200, 90, 110, "", /^upper: 110 is 55% of spot 200.*"110%"/],
    [30, 90, 110, "", /^lower: 90 is 300% of spot/],
    [680, 90, null, "", /^lower: 90 is 13% of spot/],
    [680, [[80], [90]], [[110, 120]], "", /bounds=percent/],
    [680, null, null, "knockOut=120", /^knockOut: 120 is 18% of spot/],
    [680, 90, 750, "bounds=percent", /^upper: 750 looks like a level/],
    [5000, null, "+10%", "", /^upper:.*a move.*"110%"/],
    [5000, "90%", null, "reference=1", /^reference: 1 is far from spot/],
    [1200, null, "1,125", "", /could be 1125 or 1.125/],
  ])("on %p, %j to %j with %p is refused", (spot, lower, upper, terms, message) =>
    refusal(STRIKE(flat(spot), "1Y", lower, upper, terms), message),
  );

  test("one level near spot speaks for its whole range", async () => {
    expect(await STRIKE(flat(680), "1Y", [[100], [600]])).toHaveLength(2);
    await refusal(LOCALTIME(flat(680), "1Y", [[90], [100], [110]]), /^levels:.*bounds=percent/);
    expectWithin(await VOL(flat(680), "1Y", "ATM"), 20, 1e-9);
  });
});

describe("times", () => {
  const expiryOf = async (market: Argument, expiry: Argument, terms = "") =>
    labelled(await EXPLAIN(market, expiry, null, null, terms)).Expiry;

  function chain(underlying: string, dates: string[]) {
    const rows = dates.flatMap((date) => {
      const deviation = 0.2 * Math.sqrt((Date.parse(date) - Date.parse(isoDate(TODAY))) / 864e5 / 365);
      return [85, 90, 95, 100, 105, 110, 115].flatMap((strike) =>
        (["call", "put"] as const).map((type) => {
          const price = 100 * black(type === "call" ? 1 : -1, Math.log(strike / 100), deviation);
          return [date, strike, type, Math.max(price - 0.01, 0), price + 0.01];
        }),
      );
    });
    const heading = [
      ["Underlying", underlying],
      ["Spot", 100],
      ["Date", isoDate(TODAY)],
    ];
    return SURFACE([...heading, ["Expiry", "Strike", "Type", "Bid", "Ask"], ...rows], "exercise=european");
  }

  test.each<[Argument, string, string]>([
    ["1 year 6 months", "", "2028-06-21"],
    ["2w3d", "", "2027-01-07"],
    ["6‑month", "", "2027-06-21"],
    ["h7", "", "2027-03-19"],
    ["Z30", "", "2030-12-20"],
    ["M1", "", "2031-06-20"],
    ["Dec’27", "", "2027-12-17"],
    [202712, "", "2027-12-17"],
    ["6/2027", "calendar=NYSE", "2027-06-17"],
    ["Mar-27", "calendar=JPX", "2027-03-12"],
    ["03/11/2027", "dateOrder=dmy", "2027-11-03"],
  ])("%p with %p is %s", async (expiry, terms, date) => expect(await expiryOf(flat(), expiry, terms)).toBe(date));

  test("a month is the market's own listed expiry, or else its usual day", async () => {
    const spx = await chain("SPX", ["2027-03-12", "2027-03-19", "2027-03-31", "2027-09-17"]);
    expect([await expiryOf(spx, "H7"), await expiryOf(spx, "M7")]).toEqual(["2027-03-19", "2027-06-17"]);
    const nifty = await chain("NIFTY", ["2027-03-23", "2027-03-30", "2027-06-29"]);
    expect(await expiryOf(nifty, "Jun-27")).toBe("2027-06-29");
    await refusal(FORWARD(nifty, "Mar-27"), /lists 2027-03-23, 2027-03-30.*Give the date/);
  });

  test.each<[Argument, RegExp]>([
    [90, /"90D".*"90Y"/],
    [365, /"365D"/],
    ["Z5", /2025-12-19 is not after/],
  ])("%p is refused", (expiry, message) => refusal(FORWARD(flat(), expiry), message));
});

describe("a curve as a table", () => {
  // 3% to 73 days and 5% to two years, so at one year the straight line between them.
  const rate = 0.03 + (0.02 * 0.8) / 1.8;
  const [near, far] = [Math.exp(-0.03 * 0.2), Math.exp(-0.05 * 2)];

  test.each([
    "rate|73D|3;rate|730D|5",
    "rate|0.2|0.03;|2|0.05",
    "Rate|;73 days|3%;730 days|5%",
    "cap|2.5;Days|Rate;73|3;730|5;side|short",
    "Term|Value;cap|2.5;|;Term|Zero rate (bp);73D|300;730D|500",
    "Rate curve|;Maturity (years)|Mid %;0.2|3;2|5",
    "rate|Days|Value;rate|73|0.03;rate|730|0.05",
    "date|days|rate;2026-12-21|73|3;2026-12-21|730|5",
    `Date|Discount factor;2026-12-21|1;4 Mar 2027|${near};${TODAY + 730}|${far}`,
    `Tenor|Zero rate|DF;73D|3.05|${near};730D|5.13|${far}`,
    `discount factor|73D|${near};discount factor|730D|${far}`,
    "Tenor|73D|1Y|730D;Rate (%)|3|N/A|5",
    "Days|Rate|Dividend yield (%);73|4|1;730|6|1",
    "Tenor,Rate;73D,3;730D,5",
    "Date|Rate|Dividend yield;2027-03-04|4.5|1.5;||;2028-12-20|6.5|1.5",
  ])("%s", async (table) => {
    const forward = 5000 * Math.exp(rate);
    expectWithin(await FORWARD(flat(), "1Y", range(table)), forward, 1e-8);
    expectWithin(await FORWARD(flat(), "1Y", formatTerms(readTerms(range(table)))), forward, 1e-8);
    if (!table.includes(",")) expectWithin(await FORWARD([...range(flat()), ...range(table)], "1Y"), forward, 1e-8);
  });

  test("a SURFACE table keeps its curve, and the same range serves the prices after it", async () => {
    const grid = range("Spot|100|;Date|2026-12-21|;Expiry|90|100|110;73D|21|20|19;730D|21|20|19");
    const settings = range(`dividend|0;Days|Discount factor;73|${near};730|${far}`);
    expectWithin(await FORWARD(await SURFACE(grid, settings), "730D", settings), 100 / far, 1e-6);
  });

  test("a title may stand over it", async () =>
    expectWithin(await FORWARD(flat(), "1Y", range("USD, close|;Tenor|Rate;1Y|4%")), 5000 * Math.exp(0.04), 1e-8));

  test("a heading settles small and negative percentages", async () =>
    expectWithin(await FORWARD(flat(), "1Y", range("Tenor|Rate %;ON|-0.7;1Y|-0.62")), 5000 * Math.exp(-0.0062), 1e-8));

  test.each<[string, RegExp]>([
    ["rate|6M|0.98;rate|1Y|0.96", /could be 0.98% or 98%, or a discount factor/],
    ["Tenor|Rate;6M|-0.7;1Y|-0.62", /could be -0.7% or -70%/],
    ["Tenor|Rate (%);6M|0.04;1Y|0.05", /take the % out of the heading/],
    ["rate|6M|0.04;rate|1Y|4.1", /both 0.04 and 4.1/],
    ["rate|30|0.04;rate|90|0.04", /point 90 has no unit.*"Days"/],
    ["Days|Rate;30|;90|", /"Rate" is empty/],
    ["1M|0.04;1Y|0.04", /nothing says which.*"Rate"/],
    ["Date|Dividend;2027-03-01|0.02;2027-06-01|0.02", /cash or a yield/],
    ["Date|Rate;2026-12-17|0.04;2026-12-18|0.04", /no point after the market's date/],
  ])("%s is refused", (table, message) => refusal(FORWARD(flat(), "1Y", range(table)), message));
});
