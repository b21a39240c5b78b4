// Every way in gives a trade the same fair strike.
import fc from "fast-check";
import * as cvs from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { loadMarket } from "../../taskpane/market/loadMarket";
import { priceTrade } from "../../taskpane/price/priceTrade";
import { INITIAL_STATE } from "../../taskpane/state";
import { call, paneCall } from "../support/call";
import { labelled, termsOf } from "../support/cells";

const TRADES = 30;
const HESTON = "model=heston; spot=100; v0=0.04; kappa=1.5; theta=0.05; xi=0.6; rho=-0.7; rate=0.03; date=2026-03-11";

const maybe = <T>(...values: T[]) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

/** How it is priced, and the terms that only paths can follow. Fourier is left out, as it takes no daily rule. */
const route = fc.oneof(
  fc.record({ limits: fc.constant({}), method: maybe("replication") }),
  fc.record({
    limits: fc.record({ cap: maybe(1.2, 2.5), floor: maybe(0.8), knockOut: maybe("88%", "107%") }),
    method: maybe("lv", "slv", "simulation"),
  }),
);

const trades = fc.record({
  expiry: fc.constantFrom("3M", "6M", "2026-12-18"),
  lower: fc.option(fc.integer({ min: 80, max: 99 }), { freq: 3 }),
  upper: fc.option(fc.integer({ min: 101, max: 115 }), { freq: 3 }),
  terms: fc.record({
    type: maybe("conditional"),
    weight: maybe("gamma", "arithmetic", "90%:0.5 105%:1"),
    monitor: maybe("spot", "forward"),
    start: maybe("2W", "1M"),
    observe: maybe("previous", "last", "both", "carr-lewis"),
    returns: maybe("simple"),
    calendar: maybe("NYSE", "weekdays"),
  }),
  route,
  seed: fc.integer({ min: 1, max: 1000 }),
});

test.each([
  ["Heston's model", async () => [[HESTON]], 1],
  ["the sample surface", () => cvs.SURFACE(sampleChain()), 2],
])("on %s", async (_, load, seed) => {
  const cells = await load();
  const market = await cvs.loadMarket(cells);
  // The pane takes no model.
  const loaded = cells.length > 1 ? await loadMarket(call, { name: "", cells }, "") : undefined;
  const seen: { isSimulated: boolean; terms: string }[] = [];

  await fc.assert(
    fc.asyncProperty(trades, async ({ expiry, lower, upper, terms: own, route: { limits, method }, seed }) => {
      const [from, to] = [lower, upper].map((bound) => (bound ? (`${bound}%` as const) : undefined));
      const structure = lower ? `${lower}-${upper ?? "up"}` : upper ? `${upper}-down` : "plain";
      const options = { method, seed, paths: 1024 };
      const stated = { ...own, ...limits };
      // What a term sheet assumes where they are unset.
      const daily = { ...stated, observe: own.observe ?? "previous", calendar: own.calendar ?? "weekdays" };
      const args = (terms: object) => [cells, expiry, from, to, termsOf({ ...terms, ...options })];

      for (const terms of [stated, daily]) {
        const more = termsOf({ ...terms, ...options });
        const trade = { ...terms, expiry, lower: from, upper: to } as cvs.TradeInput;
        const strike = (await cvs.STRIKE(...args(terms))) as number;
        const price = await cvs.price(trade, market, options as cvs.PricingOptions);
        const others = [
          labelled(await cvs.EXPLAIN(...args(terms))).Strike,
          (await cvs.MENU(cells, expiry, structure, more))[1][4] as number,
          await cvs.fairStrike(trade, market, options as cvs.PricingOptions),
          price.strike,
        ];
        if (terms === daily) others.push(labelled(await cvs.TERMSHEET(...args(stated)))["Fair Strike"]);
        if (loaded) {
          const { type = "corridor", monitor = "spot", ...rest } = terms;
          const inputs = { expiry, lower: `${lower ?? ""}`, upper: `${upper ?? ""}`, type, monitor } as object;
          const pane = { ...INITIAL_STATE.trade, ...inputs, further: {}, more: termsOf({ ...rest, ...options }) };
          others.push((await priceTrade(paneCall, loaded, pane)).price.strike);
        }
        expect(strike).toBeGreaterThan(1);
        expect(others).toEqual(others.map(() => expect.closeTo(strike, 9)));
        seen.push({ isSimulated: price.paths > 0, terms: more });
      }
    }),
    { seed, numRuns: TRADES, endOnFailure: true },
  );

  const simulated = seen.filter(({ isSimulated }) => isSimulated).map(({ terms }) => terms);
  expect(simulated.length).toBeGreaterThan(seen.length / 4);
  expect(seen.length - simulated.length).toBeGreaterThan(seen.length / 5);
  for (const term of ["cap=", "floor=", "knockOut=", "=lv", "=slv", "=simulation", "start=", "conditional"]) {
    expect(simulated.join()).toContain(term);
  }
});
