import { STRIKE, SURFACE, type Table } from "../src";
import { fairStrike } from "../src/engines/closedForm/pricer";
import { marketData, marketOf } from "../src/market/marketData";
import { calibrationSlices, fitHeston } from "../src/market/models/calibrateHeston";
import { impliedVol, smileDeviation } from "../src/market/smile";
import { surfaceMarket } from "../src/market/surface";
import { impliedDeviation } from "../src/math/black";
import { median } from "../src/math/statistics";
import { resolveTrade } from "../src/product/resolve";
import { readTrade } from "../src/tables/readTrade";
import { readSurfaceTable } from "../src/tables/surfaceTable";
import { type Contest, rootMeanSquare, type Sample, timed } from "./contest";
import { fullChain } from "./fullChain";
import { QuantLib } from "./quantlib/peer";
import { trueStrike, trueVol } from "./truth";

/** Calls this quick are timed in tens. */
const CALLS_A_RUN = 10;
const GRID_SIDE = 100;
/** QuantLib's fit is timed on this many expiries a run, and its cost a quote is what is compared. */
const HUGE_EXPIRIES = 10;

export async function* pricingContests(): AsyncGenerator<Contest> {
  const chain = fullChain();
  const surface = await SURFACE(chain);
  const data = marketData({ smiles: readSurfaceTable(surface), cashDividends: [] });
  const [market, markets] = [marketOf(data), { assets: { data } }];
  // A market of its own, so that what is asked for QuantLib's inputs warms no cache of ours.
  const peersMarket = surfaceMarket(readSurfaceTable(surface));

  /** QuantLib on 200 strikes of the fitted surface, from 12 deviations down to 5 up. */
  async function plainSwap(days: number, quantLib: QuantLib): Promise<Sample> {
    const years = days / 365;
    const { forward, width } = peersMarket.smile(years);
    const [from, to] = [Math.max(Math.exp(-12 * width), 0.05), Math.exp(5 * width)].map((x) => x * forward);
    const strikes = Array.from({ length: 200 }, (_, i) => from + ((to - from) * i) / 199);
    const smile = strikes.flatMap((strike) => [strike, impliedVol(peersMarket, years, strike)]);
    const [ms, strike] = await quantLib.run("varianceSwap", [
      market.spot,
      Math.log(forward / market.spot) / years,
      days,
      strikes.length,
      ...smile,
    ]);
    return { ms, error: strike - trueStrike(years) };
  }

  /** The median time of several, and the first one's error. */
  async function plainSwaps(days: readonly number[], quantLib: QuantLib): Promise<Sample> {
    const samples: Sample[] = [];
    for (const count of days) samples.push(await plainSwap(count, quantLib));
    return { ms: median(samples.map(({ ms }) => ms)), error: samples[0].error };
  }

  const daysOf = (index: number): number => 30 + ((index * 37) % 600);
  yield {
    work: "Plain variance strike on a fitted surface, in the core, at a new expiry",
    target: 20,
    runs: 100,
    warmUp: 200,
    async ours(index): Promise<Sample> {
      // A few minutes of expiry apart.
      const contracts = Array.from(
        { length: CALLS_A_RUN },
        (_, i) => resolveTrade(readTrade(markets, { expiry: (daysOf(index) + i / 500) / 365 }, {}), markets).contract,
      );
      const [ms, [strike]] = await timed(() => contracts.map((contract) => fairStrike(market, contract)));
      return { ms: ms / contracts.length, error: strike - trueStrike(contracts[0].expiry) };
    },
    theirs: (index, quantLib): Promise<Sample> => plainSwap(daysOf(index), quantLib),
  };

  const inRun = (index: number): number[] => Array.from({ length: CALLS_A_RUN }, (_, i) => index * CALLS_A_RUN + i);
  yield {
    work: "Corridor with carry through cells, at a new expiry and bounds, the table passed anew",
    target: 2,
    runs: 40,
    warmUp: 60,
    async ours(index): Promise<Sample> {
      const calls = inRun(index).map((n) => ({
        table: structuredClone(surface),
        days: daysOf(n),
        bounds: [0.95 - (n % 97) / 600 - n / 1e7, 1.04 + (n % 89) / 700 + n / 1e7],
      }));
      const [ms, strikes] = await timed(() =>
        Promise.all(calls.map(({ table, days, bounds }) => STRIKE(table, `${days}D`, bounds[0], bounds[1]))),
      );
      return {
        ms: ms / calls.length,
        error: (strikes[0] as number) - trueStrike(calls[0].days / 365, ...calls[0].bounds),
      };
    },
    theirs: (index, quantLib): Promise<Sample> => plainSwaps(inRun(index).map(daysOf), quantLib),
  };

  yield {
    work: "100 x 100 grid of corridors through cells, against 10,000 plain swaps",
    target: 100,
    runs: 15,
    warmUp: 5,
    async ours(index): Promise<Sample> {
      const steps = Array.from({ length: GRID_SIDE }, (_, i) => i / 400 + index / 1e5);
      const [table, lowers, uppers] = [
        structuredClone(surface),
        steps.map((x) => [0.99 - x]),
        [steps.map((x) => 1.01 + x)],
      ];
      const [ms, grid] = await timed(() => STRIKE(table, `${daysOf(index)}D`, lowers, uppers));
      const errorAt = (i: number): number =>
        ((grid as Table)[i][i] as number) - trueStrike(daysOf(index) / 365, lowers[i][0], uppers[0][i]);
      return { ms, error: rootMeanSquare([0, 33, 66, 99].map(errorAt)) };
    },
    async theirs(index, quantLib): Promise<Sample> {
      // A hundred swaps are run, and stand for the rest.
      const { ms, error } = await plainSwaps(Array(GRID_SIDE).fill(daysOf(index)), quantLib);
      return { ms: ms * GRID_SIDE ** 2, error };
    },
  };

  /** The quotes within two deviations of the money are the ones whose vols are compared. */
  const isNear = (k: number, years: number): boolean => Math.abs(k) < 2 * trueVol(0, years) * Math.sqrt(years);
  yield {
    work: `Fit of a ${chain.length}-row chain from cells, a strike row (QuantLib: a quote)`,
    target: 10,
    runs: 5,
    warmUp: 3,
    async ours(index): Promise<Sample> {
      const [ms, table] = await timed(() => SURFACE(chain, `spot=${5012 + index / 100}`));
      const fitted = surfaceMarket(readSurfaceTable(table));
      const errors = fitted.listings.flatMap(({ years, quotes }) => {
        const smile = fitted.smile(years);
        const near = quotes.filter(({ strike }) => isNear(Math.log(strike / smile.forward), years));
        return near.map(
          ({ strike }) =>
            smileDeviation(smile, strike) / Math.sqrt(years) - trueVol(Math.log(strike / smile.forward), years),
        );
      });
      return { ms: ms / chain.length, error: 100 * rootMeanSquare(errors) };
    },
    async theirs(index, quantLib): Promise<Sample> {
      const stride = Math.floor(market.listings.length / HUGE_EXPIRIES);
      const quotes = market.listings
        .filter((_, i) => i % stride === index % stride)
        .flatMap(({ years, quotes }) =>
          quotes.map(({ strike, bid, ask }) => {
            const k = Math.log(strike / market.forward(years));
            const deviation = impliedDeviation(k, (bid + ask) / 2 / market.forward(years) / market.discount(years));
            return { years, k, vol: deviation / Math.sqrt(years) };
          }),
        );
      const [ms, ...prices] = await quantLib.run("andreasenHuge", [
        quotes.length,
        ...quotes.flatMap(({ years, k, vol }) => [Math.round(years * 365), Math.exp(k), vol]),
      ]);
      const errors = quotes.flatMap(({ years, k }, i) =>
        isNear(k, years) ? [impliedDeviation(k, prices[i]) / Math.sqrt(years) - trueVol(k, years)] : [],
      );
      return { ms: ms / quotes.length, error: 100 * rootMeanSquare(errors) };
    },
  };

  const listed = calibrationSlices(peersMarket);
  const slicesOf = (index: number): typeof listed =>
    listed.map((slice) => ({
      ...slice,
      points: slice.points.map(({ strike, vol }) => ({ strike, vol: vol + index / 2000 })),
    }));
  yield {
    work: `Heston calibration to ${listed.flatMap(({ points }) => points).length} vols (the error is the fit's own)`,
    target: 10,
    runs: 9,
    warmUp: 9,
    async ours(index): Promise<Sample> {
      const slices = slicesOf(index);
      const [ms, { error }] = await timed(() => fitHeston(slices));
      return { ms, error };
    },
    async theirs(index, quantLib): Promise<Sample> {
      const quotes = slicesOf(index).flatMap(({ years, forward, points }) =>
        points.map(({ strike, vol }) => [Math.round(years * 365), strike / forward, vol]),
      );
      const [ms, error] = await quantLib.run("calibrateHeston", [
        0.03,
        2,
        0.04,
        0.8,
        -0.6,
        quotes.length,
        ...quotes.flat(),
      ]);
      return { ms, error };
    },
  };
}
