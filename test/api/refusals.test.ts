import * as cvs from "../../src";
import { finite } from "../../src/api/readTrades";
import { refusal } from "../support/cells";
import { closes, CORRIDOR, PAIR, samples, STARTED } from "./samples";

let s: Awaited<ReturnType<typeof samples>>;
beforeAll(async () => (s = await samples()));

/** As a script with no types calls it. */
const api = cvs as any;
const FLAT = { model: "blackscholes", spot: 100, vol: 0.2 } as const;

test.each<[RegExp, () => unknown]>([
  [/^trade: "uper" .* Did you mean upper\?/, () => api.price({ expiry: "6M", uper: 1.1 }, s.one)],
  [/^trade: "paths" .* in the options/, () => api.price({ ...CORRIDOR, paths: 2000 }, s.one)],
  [/^options: "cap" .* in the trade/, () => api.price(CORRIDOR, s.one, { cap: 2 })],
  [/^options: "rate" .* with loadMarket/, () => api.value(CORRIDOR, s.one, { rate: 0.03 })],
  [/^options: "leg"/, () => api.greeks(CORRIDOR, s.one, { leg: "fixed" })],
  [/^options: "spott" .* spot\?/, () => api.loadMarket(s.table, { spott: 1 })],
  [/^options: "split" .* splits\?/, () => api.settle({}, closes, { split: "none" })],
  [/^model blackscholes: "xi"/, () => api.modelMarket({ ...FLAT, xi: 0.5 })],
  [/^shifts: "vols" .* vol\?/, () => api.scenarios(CORRIDOR, s.one, [{ vols: 5 }])],
  [/^closes\[0\]: "dividends" .* dividend\?/, () => s.one.withCloses([{ ...closes[0], dividends: 1 } as never])],
  [/^closes\[1\]: .* needs both a date and a close/, () => api.settle({}, [closes[0], { date: "2026-01-06" }])],
  [/^closes\[0\]: close: NaN/, () => api.settle({}, [{ ...closes[0], close: NaN }])],
  [/^closes: undefined holds no closes/, () => api.settle({})],
  [/^upper: NaN is not valid/, () => api.price({ ...CORRIDOR, upper: NaN }, s.one)],
  [/^expiry: Invalid Date is not valid/, () => api.price({ expiry: new Date("soon") }, s.one)],
  [/^weight: \[1,2\] is not a curve/, () => api.price({ ...CORRIDOR, weight: [1, 2] }, s.one)],
  [/^signal: .* controller\.signal/, () => api.price(CORRIDOR, s.one, { signal: new AbortController() })],
  [/^onProgress: true is not a function/, () => api.price(CORRIDOR, s.one, { onProgress: true })],
  [/^source: .* readTable/, () => api.loadMarket(Buffer.from("Expiry,Strike"))],
  [/^markets: give what loadMarket/, () => api.price(CORRIDOR, cvs.modelMarket(FLAT))],
  [/^underlying: SX5E .* \{ SX5E: market \}/, () => api.price({ ...CORRIDOR, underlying: "SX5E" }, s.one)],
  [/^underlying: SX5E .* one, duo/, () => api.price({ ...CORRIDOR, underlying: "SX5E" }, s.both)],
  [/^underlying: .* one, duo/, () => api.price(CORRIDOR, s.both)],
  [/^corridorCloses: the corridor is on one/, () => api.settle(PAIR, closes)],
  [/^start: 2026-01-05 .*withCloses/, async () => api.value(STARTED, await cvs.loadMarket(s.table))],
  [/^start: 2026-01-05 .* Use value or greeks/, () => api.fairStrike(STARTED, s.one)],
  [/^expiry: "6M" is not a date/, () => api.value({ ...STARTED, expiry: "6M" }, s.one)],
  [/^expiry: 1 is not a date/, () => api.value({ ...STARTED, expiry: 1 }, s.one)],
  [/^expiry: "6M" is not a date/, () => api.settle({ ...STARTED, expiry: "6M" }, closes)],
  [/^cap: no portfolio/, () => api.replicate({ ...CORRIDOR, cap: 2 }, s.one)],
  [/no finite result/, () => finite([{ corridorAsset: { vega: NaN } }])],
])("%s", (message, run) => refusal((async () => run())(), message));

describe.each(["fairStrike", "price", "value", "greeks"])("a refusal from %s has the place of its trade", (name) => {
  test.each([
    [/^trade: "uper"/, { uper: 1 }, {}],
    [/^lower:/, { lower: "120%" }, {}],
    [/past the last listed expiry/, { expiry: "20Y" }, {}],
    [/^cap: method=replication/, { cap: 2 }, { method: "replication" }],
    [/never in this corridor/, { expiry: "1D", lower: "290%", upper: 0, type: "conditional" }, { extrapolate: true }],
  ])("%s", async (message, fault, options) => {
    const [one, duo] = ["one", "duo"].map((underlying) => ({ ...CORRIDOR, underlying }));
    const markets = { one: await cvs.modelMarket(FLAT), duo: s.duo };
    const bad = "lower" in fault ? one : duo;
    await expect(api[name]([one, duo, duo, { ...bad, ...fault }, one], markets, options)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      index: 3,
    });
  });
});

describe("a simulation", () => {
  const capped = { expiry: "1Y", cap: 1.5 };

  test("stops with its signal's reason, before it starts or under way", async () => {
    const [controller, reason, shares] = [new AbortController(), new Error("no longer wanted"), [] as number[]];
    const onProgress = (share: number) => {
      shares.push(share);
      controller.abort(reason);
    };
    const options = { paths: 20_000_000, xi: 0.5, signal: controller.signal, onProgress };
    await expect(cvs.price(capped, s.one, options)).rejects.toBe(reason);
    expect(shares.at(-1)).toBeLessThan(0.5);
    await expect(cvs.fairStrike(CORRIDOR, s.one, options)).rejects.toBe(reason);
    await expect(cvs.loadMarket(s.table, { signal: controller.signal })).rejects.toBe(reason);
  });

  test.each(["price", "value"])("in %s reports progress over the whole list, rising to 1", async (name) => {
    const shares: number[] = [];
    const trades = ["one", "duo"].map((underlying) => ({ ...capped, underlying, strike: 18 }));
    await api[name](trades, s.both, { paths: 40_000, xi: 0.5, onProgress: (share: number) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[0]).toBeLessThanOrEqual(0.5);
    expect(shares.at(-1)).toBeCloseTo(1, 12);
  });
});
