// The rules of a confirmation, each against a sum written out here.
import * as cvs from "../../src";
import type { Cell } from "../../src/tables/cells";
import { records, refusal } from "../support/cells";
import { accrual, column, dated, payoff, realized, squared as sq, vol } from "./closes";

const SIZE = "strike=20; varianceNotional=10";
/** Ten a squared point, for a sum of squared returns and the days of fixed leg, out of n. */
const paid = (sum: number, fixedDays: number, n: number) => 10 * (vol(sum, n) ** 2 - (400 * fixedDays) / n);
const pays = (prices: Cell[][], terms: string, other?: Cell[][]) =>
  payoff(prices, null, null, `${SIZE}; ${terms}`, other);
const flags = async (prices: Cell[][], terms: string) =>
  records(await accrual(prices, null, null, `${SIZE}; ${terms}`)).map((row) => row.Flags);
const headed = (name: string, [, ...rows]: Cell[][]) => [["Date", name], ...rows];

/** Monday 13 to Friday 17 January 2025, the holiday, and Tuesday 21 to Wednesday 22. */
const CLOSES = [100, 101, 99, 100, 102, null, 107, 106];
const prices = dated(CLOSES);
const toThursday = sq(100, 101) + sq(101, 99) + sq(99, 100);
const toFriday = toThursday + sq(100, 102);
const noFriday = dated(CLOSES.with(4, null));

describe("a valuation date with no close", () => {
  test.each([
    ["a missing close", noFriday, "days=4; end=2025-01-17", toThursday + sq(100, 107), 4],
    ["a missing close", noFriday, "calendar=NYSE; end=2025-01-17", toThursday + sq(100, 107), 4],
    ["a disruption", prices, "calendar=NYSE; end=2025-01-17; disrupted=2025-01-17", toThursday + sq(100, 107), 4],
    ["two", prices, "days=4; end=2025-01-17; disrupted=2025-01-17 2025-01-21", toThursday + sq(100, 106), 4],
    ["a Saturday", prices, "calendar=NYSE; end=2025-01-18", toFriday + sq(102, 107), 5],
    ["a Sunday", prices, "days=5; end=2025-01-19", toFriday + sq(102, 107), 5],
    ["a holiday", prices, "calendar=NYSE; end=1W", toFriday + sq(102, 107), 5],
    ["a filled holiday", dated(CLOSES.with(5, 102)), "calendar=NYSE; end=1W", toFriday + sq(102, 107), 5],
  ])("moves forward over %s (%#)", async (_, history, terms, sum, n) => {
    expect(await pays(history, terms)).toBeCloseTo(paid(sum, n, n), 7);
    expect(await realized(history, null, null, terms)).toBeCloseTo(vol(sum, n), 10);
  });

  test("is only a window's edge without days or calendar, which here has the other sign", async () => {
    const at = (terms: string) =>
      payoff(noFriday, null, null, `strike=30; varianceNotional=10; end=2025-01-17${terms}`);
    expect(await at("")).toBeCloseTo(10 * (vol(toThursday, 3) ** 2 - 900), 7);
    expect([await at(""), await at("; days=4")].map((amount) => Math.sign(+amount))).toEqual([-1, 1]);
  });

  test("stays where end cuts a longer trade short", async () => {
    expect(await pays(noFriday, "days=20; end=2025-01-17")).toBeCloseTo(paid(toThursday, 3, 20), 7);
  });

  test("leaves the trade running until the next close exists", async () => {
    const terms = "calendar=NYSE; end=2025-01-17; disrupted=2025-01-17; payment=T+2";
    const history = dated(CLOSES.slice(0, 5));
    expect(await pays(history, terms)).toBeCloseTo(paid(toThursday, 3, 4), 7);
    const rows = await flags(history, terms);
    expect(rows[0]).toMatch(/moves to 2025-01-21. The trade has not ended/);
    expect(rows.at(-1)).toBe("Disrupted after this: 2025-01-17; Payment T+2");
  });

  test("moves by eight scheduled days at most, and then needs a level", async () => {
    // Wednesday 15th is followed by 16, 17, 21, 22, 23, 24, 27 and 28 January.
    const resuming = (gap: number) => dated([100, 101, ...Array(gap).fill(null), 104]);
    const terms = "calendar=NYSE; end=2025-01-15";
    expect(await pays(resuming(9), terms)).toBeCloseTo(paid(sq(100, 101) + sq(101, 104), 2, 2), 7);
    await refusal(pays(resuming(10), terms), /^finalLevel: .*2025-01-15.*8 scheduled days.*2025-01-28/);
    const determined = `${terms}; finalLevel=95`;
    expect(await pays(resuming(10), determined)).toBeCloseTo(paid(sq(100, 101) + sq(101, 95), 2, 2), 7);
    expect((await flags(resuming(10), `${determined}; payment=T+2`)).at(-1)).toMatch(/T\+2: 2025-01-30$/);
  });

  test("on two assets, moves to the next day on which both close", async () => {
    const other = dated([50, 50, 50, 50, null, 50, 50, 50]);
    expect(await pays(prices, "days=4; end=2025-01-17", other)).toBeCloseTo(paid(toThursday + sq(100, 107), 4, 4), 7);
  });

  test("does not move past a close that cannot be read", () =>
    refusal(pays(dated([100, 101, "#REF!", 102]), "days=2; end=2025-01-15"), /^prices, row 4/));
});

describe("agreed levels", () => {
  const END = "calendar=NYSE; end=2025-01-17";
  const inner = sq(101, 99) + sq(99, 100);
  const both = paid(sq(98, 101) + inner + sq(100, 103), 4, 4);

  test.each([
    ["closes", prices, END],
    ["closes with no dates", column(CLOSES.slice(0, 5)), ""],
    ["the closes of a window", prices, "end=2025-01-19"],
    ["closes that the history lacks", dated(CLOSES.slice(0, 4)).toSpliced(1, 1), `${END}; start=2025-01-13`],
  ])("stand in for the first and last %s", async (_, history, terms) => {
    expect(await pays(history, `${terms}; initialLevel=98; finalLevel=103`)).toBeCloseTo(both, 7);
  });

  test("the initial level is the reference, unless that is set, and is the first to be tested", async () => {
    // Up to 102% of 98 is 99.96, which holds 98 and 99.
    const terms = `${END}; initialLevel=98`;
    expect(await realized(prices, null, "102%", terms)).toBeCloseTo(vol(sq(98, 101) + sq(99, 100), 4), 10);
    const sum = sq(98, 101) + inner + sq(100, 102);
    expect(await realized(prices, null, "102%", `${terms}; reference=100`)).toBeCloseTo(vol(sum, 4), 10);
  });

  test("the final level is tested and weighted as a close is", async () => {
    const terms = `${END}; observe=last; weight=gamma; finalLevel=`;
    const sum = 1.01 * sq(100, 101) + 0.99 * sq(101, 99) + sq(99, 100);
    expect(await realized(prices, null, 103, `${terms}104`)).toBeCloseTo(vol(sum, 4), 10);
    expect(await realized(prices, null, 103, `${terms}103`)).toBeCloseTo(vol(sum + 1.03 * sq(100, 103), 4), 10);
  });

  test("on two assets each has its own, and the corridor asset's is the reference", async () => {
    const other = dated([50, 53, 51, 51, 51]);
    const terms = `${END}; observe=both; initialLevel=98; finalLevel=103; corridorInitialLevel=52; corridorFinalLevel=55`;
    // Up to 104% of 52 is 54.08, which only the final level is above.
    expect(await realized(prices, null, "104%", terms, other)).toBeCloseTo(vol(sq(98, 101) + inner, 4), 10);
    await refusal(pays(prices, "initialLevel=98", other), /^initialLevel: .*Set corridorInitialLevel too/);
    await refusal(pays(prices, "initialLevel=52; corridorInitialLevel=98", other), /^initialLevel: 52 is too far/);
  });

  test.each([
    ["initialLevel=0", /^initialLevel: "0" is not valid/],
    ["finalLevel=-102", /^finalLevel: "-102" is not valid/],
    ["initialLevel=100%", /^initialLevel: .*not a percentage/],
    ["initialLevel=1000", /^initialLevel: 1000 is too far from the close on 2025-01-13, 100/],
    [`${END}; finalLevel=10.2`, /^finalLevel: 10.2 is too far from the close on 2025-01-17, 102/],
    ["corridorFinalLevel=102", /^corridorFinalLevel: .*only one/],
    ["start=2025-01-06; initialLevel=100", /^start: prices has no close on 2025-01-06/],
    ["start=2025-01-18; initialLevel=100", /^start: prices has no close on 2025-01-18/],
    ["calendar=NYSE; end=2025-01-24; finalLevel=106", /^finalLevel: 106 .*not ended.*stop on 2025-01-22/],
    ["days=20; finalLevel=106", /^finalLevel: 106 .*not ended: 6 of its 20 days/],
    ["days=20; end=2025-01-17; finalLevel=102", /^finalLevel: 102 .*not ended: 4 of its 20 days/],
  ])("%s is refused", (terms, message) => refusal(pays(prices, terms), message));
});

describe("a declared disruption", () => {
  const spanned = sq(100, 101) + sq(101, 100) + sq(100, 102);

  test.each(["calendar=NYSE; end=2025-01-17", "days=4; end=2025-01-17", "days=4", "end=2025-01-17"])(
    "is spanned by the next return, and N stands, with %s",
    async (terms) => {
      const history = dated(CLOSES.slice(0, 5));
      expect(await pays(history, `${terms}; disrupted=2025-01-15`)).toBeCloseTo(paid(spanned, 4, 4), 7);
    },
  );

  test("is no day in range, knocks nothing out, and may hold any price", async () => {
    const terms = "days=4; end=2025-01-17; disrupted=15 Jan 2025";
    expect(await pays(prices, `${terms}; type=conditional`)).toBeCloseTo(paid(spanned, 3, 4), 7);
    expect(await pays(prices, `${terms}; knockOut=99.5`)).toBeCloseTo(paid(spanned, 4, 4), 7);
    for (const close of [9.9, "#REF!"]) {
      expect(await pays(dated((CLOSES as Cell[]).with(2, close)), terms)).toBeCloseTo(paid(spanned, 4, 4), 7);
    }
  });

  test("passes its dividend on to the return that spans it", async () => {
    const history = dated([100, 97, 98], { Dividend: [0, 3, 0] });
    expect(await pays(history, "disrupted=2025-01-14; dividendAdjust=add")).toBeCloseTo(paid(sq(100, 101), 2, 2), 7);
  });

  test.each([
    ["calendar=NYSE; disrupted=2025-01-20", /^disrupted: 2025-01-20 is not a scheduled day/],
    ["disrupted=2025-01-18", /^disrupted: 2025-01-18 is not a scheduled day/],
    ["disrupted=2024-01-15", /^disrupted: 2024-01-15 is outside the trade/],
    ["days=6; disrupted=2026-01-15", /^disrupted: 2026-01-15 is outside the trade/],
    ["days=4; end=2025-01-17; disrupted=2025-01-21", /^disrupted: 2025-01-21 is outside the trade/],
    ["disrupted=2025-01-13", /^disrupted: 2025-01-13 is the first day.*initialLevel/],
    ["end=2025-01-17; disrupted=2025-01-17", /^disrupted: 2025-01-17 is the last day.*calendar or days/],
    ["disrupted=2025-01-14 2025-01-14", /^disrupted: 2025-01-14 is given twice/],
    ["disrupted=2025-01-14 2025-01-32", /^disrupted: "2025-01-32" is not valid/],
  ])("%s is refused", (terms, message) => refusal(pays(prices, terms), message));

  test("needs dates", () => refusal(pays(column([100, 101, 99]), "disrupted=2025-01-14"), /^disrupted: .*no dates/));
});

describe("a cap as a level", () => {
  test.each([
    ["capLevel=22.5", 10 * (22.5 ** 2 - 400)],
    ["capLevel=22.5; side=short", -10 * (22.5 ** 2 - 400)],
    ["capLevel=22.5; type=conditional; disrupted=2025-01-14", 10 * (22.5 ** 2 - 400) * (3 / 4)],
    ["capLevel=36.95", paid(toFriday, 4, 4)],
  ])("%s", async (terms, expected) => {
    const history = terms.includes("disrupted") ? dated([100, 100, 96, 100, 102]) : prices;
    expect(await pays(history, `days=4; end=2025-01-17; ${terms}`)).toBeCloseTo(expected, 7);
  });

  test.each([
    ["cap=36.95", /^cap: "36.95" is over 10 times.*capLevel=36.95/],
    ["cap=2.5; capLevel=50", /^capLevel: 50 and cap=2.5/],
    ["capLevel=20", /^capLevel: 20 is not above the strike, 20/],
    ["capLevel=2.5", /^capLevel: 2.5 is not above the strike.*set cap/],
  ])("%s is refused", (terms, message) => refusal(pays(prices, terms), message));
});

describe("the accrual table", () => {
  test("shows each of them", async () => {
    const levels = "initialLevel=98; finalLevel=108; capLevel=45";
    const terms = `calendar=NYSE; end=2025-01-17; disrupted=2025-01-15 2025-01-17; payment=T+2; ${levels}`;
    const rows = records(await accrual(prices, null, null, `${SIZE}; ${terms}`));
    expect(rows.map((row) => [row.Date, row.Close, row.Flags])).toEqual([
      [
        "2025-01-13",
        98,
        expect.stringMatching(/^Initial level; Cap level 45;.*in place of the close, 100;.*close, 107/),
      ],
      ["2025-01-14", 101, "Capped"],
      ["2025-01-16", 100, "Disrupted: 2025-01-15"],
      [
        "2025-01-21",
        108,
        "Disrupted: 2025-01-17; Capped; Final level; Valuation date, moved from 2025-01-17; Payment T+2: 2025-01-23",
      ],
    ]);
    expect(rows[3].Total).toBeCloseTo(vol(sq(98, 101) + sq(101, 100) + sq(100, 108), 4) ** 2, 8);
    expect(rows[3].Payoff).toBeCloseTo(10 * (45 ** 2 - 400), 7);
  });

  test("goes by the exchange that the history names, and otherwise by weekdays", async () => {
    const terms = "days=4; end=2025-01-17; payment=T+2";
    expect((await flags(headed("^GSPC", prices), terms)).at(-1)).toBe("Payment T+2: 2025-01-22");
    expect((await flags(prices, terms)).at(-1)).toBe("Payment T+2: 2025-01-21");
    expect((await flags(headed("SPX Index", prices), ""))[5]).toBe("");
    expect((await flags(prices, ""))[5]).toBe("Weekday without a close: 2025-01-20");
  });
});

test("the typed API settles by the same rules", () => {
  const trade = { strike: 20, varianceNotional: 10, calendar: "NYSE", expiry: "2025-01-17", payment: "T+2" } as const;
  const agreed = { initialLevel: 98, finalLevel: 108, disrupted: [new Date("2025-01-17"), "2025-01-15"] };
  expect(cvs.settle({ ...trade, ...agreed, capLevel: 80 }, prices)).toMatchObject({
    amount: expect.closeTo(paid(sq(98, 101) + sq(101, 100) + sq(100, 108), 4, 4), 7),
    valuationDate: new Date("2025-01-21"),
    paymentDate: new Date("2025-01-23"),
  });
  expect(cvs.settle({ ...trade, disrupted: [] }, prices).amount).toBeCloseTo(paid(toFriday, 4, 4), 7);
  expect(() => cvs.settle({ ...trade, finalLevel: 0 }, prices)).toThrow(/^finalLevel: 0 is not valid/);
});
