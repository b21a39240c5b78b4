// The results of Mai (2025), and the hedge that they describe.
import { BACKTEST, DELTA, STRIP, SURFACE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { expectWithin, labelled, records, refusal, total } from "../support/cells";
import { cdf, normals } from "../support/independent";

const number = async (result: Promise<unknown>) => (await result) as number;
const [years, lower, upper] = [0.28, 50, 120];
const market = "model=blackscholes; spot=140; vol=0.6";
const unit = "varianceNotional=0.0001; monitor=forward";

test("example 2.3: the strip's payoff nears the ideal one as the square of the spacing", async () => {
  const ideal = (level: number) => {
    const clamped = Math.min(Math.max(level, lower), upper);
    return (2 / years) * (Math.log(upper / clamped) + level / upper - level / clamped);
  };
  const worstMiss = async (step: number) => {
    const legs = records(await STRIP(market, years, lower, upper, `${unit}; strikeStep=${step}`));
    expect(new Set(legs.map((leg) => leg.Type))).toEqual(new Set(["Put"]));
    const pays = (level: number) => total(legs.map((leg) => leg.Quantity * Math.max(leg.Strike - level, 0)));
    return Math.max(...Array.from({ length: 441 }, (_, i) => Math.abs(pays(30 + i / 4) - ideal(30 + i / 4))));
  };
  const [coarse, fine] = [await worstMiss(10), await worstMiss(5)];
  // A chord misses a curve by an eighth of its second derivative times the spacing squared.
  expectWithin(fine, (25 / 8) * (2 / (years * 52.5 ** 2)), 1e-4);
  expectWithin(coarse / fine, 4, 0.4);
});

describe("the hedge", () => {
  const hedge = (level: number, terms = "") =>
    number(DELTA(market, years, lower, upper, `${unit}; delta=hedge; level=${level}; ${terms}`));
  const exact = (level: number) => (2 / years) * (1 / Math.min(Math.max(level, lower), upper) - 1 / upper);
  const levels = Array.from({ length: 37 }, (_, i) => 58.3 + 1.5 * i);

  test("equation 9: at zero vol it is (2/T)(1/clamp(F) - 1/clamp(F₀))", async () => {
    for (const level of [30, 50, 87, 120, 140, 200]) expectWithin(await hedge(level), exact(level), 1e-14);
  });

  test("equation 6: at a positive vol it is minus the strip's Black-Scholes delta", async () => {
    const legs = records(await STRIP(market, years, lower, upper, `${unit}; strikeStep=5`));
    const deviation = 0.1 * Math.sqrt(years);
    const expected = total(
      legs.map((leg) => leg.Quantity * cdf(Math.log(leg.Strike / 87) / deviation - deviation / 2)),
    );
    for (const vol of ["0.1", "10%", "10"])
      expectWithin(await hedge(87, `hedgeVol=${vol}; strikeStep=5`), expected, 1e-12);
  });

  test("the zero-vol hedge is the limit of the strip's delta, and a coarse strip nears it best at a small vol", async () => {
    const miss = async (terms: string) =>
      Math.max(...(await Promise.all(levels.map(async (x) => Math.abs((await hedge(x, terms)) - exact(x))))));
    expect(await miss("hedgeVol=0.001")).toBeLessThan(1e-7);
    expect(await miss("hedgeVol=1e-6; strikeStep=0.5")).toBeLessThan((await miss("hedgeVol=1e-6; strikeStep=5")) / 8);
    expect(await miss("hedgeVol=0.1; strikeStep=5")).toBeLessThan((await miss("hedgeVol=1e-6; strikeStep=5")) / 4);
  });
});

describe("section 3", () => {
  test("under Black-Scholes a conditional swap has no delta, though each leg has", async () => {
    for (const terms of ["", "monitor=forward", "start=0.1", "level=118"]) {
      const delta = (leg: string) =>
        number(DELTA(`${market}; rate=0.04`, years, lower, upper, `type=conditional; leg=${leg}; ${terms}`));
      expect(Math.abs(await delta("realized"))).toBeGreaterThan(1e4);
      expectWithin(await delta("both"), 0, 0.1);
    }
  });

  test("under JDCEV each leg gains on entering the corridor and loses on leaving, and the two differ", async () => {
    const jdcev = "model=jdcev; spot=140; vol=0.25; beta=-0.7; b=0.01; c=0.2; rate=0.02";
    const delta = (leg: string, level: number) =>
      number(DELTA(jdcev, years, lower, 125, `type=conditional; monitor=forward; leg=${leg}; level=${level}`));
    // The long side pays the fixed leg, so the leg's own delta is minus that.
    for (const [leg, sign] of [
      ["realized", 1],
      ["fixed", -1],
    ] as const) {
      expect(sign * (await delta(leg, 50))).toBeGreaterThan(0);
      expect(sign * (await delta(leg, 125))).toBeLessThan(0);
    }
    expect(Math.abs(await delta("both", 125))).toBeGreaterThan(0.02 * Math.abs(await delta("realized", 125)));
  });
});

describe("the back-test", () => {
  const flat = "model=blackscholes; spot=100; vol=0.2";
  const walk = (days: number) => {
    const draw = normals(424242);
    let close = 100;
    return Array.from({ length: days + 1 }, (_, i) => [i === 0 ? close : (close *= Math.exp(0.012 * draw()))]);
  };

  test("each cause has its own closed form on a path of three moves", async () => {
    const result = labelled(
      await BACKTEST(flat, 1, 90, 110, "strikeStep=10; varianceNotional=0.0001", [[100], [108], [115], [105]]),
    );
    const bregman = (from: number, to: number) => 2 * (to / from - 1 - Math.log(to / from));
    expectWithin(result["Realized leg"], Math.log(1.08) ** 2 + Math.log(115 / 108) ** 2, 1e-14);
    expectWithin(result["Large moves"], bregman(100, 108) - Math.log(1.08) ** 2, 1e-14);
    const [out, back] = [bregman(108, 115) - bregman(110, 115) - Math.log(115 / 108) ** 2, bregman(110, 105)];
    expectWithin(result["Barrier crossings"], out + back, 1e-14);
    expectWithin(result["Strike spacing"], bregman(100, 110) / 2 - bregman(100, 105), 1e-12);
    expectWithin(result.Carry, 0, 1e-12);
    expect(result["Crossing days"]).toBe(2);
  });

  test("Carr and Lewis's rule removes most of the crossing error", async () => {
    const crossings = async (observe: string) =>
      labelled(await BACKTEST(flat, 1, 98, 103, `observe=${observe}`, walk(252)))["Barrier crossings"];
    expect(Math.abs(await crossings("carr-lewis"))).toBeLessThan(Math.abs(await crossings("both")) / 20);
  });

  test("on a chain it replays an earlier stretch, and tracks it closely", async () => {
    const surface = await SURFACE(sampleChain());
    const prices = walk(400).map(([close], i) => [45000 + i, close]);
    const result = labelled(await BACKTEST(surface, "Sep-26", 0.8, 1.2, "start=45010", prices));
    expect(result.Returns).toBe(191);
    expect(Math.abs(result.Error)).toBeLessThan(0.03 * result["Realized leg"]);
    // Seven monthly dates stand in for the carry's continuum.
    expect(Math.abs(result.Carry)).toBeLessThan(0.03 * result["Realized leg"]);
    await refusal(BACKTEST(surface, "6M", 0.8, 1.2, "start=45010", prices), /^expiry:.*nearest is 2026-09-18/);
    await refusal(BACKTEST(surface, "Sep-26", 0.8, 1.2, "start=45300", prices), /^prices: the history ends/);
  });
});
