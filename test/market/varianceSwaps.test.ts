import { STRIKE, SURFACE, type Table } from "../../src";
import { readSurfaceTable } from "../../src/tables/surfaceTable";
import { countArbitrage } from "../support/arbitrage";
import { expectWithin, hestonChain, refusal } from "../support/cells";

jest.setTimeout(120_000);

describe.each(["mixture", "spline"])("quoted variance swaps, fit=%s", (fit) => {
  let chain: Table, free: Table;
  beforeAll(async () => (free = await SURFACE((chain = await hestonChain()), `fit=${fit}`)));
  const withSwaps = (curve: string) => SURFACE(chain, `fit=${fit}; varianceSwaps=${curve}`);

  test.each<Record<string, number>>([
    { "2026-12-18": 0.5 },
    { "6M": 0.5 },
    { "1Y": -0.02 },
    { "3M": 0.3, "6M": 0.4, "1Y": 0.5 },
  ])("quotes %j from the fit are repriced, inside the same spreads and without arbitrage", async (gaps) => {
    const quotes: [string, number][] = [];
    for (const [expiry, gap] of Object.entries(gaps))
      quotes.push([expiry, ((await STRIKE(free, expiry)) as number) + gap]);
    const moved = await withSwaps(quotes.map((quote) => quote.join(":")).join(" "));
    for (const [expiry, quote] of quotes) {
      expectWithin(await STRIKE(moved, expiry), quote, 0.005);
      expectWithin(await STRIKE(moved, expiry, 0.8, 1.1), (await STRIKE(free, expiry, 0.8, 1.1)) as number, 0.1);
    }
    const before = readSurfaceTable(free).expiries;
    readSurfaceTable(moved).expiries.forEach(({ inside }, i) =>
      expect(inside).toBeGreaterThanOrEqual(before[i].inside),
    );
    expect(await countArbitrage(moved)).toEqual({ butterfly: 0, calendar: 0 });
  });

  test("a quote out of reach is refused with a range whose ends can be reached", async () => {
    const message = await withSwaps("2027-12-17:15").then(String, (error) => error.message);
    const ends = /^varianceSwaps: 15 at 2027-12-17.*reachable range is ([\d.]+) to (\d+\.\d+)/.exec(message)!.slice(1);
    for (const end of ends) expectWithin(await STRIKE(await withSwaps(`2027-12-17:${end}`), "2027-12-17"), +end, 0.005);
    expect(+ends[0]).toBeLessThan((await STRIKE(free, "2027-12-17")) as number);
  });

  test("a quote outside the listed expiries' time is refused", async () => {
    await refusal(withSwaps("5Y:22"), /^varianceSwaps: 2031-01-16 is past the last listed expiry/);
    await refusal(withSwaps("2025-01-16:22"), /^varianceSwaps: 2025-01-16 is not after/);
  });
});
