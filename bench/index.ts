import { cpus } from "node:os";
import { STRIKE, SURFACE } from "../src";
import { fullChain } from "./fullChain";
import { measure, report, type Timing } from "./measure";
import { modelTimings } from "./models";

async function* timings(): AsyncGenerator<Timing> {
  const chain = fullChain();
  yield measure(`Fit of a ${chain.length}-row chain, from cells`, { runs: 7, target: 1000 }, (i) =>
    SURFACE(chain, `spot=${5012 + i / 100}`),
  );
  const surface = await SURFACE(chain);
  const copies = Array.from({ length: 500 }, () => structuredClone(surface));
  yield measure("6M corridor with carry, new bounds, the table passed anew", { runs: 400, target: 1 }, (i) =>
    STRIKE(copies[i], "6M", 0.9 - i / 1e4, 1.1 + i / 1e4),
  );
  yield measure("Corridor with carry, new bounds and a new expiry", { runs: 240, target: 1 }, (i) =>
    STRIKE(copies[i], `${30 + i}D`, 0.9 + i / 1e4, 1.1 - i / 1e4),
  );
  const steps = Array.from({ length: 100 }, (_, i) => i / 400);
  yield measure("100 x 100 grid of corridors", { runs: 11 }, (i) =>
    STRIKE(
      surface,
      "6M",
      steps.map((step) => [0.99 - step - i / 1e5]),
      [steps.map((step) => 1.01 + step + i / 1e5)],
    ),
  );
}

async function main(): Promise<void> {
  console.log(
    `Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}. Median (10th to 90th percentile).`,
  );
  for (const group of [timings, modelTimings]) for await (const timing of group()) console.log(report(timing));
}

void main();
