// Timings in a real browser, on the built add-in and a chain of full SPX size.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { unparse } from "papaparse";
import { addinFolder, projectFolder, sandboxFolder } from "../cli/folders";
import { SURFACE } from "../src";
import { startSandboxes } from "../test/support/browser";
import { paneOf } from "../test/support/pane";
import { cellTimings, firstAnswerTiming } from "./browserCells";
import { dragTiming, heatMapTiming } from "./browserPane";
import { fullChain } from "./fullChain";
import type { Timing } from "./measure";

const MOST_KILOBYTES = 300;

function isOlder(built: string, folders: readonly string[]): boolean {
  if (!existsSync(built)) return true;
  const builtAt = statSync(built).mtimeMs;
  return folders
    .flatMap((folder) =>
      readdirSync(join(projectFolder, folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .some((path) => statSync(join(projectFolder, path)).mtimeMs > builtAt);
}

/** A build that `CVS_DIST` names is taken as it is. */
function buildIfNeeded(): void {
  const needs = (built: string, folders: string[]): boolean => isOlder(built, process.env.CVS_DIST ? [] : folders);
  const run = (script: string): unknown => execSync(`npm run ${script}`, { cwd: projectFolder });
  if (needs(join(addinFolder, "taskpane.html"), ["src", "functions", "taskpane"])) run("build:addin");
  if (needs(join(sandboxFolder, "index.html"), ["sandbox"])) run("build:sandbox");
}

/** A line for the report: the size is no timing. */
export function functionsBundleSize(): string {
  const kilobytes = gzipSync(readFileSync(join(addinFolder, "functions.js"))).length / 1000;
  const verdict = `${kilobytes <= MOST_KILOBYTES ? "meets" : "MISSES"} ${MOST_KILOBYTES} KB`;
  return `${"The functions bundle, gzipped".padEnd(64)}${`${kilobytes.toFixed(0)} KB`.padStart(11)}${"".padEnd(22)}${verdict}`;
}

export async function* browserTimings(): AsyncGenerator<Timing> {
  buildIfNeeded();
  const chain = fullChain();
  const surface = await SURFACE(chain);
  const sandboxes = await startSandboxes();
  try {
    // tsx wraps each named function in this helper, which a page lacks.
    const sandbox = await sandboxes.open({ empty: true, prepare: (page) => page.addInitScript("__name = (f) => f") });
    yield* cellTimings(sandbox, surface);
    yield await firstAnswerTiming(sandbox, surface);
    const pane = paneOf(sandbox);
    const file = { name: "chain.csv", mimeType: "text/csv", buffer: Buffer.from(unparse(chain)) };
    await pane.frame.setInputFiles("input[type=file]", file);
    await pane.loaded();
    await pane.tab("What-if");
    yield await dragTiming(sandbox);
    yield await heatMapTiming(sandbox);
  } finally {
    await sandboxes.close();
  }
}
