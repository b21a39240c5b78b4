// `npm run bench` runs everything; `npm run bench -- quantlib browser` only the named parts.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { browserTimings, functionsBundleSize } from "./browser";
import { cellTimings } from "./cells";
import { CONTEST_HEADER, runContest } from "./contest";
import { report, type Timing } from "./measure";
import { modelTimings } from "./models";
import { kernelTimings, pathContests } from "./pathContests";
import { pricingContests } from "./pricingContests";
import { HOW_TO_GET, QuantLib } from "./quantlib/peer";
import { scaleTimings } from "./scale";
import { simulationTimings } from "./simulation";

async function besideQuantLib(): Promise<void> {
  const quantLib = await QuantLib.start();
  console.log(quantLib ? `QuantLib ${quantLib.version}. Errors are in vol points.\n` : `${HOW_TO_GET}\n`);
  console.log(CONTEST_HEADER);
  try {
    for (const contests of [pricingContests, pathContests]) {
      for await (const contest of contests()) console.log(await runContest(contest, quantLib));
    }
  } finally {
    quantLib?.stop();
  }
}

function alone(timings: () => AsyncGenerator<Timing>): () => Promise<void> {
  return async () => {
    for await (const timing of timings()) console.log(report(timing));
  };
}

const PARTS: Record<string, () => Promise<void>> = {
  quantlib: besideQuantLib,
  cells: alone(cellTimings),
  models: alone(modelTimings),
  kernel: alone(kernelTimings),
  simulation: alone(simulationTimings),
  scale: alone(scaleTimings),
  async browser() {
    await alone(browserTimings)();
    console.log(functionsBundleSize());
  },
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown)
    throw new Error(`"${unknown}" is not a part of the benchmark. Give any of ${Object.keys(PARTS).join(", ")}.`);
  if (process.env.CVS_BENCH_PART) return PARTS[names[0]]();
  console.log(
    `Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}. Median (10th to 90th percentile).`,
  );
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    console.log(`\n== ${name}`);
    // In a process of its own, so that what one part leaves in the caches is not in the next one's memory figures.
    const env = { ...process.env, CVS_BENCH_PART: "1" };
    execFileSync(process.execPath, [__filename, name], { stdio: "inherit", env });
  }
}

void main(process.argv.slice(2));
