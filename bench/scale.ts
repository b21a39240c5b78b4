import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { strToU8, zipSync } from "fflate";
import { DELTA, EXPLAIN, GREEKS, readTable, REALIZED, SCENARIO, STRIKE, STRIP, SURFACE, VEGA } from "../src";
import { asRefusal, CvsError } from "../src/errors";
import { sampleChain, sampleRows } from "../src/sample/sampleChain";
import { MOST_FILE_BYTES, MOST_UNPACKED_BYTES } from "../src/tables/file/limits";
import { dayOf, isoDate } from "../src/time/day";
import { measure, type Timing } from "./measure";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

/** Megabytes of heap and buffers still in use. */
function heldMemory(): number {
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** The same 40 expiries, with strikes as close as it takes to make somewhat under `rows` rows. */
function chainFile(rows: number): Uint8Array {
  const days = Array.from({ length: 40 }, (_, i) => 14 * (i + 1));
  const step = (25 * sampleRows(days, () => 25).length) / rows;
  const lines = sampleRows(days, () => step).map((row) => row.join(","));
  return strToU8(lines.join("\n"));
}

async function chainCost(rows: number): Promise<Timing> {
  const [bytes, times] = [chainFile(rows), [] as number[]];
  const before = heldMemory();
  let [held, count] = [0, 0];
  for (let run = 0; run < 3; run++) {
    const started = performance.now();
    const cells = await readTable(bytes, "chain.csv");
    await SURFACE(cells, `spot=${5012 + run / 100}`);
    times.push(performance.now() - started);
    if (run === 0) [held, count] = [heldMemory() - before, cells.length];
  }
  return { work: `Read and fit ${count} rows, holding ${held.toFixed(1)} MB`, times };
}

async function refused(result: Promise<unknown>): Promise<void> {
  const error: unknown = await result.catch((thrown: unknown) => thrown);
  if (!(error instanceof CvsError && /over/.test(error.message))) throw new Error(`Not refused for size: ${error}`);
}

function file(bytes: Uint8Array): () => Promise<unknown> {
  return () => readTable(bytes, "large");
}

const sheet = (xml: Uint8Array): Uint8Array => zipSync({ "xl/worksheets/sheet1.xml": xml }, { level: 1 });
const PAST_LIMITS: Record<string, () => () => Promise<unknown>> = {
  "file size": () => file(new Uint8Array(MOST_FILE_BYTES + 1)),
  "unpacked size": () => file(sheet(new Uint8Array(MOST_UNPACKED_BYTES + 1))),
  "a sheet's extent": () => file(sheet(strToU8('<row r="400000"><c r="XFD400000"><v>1</v></c></row>'))),
  rows: () => file(strToU8("2026-03-20,5000,C,150.25,152\n".repeat(600_000))),
  cells: () => file(strToU8(`${"150.25,".repeat(30)}\n`.repeat(300_000))),
  "rows of a range": () => SURFACE.bind(null, Array(600_000).fill([1, 2, 3]), null),
  "grid cells": () =>
    STRIKE.bind(null, "model=blackscholes; spot=100; vol=0.2", 1, Array(600).fill([90]), [Array(600).fill(110)]),
};

const TODAY = dayOf(2026, 3, 11);
/** Each run has a spot of its own, so that no cache can answer. */
const flat = (run: number): string =>
  `model=blackscholes; spot=${5000 + run}; vol=0.2; rate=0.03; date=${isoDate(TODAY)}`;
const daily = (count: number): string =>
  `cashDividends=${Array.from({ length: count }, (_, i) => `${isoDate(TODAY + 1 + i)}:0.1`).join(" ")}`;
const payer = (run: number, count: number): string => `${flat(run)}; ${daily(count)}`;
const row = (count: number, from: number, to: number): number[][] => [
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1)),
];
const column = (count: number, from: number, to: number): number[][] => row(count, from, to)[0].map((x) => [x]);
const ladder = (run: number, rows: number, columns: number): Promise<unknown> =>
  SCENARIO(flat(run), "1Y", 0.9, 1.1, null, null, column(rows, -0.3, 0.3), row(columns, 1, 10));

const HEAVY_WORK: Record<string, (run: number) => Promise<unknown>> = {
  "STRIKE over 9,000 dividends": (run) => STRIKE(payer(run, 9000), "25Y", 0.9, 1.1),
  "STRIKE over 1,250 dividends": (run) => STRIKE(payer(run, 1250), "4Y", 0.9, 1.1),
  "STRIKE over the first 365 of 9,000 dividends": (run) => STRIKE(payer(run, 9000), "1Y", 0.9, 1.1),
  "EXPLAIN over 520 dividends": (run) => EXPLAIN(payer(run, 520), "2Y", 0.9, 1.1),
  "GREEKS over 250 dividends": (run) => GREEKS(payer(run, 250), "1Y", 0.9, 1.1),
  "VEGA over 250 dividends": (run) => VEGA(payer(run, 250), "1Y", 0.9, 1.1),
  "SCENARIO, 400 x 400": (run) => ladder(run, 400, 400),
  "SCENARIO, 50 x 40": (run) => ladder(run, 50, 40),
  "STRIP over 250 dividends": (run) => STRIP(payer(run, 250), "1Y", 0.9, 1.1),
  "STRIP over 250 dividends, strikeStep=0.1": (run) => STRIP(payer(run, 250), "1Y", 0.9, 1.1, "strikeStep=0.1"),
  "The hedge of a strip with strikeStep=0.1": (run) =>
    DELTA(flat(run), "1Y", null, null, "strikeStep=0.1; delta=hedge; hedgeVol=0.2"),
  "REALIZED, 500 x 500 over 20,000 closes": (run) => {
    const closes = Array.from({ length: 20_000 }, (_, i) => [100 + run + 20 * Math.sin(i / 50) + Math.sin(i)]);
    return REALIZED(closes, column(500, 70, 100), row(500, 101, 130));
  },
};

/** In processor time, on all threads, to which other work on the machine adds little. */
async function heavyWork(name: string, work: (run: number) => Promise<unknown>): Promise<Timing> {
  const times: number[] = [];
  let outcome = "";
  for (let run = 0; run < 3; run++) {
    const started = process.cpuUsage();
    outcome = await work(run).then(
      () => "answered",
      (error: unknown) => (/ over /.test(asRefusal(error).message) ? "refused" : Promise.reject(error)),
    );
    const { user, system } = process.cpuUsage(started);
    times.push((user + system) / 1000);
  }
  return { work: `${name}: ${outcome}`, times, target: 2000 };
}

/** Each has a market of its own: mostly a stored surface or a model, and now and then a chain to fit. */
async function recalculations(): Promise<Timing> {
  const chain = sampleChain();
  let surface = await SURFACE(chain);
  const [times, held]: number[][] = [[], []];
  for (let i = 1; i <= 10_000; i++) {
    const started = performance.now();
    if (i % 250 === 0) surface = await SURFACE(chain, `spot=${5012 + i / 1e4}`);
    const edited = [[...surface[0], `${i}`], ...surface.slice(1)];
    await STRIKE(i % 2 ? `model=blackscholes; spot=${100 + i / 1e3}; vol=0.2` : edited, `${60 + (i % 200)}D`, 0.9, 1.1);
    times.push(performance.now() - started);
    if (i % 2500 === 0) held.push(heldMemory());
  }
  return { work: `10,000 markets; MB each 2,500: ${held.map((size) => size.toFixed(1)).join(", ")}`, times };
}

/** Run with NODE_OPTIONS=--max-old-space-size=512 to hold the limits to that heap. */
export async function* scaleTimings(): AsyncGenerator<Timing> {
  for (const [name, work] of Object.entries(HEAVY_WORK)) yield await heavyWork(name, work);
  yield await chainCost(21_700);
  yield await chainCost(217_000);
  for (const [limit, prepare] of Object.entries(PAST_LIMITS)) {
    const run = prepare();
    yield await measure(`Refusal past the limit on ${limit}`, { runs: 3, target: 1000 }, () => refused(run()));
  }
  const history = Array.from({ length: 23_000 }, (_, i) => [isoDate(20_000 + i), 100 + Math.sin(i)]);
  yield await measure("A year's realized vol, from a known history of 23,000 rows", { runs: 40 }, (i) =>
    REALIZED(history, 0, 0, `start=${history[20_000 + i][0]}; end=1Y`),
  );
  yield await recalculations();
}
