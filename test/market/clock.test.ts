import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fairStrike, FORWARD, GREEKS, loadMarket, STRIKE, SURFACE, type Table, VALUE, VOL } from "../../src";
import { expectWithin, labelled, refusal, termsOf, total } from "../support/cells";
import { blackPrice } from "../support/independent";

const TODAY = "2026-03-06";
const RESULTS = "2026-03-25";
const FRIDAYS = [7, 14, 21, 28, 42, 70];
const GOOD_FRIDAY = 28;
const dateIn = (days: number) => new Date(Date.parse(TODAY) + days * 86_400_000).toISOString().slice(0, 10);
const daysTo = (date: string) => (Date.parse(date) - Date.parse(TODAY)) / 86_400_000;

interface Stock {
  /** Of a closed day against an open one. */
  weight: number;
  /** The deviation of the move on results, and the share of it that is a jump of known size, up or down. */
  move?: number;
  jump?: number;
  /** How much a day's variance grows in 100 days. */
  slope?: number;
  isSkewed?: boolean;
}

/** A trading day's deviation is 1.5%. Today is a Friday. */
function varianceTo(days: number, { weight, move = 0, slope = 0 }: Stock) {
  const isClosed = (day: number) => day % 7 === 1 || day % 7 === 2 || day === GOOD_FRIDAY;
  const each = Array.from({ length: days }, (_, i) => (isClosed(i + 1) ? weight : 1) * (1 + (slope * i) / 100));
  return 0.015 ** 2 * total(each) + (days >= daysTo(RESULTS) ? move ** 2 : 0);
}

/** The chance of each regime, its drift in deviations, and its vol against the usual. */
const SKEWED = [
  [0.8, 0.15, 0.75],
  [0.2, -0.6, 1.5],
];

function priceOf(isCall: boolean, strike: number, days: number, stock: Stock) {
  const move = days >= daysTo(RESULTS) ? (stock.move ?? 0) : 0;
  const [step, usual] = [move * (stock.jump ?? 0), Math.sqrt(varianceTo(days, { ...stock, move: 0 }))];
  const parts = (stock.isSkewed ? SKEWED : [[1, 0, 1]]).flatMap(([chance, drift, vol]) =>
    [1 - step, 1 + step].map((scale) => {
      const deviation = Math.sqrt((vol * usual) ** 2 + move ** 2 - step ** 2);
      return (chance / 2) * blackPrice(isCall, 100 * scale * (1 + drift * usual), strike, deviation);
    }),
  );
  return total(parts);
}

function atTheMoney(days: number, stock: Stock) {
  let vol = 30;
  for (let i = 0; i < 20; i++) {
    vol *= priceOf(true, 100, days, stock) / blackPrice(true, 100, 100, (vol / 100) * Math.sqrt(days / 365));
  }
  return vol;
}

function chainOf(stock: Stock): Table {
  const quote = (price: number) => [Math.max(+(price - 0.01).toFixed(3), 0), +(price + 0.01).toFixed(3)];
  const rows = FRIDAYS.map((days) => (days === GOOD_FRIDAY ? days - 1 : days)).flatMap((days) =>
    Array.from({ length: 101 }, (_, i) => [
      dateIn(days),
      55 + i,
      ...[true, false].flatMap((isCall) => quote(priceOf(isCall, 55 + i, days, stock))),
    ]),
  );
  return [["Expiry", "Strike", "Call bid", "Call ask", "Put bid", "Put ask"], ...rows];
}

const surfaceOf = (stock: Stock, settings: string) =>
  SURFACE(chainOf(stock), `date=${TODAY}; spot=100; exercise=european; ${settings}`);
const volOf = (days: number, stock: Stock) => 100 * Math.sqrt((varianceTo(days, stock) * 365) / days);
const sizeIn = (surface: Table) => surface.find(([label]) => label === "Event")![2];

describe("closed days", () => {
  test.each([
    [0.15, "calendar=NYSE"],
    [0.15, "calendar=NYSE; fit=spline"],
    [0, "calendar=NYSE; holidayWeight=0"],
    [0.5, "calendar=NYSE; holidayWeight=0.5"],
    [1, "calendar=NYSE; holidayWeight=1"],
    [1, ""],
  ])("at a weight of %d, Friday options give the vol of every other day: %s", async (weight, settings) => {
    const surface = await surfaceOf({ weight }, settings);
    for (const days of [3, 4, 10, 13, 24, 31, 35, 60]) {
      expectWithin(await VOL(surface, dateIn(days), 100), volOf(days, { weight }), 0.05);
      expectWithin(await STRIKE(surface, dateIn(days)), volOf(days, { weight }), 0.1);
    }
  });

  test("count for as little in time in range, so a conditional swap on a flat smile is the plain one", async () => {
    const surface = await surfaceOf({ weight: 0.15 }, "calendar=NYSE");
    for (const days of [3, 7, 45]) {
      for (const method of ["replication", "lv; paths=32768; controlVariates=false"]) {
        const strike = await STRIKE(surface, dateIn(days), 98, 102, `type=conditional; method=${method}`);
        expectWithin(strike, volOf(days, { weight: 0.15 }), 0.1);
      }
    }
  });

  test("follow a calendar that is a market's setting, and not one that is only the contract's", async () => {
    const [chain, settings] = [chainOf({ weight: 0.15 }), { date: TODAY, spot: 100, exercise: "european" } as const];
    const market = await loadMarket(chain, { ...settings, calendar: "NYSE" });
    expectWithin(await fairStrike({ expiry: "3D" }, market), volOf(3, { weight: 0.15 }), 0.1);
    const trade = ["3D", 0, 0, `${termsOf(settings)}; calendar=NYSE`] as const;
    expect(await STRIKE(chain, ...trade)).toBe(await STRIKE(await SURFACE(chain, termsOf(settings)), ...trade));
  });

  test("leave carry in calendar time", async () => {
    const grid = [["Strike", dateIn(7), dateIn(35)], ...[80, 90, 100, 110, 120].map((strike) => [strike, 20, 20])];
    const surface = await SURFACE(grid, `date=${TODAY}; spot=100; rate=0.1; dividend=0; calendar=NYSE`);
    expectWithin(await FORWARD(surface, dateIn(3)), 100 * Math.exp((0.1 * 3) / 365), 1e-6);
  });
});

describe("an earnings day", () => {
  test.each<[Stock, string]>([
    [{ weight: 0.15, move: 0.08 }, "calendar=NYSE"],
    [{ weight: 0.15, move: 0.03 }, "calendar=NYSE"],
    [{ weight: 0.15, move: 0.15 }, "calendar=NYSE; fit=spline"],
    [{ weight: 0.15, move: 0.06, slope: 0.3 }, "calendar=NYSE"],
    [{ weight: 0.15, move: 0.08, isSkewed: true }, "calendar=NYSE"],
    [{ weight: 0.15, move: 0.08, isSkewed: true }, "calendar=NYSE; fit=spline"],
    [{ weight: 0.15, move: 0.05, jump: 1, isSkewed: true }, "calendar=NYSE"],
    [{ weight: 1, move: 0.08 }, ""],
  ])("gives its size to 5%%, and the vols beside it to 0.2: %j %s", async (stock, settings) => {
    for (const events of [RESULTS, `${RESULTS}:${100 * stock.move!}%`]) {
      const surface = await surfaceOf(stock, `${settings}; events=${events}`);
      expectWithin(sizeIn(surface), stock.move!, 0.05 * stock.move!);
      for (const days of [daysTo(RESULTS) - 1, daysTo(RESULTS)]) {
        expectWithin(await VOL(surface, dateIn(days), 100), atTheMoney(days, stock), 0.2);
      }
    }
  });

  test.each([0.9, 1])("whose move is %d of it a step up or down gives its size, and vols to 0.5", async (jump) => {
    const stock = { weight: 0.15, move: 0.08, jump };
    const surface = await surfaceOf(stock, `calendar=NYSE; events=${RESULTS}`);
    expectWithin(sizeIn(surface), 0.08, 0.01 * 0.08);
    for (const days of [daysTo(RESULTS) - 1, daysTo(RESULTS)]) {
      expectWithin(await VOL(surface, dateIn(days), 100), atTheMoney(days, stock), 0.5);
    }
  });

  test("is the same in the typed API", async () => {
    const stock = { weight: 0.15, move: 0.08 };
    const options = { date: TODAY, spot: 100, exercise: "european", calendar: "NYSE" } as const;
    for (const events of [[RESULTS], [[new Date(RESULTS), 0.08] as const]]) {
      const market = await loadMarket(chainOf(stock), { ...options, events });
      expectWithin(await fairStrike({ expiry: RESULTS }, market), volOf(daysTo(RESULTS), stock), 0.1);
    }
  });

  test("that has passed changes nothing", async () => {
    const [before, none] = ["events=2026-03-06:8%", ""].map((events) =>
      surfaceOf({ weight: 0.15 }, `calendar=NYSE; ${events}`),
    );
    expect(await STRIKE(await before, "10D")).toBe(await STRIKE(await none, "10D"));
  });

  test.each([
    ["calendar=NYSE; events=2026-03-21", /^events: 2026-03-21 is not a trading day of NYSE/],
    [`events=${RESULTS}:30%`, /^events: 30% on 2026-03-25 is more than the options allow/],
    ["events=2026-07-22", /^events: 2026-07-22 is past the last listed expiry.*2026-07-22:8%/],
    ["events=soon", /^events:.*soon/],
    ["holidayWeight=0.2", /^holidayWeight:.*Set calendar/],
    ["calendar=NYSE; holidayWeight=15", /^holidayWeight:.*15/],
  ])("%s is refused", (settings, message) => refusal(surfaceOf({ weight: 0.15, move: 0.08 }, settings), message));

  test("is refused on a model, and on a table that was made without it", async () => {
    await refusal(STRIKE("model=blackscholes; spot=100; vol=0.2", 1, 0, 0, `events=${RESULTS}`), /^events:/);
    await refusal(STRIKE(await surfaceOf({ weight: 1 }, ""), "1M", 0, 0, `events=${RESULTS}`), /^events:/);
  });
});

describe("on the clock", () => {
  const stock = { weight: 0.15, move: 0.08 };
  const DAILY = "observe=previous; calendar=NYSE";
  let surface: Table;
  beforeAll(async () => (surface = await surfaceOf(stock, `calendar=NYSE; events=${RESULTS}`)));

  test.each(["previous", "last", "both"])("observe=%s is what paths pay, through the event", async (observe) => {
    const strikeBy = (method: string) =>
      STRIKE(surface, "2026-04-17", 95, 105, `observe=${observe}; calendar=NYSE; ${method}`);
    expectWithin(await strikeBy(""), (await strikeBy("method=lv; paths=262144")) as number, 0.1);
  });

  test("a swap over the day of the event alone pays its move", async () => {
    const strike = await STRIKE(surface, RESULTS, 0, 0, `${DAILY}; start=2026-03-24`);
    expectWithin(strike, 100 * Math.sqrt(252 * (0.08 ** 2 + 0.015 ** 2)), 0.5);
  });

  test("theta on a Friday is the variance of the weekend and Monday", async () => {
    const terms = `${DAILY}; strike=30; varianceNotional=1`;
    const { Theta } = labelled(await GREEKS(surface, "2026-03-20", 0, 0, terms));
    const expected = (-1e4 * 252 * varianceTo(3, stock)) / 10;
    expectWithin(Theta, expected, 0.01 * Math.abs(expected));
    expectWithin(await VALUE(surface, "2026-03-20", 0, 0, terms), (1e4 * 252 * varianceTo(14, stock)) / 10 - 900, 2);
  });

  test("the frozen table of format 2 keeps the clock that it was made with", async () => {
    const path = join(__dirname, "../fixtures/surface-format-2.json");
    const frozen = JSON.parse(readFileSync(path, "utf8"));
    expect([frozen[0][1], surface[0][1]]).toEqual(["format 2", "format 2"]);
    for (const days of [3, 18, 19, 31]) expectWithin(await VOL(frozen, dateIn(days), 100), volOf(days, stock), 0.1);
    await refusal(STRIKE(frozen, "1M", 0, 0, "holidayWeight=1"), /^holidayWeight:/);
    for (const label of ["Clock", "Event"]) {
      await refusal(
        STRIKE(
          frozen.filter(([first]: string[]) => first !== label),
          "1M",
        ),
        /^market:/,
      );
    }
  });
});
