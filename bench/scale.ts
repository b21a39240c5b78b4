import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { strToU8, zipSync } from "fflate";
import { readTable, REALIZED, STRIKE, SURFACE } from "../src";
import { CvsError } from "../src/errors";
import { sampleChain, sampleRows } from "../src/sample/sampleChain";
import { MOST_FILE_BYTES, MOST_UNPACKED_BYTES } from "../src/tables/file/limits";
import { isoDate } from "../src/time/day";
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
