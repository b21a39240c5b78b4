// Chains priced by Black's formula at a known vol, each with one fault. docs/checks.md has the rules.
import { FORWARD, STRIKE, SURFACE, type Table, VOL } from "../../src";
import { sampleRows } from "../../src/sample/sampleChain";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { isoDate } from "../../src/time/day";
import { expectWithin, refusal } from "../support/cells";
import { blackPrice, cdf, normals } from "../support/independent";
import { spoiler } from "../support/spoiledChains";

/** Wednesday 11 March 2026. */
const TODAY = 46092;
const DAYS = [14, 35, 63, 98, 189];
const STRIKES = Array.from({ length: 25 }, (_, i) => 76 + 2 * i);

interface Option {
  readonly days: number;
  readonly strike: number;
  readonly type: "C" | "P";
}
interface State {
  readonly spot?: number;
  readonly vol?: number;
  readonly rate?: number;
}
type Columns = Record<string, (option: Option, price: number) => string | number>;

function priceOf({ days, strike, type }: Option, { spot = 100, vol = 0.25, rate = 0.04 }: State = {}) {
  const years = days / 365;
  const forward = spot * Math.exp(rate * years);
  return Math.exp(-rate * years) * blackPrice(type === "C", forward, strike, vol * Math.sqrt(years));
}

const cents = (price: number) => Math.max(Number(price.toFixed(2)), 0);
const USUAL: Columns = {
  Expiry: ({ days }) => isoDate(TODAY + days),
  Strike: ({ strike }) => strike,
  Type: ({ type }) => type,
  Bid: (_, price) => cents(price - 0.02),
  Ask: (_, price) => cents(price + 0.02),
};

function chain({
  state = (_: Option): State => ({}),
  columns = {} as Columns,
  titles = { Date: isoDate(TODAY), Spot: 100 } as Record<string, string | number>,
  expiries = DAYS,
  keep = (_: Option): boolean => true,
}): Table {
  const all = { ...USUAL, ...columns };
  const options = expiries.flatMap((days) =>
    STRIKES.flatMap((strike) => (["C", "P"] as const).map((type) => ({ days, strike, type }))),
  );
  const rowOf = (option: Option) => Object.values(all).map((cell) => cell(option, priceOf(option, state(option))));
  return [["Style", "European"], ...Object.entries(titles), Object.keys(all), ...options.filter(keep).map(rowOf)];
}

/** The vols are the true 25, and these are the reasons for which something was left out. */
async function expectSound(cells: Table, reasons: string[], settings = "", expiries = DAYS) {
  const surface = await SURFACE(cells, settings);
  for (const days of expiries)
    for (const strike of [96, 100, 104]) expectWithin(await VOL(surface, TODAY + days, strike), 25, 0.2);
  expect(Object.keys(readSurfaceTable(surface).dropped)).toEqual(reasons);
  return surface;
}

describe("rates", () => {
  test("a few stale puts on one expiry do not set the rate of the others", async () => {
    const isStale = ({ days, strike, type }: Option) => days === 63 && type === "P" && strike > 104;
    const cells = chain({
      columns: { Bid: (_, price) => cents(price - 0.05), Ask: (_, price) => cents(price + 0.05) },
      state: (option) => (isStale(option) ? { spot: 100 + (option.strike - 100) / 8 } : {}),
      keep: ({ days, strike, type }) =>
        (days === 63 && strike > 104) || Math.abs(strike - 100) <= 2 || type === (strike > 100 ? "C" : "P"),
    });
    await expectSound(cells, ["expiry that breaks parity"]);
    expect(Math.abs(((await VOL(cells, TODAY + 189, 100, "checks=false")) as number) - 25)).toBeGreaterThan(0.5);
  });

  test("a high rate stands where several expiries agree on it, or where it is set", async () => {
    const state = () => ({ rate: 0.45 });
    await expectSound(chain({ state }), []);
    const single = chain({ state, expiries: [98] });
    await refusal(SURFACE(single), /^rate: put-call parity implies 45/);
    await expectSound(single, [], "rate=45%", [98]);
  });

  test("a stated rate that parity contradicts is refused with its likely meaning", async () => {
    const titles = { Date: isoDate(TODAY), Spot: 100, Rate: 0.2 };
    const cells = chain({ titles, state: () => ({ rate: 0.002 }) });
    await refusal(SURFACE(cells), /^rate: 0.2 is 20% a year, where put-call parity implies 0.\d+%. Set rate=0.002 /);
    await expectSound(cells, [], "rate=0.002");
  });

  test("prices in another unit give each expiry another rate", async () => {
    const columns: Columns = { Bid: (_, price) => cents(0.8 * price), Ask: (_, price) => cents(0.8 * price + 0.02) };
    await refusal(SURFACE(chain({ columns })), /^chain: put-call parity implies rates from/);
  });

  test("without parity, an absurd rate or yield is refused", async () => {
    const grid = [
      ["Expiry", "90%", "100%", "110%"],
      ["1Y", 20, 20, 20],
    ];
    await refusal(SURFACE(grid, "spot=100; rate=0.5"), /^rate: .*0\.005/);
    await refusal(SURFACE(grid, "spot=100; rate=0; dividend=0.5"), /^dividend: .*0\.005/);
  });

  test.each(["European", "American"])("%s calls alone take each expiry's own rate, in percent", async (style) => {
    const rateTo = (days: number) => 0.01 + days / 5000;
    const cells = chain({
      state: ({ days }) => ({ rate: rateTo(days) }),
      columns: { Rate: ({ days }) => 100 * rateTo(days) },
      keep: ({ type }) => type === "C",
    }).with(0, ["Style", style]);
    const surface = await expectSound(cells, []);
    for (const days of DAYS)
      expectWithin(await FORWARD(surface, TODAY + days), 100 * Math.exp((rateTo(days) * days) / 365), 1e-6);
  });

  test("calls alone take each expiry's own dividend yield", async () => {
    const yieldTo = (days: number) => days / 5000;
    const cells = chain({
      state: ({ days }) => ({ spot: 100 * Math.exp((-yieldTo(days) * days) / 365) }),
      columns: { "Dividend yield": ({ days }) => yieldTo(days) },
      keep: ({ type }) => type === "C",
    });
    await expectSound(cells, [], "rate=0.04");
  });
});

describe("expiries", () => {
  const on = (expiry: number, state: State) => (option: Option) => (option.days === expiry ? state : {});

  test.each([
    ["a higher spot", { spot: 103 }, "expiry with a stray forward"],
    ["a lower spot", { spot: 97 }, "expiry with a stray forward"],
    ["a higher vol", { vol: 0.4 }, "expiry out of calendar order"],
    ["a lower vol", { vol: 0.15 }, "expiry out of calendar order"],
  ])("one quoted at %s is left out, and named", async (_, state, reason) => {
    const surface = await expectSound(chain({ state: on(63, state) }), [reason]);
    expect(readSurfaceTable(surface).warnings.join()).toMatch(/Left out: 2026-05-13/);
  });

  test("a large dividend is no fault on a share", async () => {
    const surface = await SURFACE(chain({ state: ({ days }) => (days > 50 ? { spot: 93 } : {}) }));
    expect(readSurfaceTable(surface).dropped).toEqual({});
  });

  test("of two that disagree, neither is believed", () =>
    refusal(SURFACE(chain({ state: on(63, { spot: 104 }), expiries: [35, 63] })), /^chain: .*forward is out of line/));

  test("the file's own forwards show up a stale last expiry", async () => {
    const columns: Columns = { Forward: ({ days }) => 100 * Math.exp((0.04 * days) / 365) };
    const cells = chain({ state: on(189, { spot: 97 }), columns });
    await expectSound(cells, ["expiry with a stray forward"], "", DAYS.slice(0, -1));
  });

  test("with the first one left out, times near it are guesswork", async () => {
    const surface = await SURFACE(chain({ state: on(14, { spot: 103 }) }));
    for (const result of [() => VOL(surface, TODAY + 14, 100), () => STRIKE(surface, TODAY + 14)])
      await refusal(result(), /^expiry: .*2026-03-25 was left out.*extrapolate=true/);
    expectWithin(await VOL(surface, TODAY + 14, 100, "extrapolate=true"), 25, 0.2);
    expectWithin(await VOL(surface, TODAY + 30, 100), 25, 0.2);
  });

  test("a stale block of calls is left out, though no put shows it up", async () => {
    const isStale = ({ days, strike }: Option) => days === 189 && strike >= 104 && strike <= 110;
    const cells = chain({
      state: (option) => (isStale(option) ? { vol: 0.28 } : {}),
      keep: ({ type }) => type === "C",
    });
    await expectSound(cells, ["far from the fitted smile"], "rate=0.04");
  });

  test("bids a hundred times too small leave no market", () =>
    refusal(SURFACE(chain({ columns: { Bid: (_, price) => price / 100 } })), /^(chain|rate): .*checks=false/));
});

test("a file's spot far from its forwards is refused, and a setting settles it", async () => {
  const cells = chain({ titles: { Date: isoDate(TODAY), Spot: 110 } });
  await refusal(SURFACE(cells), /^spot: the data states 110, but its forwards imply (100|99\.99)/);
  await expectSound(cells, [], "spot=100");
});

describe("the file's own vols", () => {
  test.each([0.25, 25, "26%", 0.00001])("%p is no fault", (vol) =>
    expectSound(chain({ columns: { IV: () => vol } }), []),
  );

  test("that are far from the prices' are refused", async () => {
    const cells = chain({ columns: { IV: () => 0.35 } });
    await refusal(SURFACE(cells), /^chain: .*other vols than the file states/);
    await expectSound(cells, [], "checks=false");
  });

  test.each([[DAYS], [[14]]])("show the right date, on expiries of %p days", async (expiries) => {
    const cells = chain({ columns: { IV: () => 0.25 }, titles: { Date: isoDate(TODAY - 14) }, expiries });
    await refusal(SURFACE(cells), /^date: .*Set date=2026-03-11 /);
    await expectSound(cells, [], "date=2026-03-11", expiries);
  });
});

describe("the date", () => {
  const traded = (day: (option: Option) => number): Columns => ({
    "Last trade date": (option) => isoDate(day(option)),
  });
  const overnight = traded(({ strike, days }) => TODAY + (strike === 100 && days < 40 ? 1 : 0));

  test("is not moved by a few trades of the night after, whether it is stated or not", async () => {
    await expectSound(chain({ columns: overnight }), []);
    await expectSound(chain({ columns: overnight, titles: {} }), []);
  });

  test("is that of the trades where all are later than the title", () =>
    expectSound(chain({ columns: traded(() => TODAY), titles: { Date: isoDate(TODAY - 6) } }), []));

  test("is asked for where the trades are later than a date column, or stop long before", async () => {
    const columns = { ...traded(() => TODAY), Date: () => isoDate(TODAY - 6) };
    await refusal(SURFACE(chain({ columns, titles: {} })), /^date: .*traded later.*Set date=2026-03-11/);
    const late = chain({ columns: traded(() => TODAY), titles: { Date: isoDate(TODAY + 6) } });
    await refusal(SURFACE(late), /^date: .*stale or misdated. Set date=2026-03-11/);
    await expectSound(late, [], "date=2026-03-11");
  });

  test("must agree with the days to expiry", () =>
    refusal(
      SURFACE(chain({ columns: { DTE: ({ days }) => days }, titles: { Date: isoDate(TODAY - 6) } })),
      /^date: .*counts its days to expiry from 2026-03-11/,
    ));
});

test("after hours, the day's last prices replace the old quotes that are left", async () => {
  const isOld = ({ strike }: Option) => strike % 6 === 0;
  const quote = (option: Option, price: number) => (isOld(option) ? cents(price) : 0);
  const cells = chain({
    state: (option) => (isOld(option) ? { vol: 0.31 } : {}),
    columns: {
      Bid: quote,
      Ask: (option, price) => quote(option, price + 0.05),
      Last: (_, price) => cents(price),
      "Last trade date": (option) => isoDate(TODAY - (isOld(option) ? 2 : 0)),
    },
  });
  await expectSound(cells, ["stale"]);
});

test("a word for calls that is not understood is refused as such", () =>
  refusal(
    SURFACE(chain({ columns: { Type: ({ type }) => (type === "C" ? "Xyz" : "Put") } })),
    /^chain: the type of 125 options is neither call nor put, such as .*in row 5/,
  ));

test("VOL goes one standard deviation beyond the quotes, and further only on request", async () => {
  const surface = await SURFACE(
    [
      ["Expiry", "90%", "100%", "110%"],
      ["1Y", 20, 20, 20],
    ],
    "spot=100; rate=0",
  );
  expectWithin(await VOL(surface, 1, 74), 20, 1e-6);
  for (const strike of [73, 135]) await refusal(VOL(surface, 1, strike), /^strike: .*90 to 110.*extrapolate=true/);
  expectWithin(await VOL(surface, 1, 60, "extrapolate=true"), 20, 1e-6);
});

describe.each([true, false])("spoiled chains, with last trades and vols: %p", (hasStamps) => {
  test("each is right to 0.5 points, or refused with a cause", async () => {
    const normal = normals(12);
    const cells = sampleRows([16, 37, 65, 100, 191], (years) => (years < 0.2 ? 50 : 100));
    const { kinds, attempt } = await spoiler(cells, "exercise=european", hasStamps, () => cdf(normal()));
    // Without stamps, these can leave a chain that could be a market: a stale last expiry looks like a dividend.
    const unseen = hasStamps ? [] : ["wrong date", "stale expiry", "zeroed after hours"];
    const outcomes = [];
    for (const kind of kinds.filter((kind) => !unseen.includes(kind)))
      for (let round = 0; round < 4; round++) outcomes.push({ kind, ...(await attempt(kind)) });
    expect(outcomes.filter(({ outcome }) => outcome === "wrong")).toEqual([]);
    for (const { outcome, detail } of outcomes)
      if (outcome === "refused") expect(detail).toMatch(/^(chain|date|rate|spot): /);
    expect(outcomes.filter(({ outcome }) => outcome === "right").length).toBeGreaterThan(outcomes.length / 3);
  });
});
