// Installs the package as a user would, from its tarball and from its git URL, and uses it. Git sees only commits.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { projectFolder } from "../cli/folders";
import { request, throwawayCertificate, whileServing } from "../test/support/command";

const [FIRST_VOL, SECOND_VOL, LOWER, UPPER] = [0.25, 0.2, 0.9, 1.1];
const flat = (vol: number): string => `"model=blackscholes; spot=100; vol=${vol}"`;
const PRICING = `Promise.all([
  STRIKE(${flat(SECOND_VOL)}, 1, ${LOWER}, ${UPPER}),
  TWOASSET(${flat(FIRST_VOL)}, ${flat(SECOND_VOL)}, 1, ${LOWER}, ${UPPER}, "correlation=0.7; method=lv"),
]).then((strikes) => console.log(JSON.stringify(strikes)));`;
const LOADERS = {
  "import.mjs": 'import { STRIKE, TWOASSET } from "cvs-addin";',
  "require.cjs": 'const { STRIKE, TWOASSET } = require("cvs-addin");',
};

/** The share of a year that the second asset spends in the corridor: its lognormal density, by the midpoint rule. */
function shareInRange(): number {
  const steps = 2000;
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    const deviation = SECOND_VOL * Math.sqrt(i / steps);
    const [from, to] = [LOWER, UPPER].map((bound) => Math.log(bound) / deviation + deviation / 2);
    const width = (to - from) / steps;
    for (let j = 0.5; j < steps; j++) sum += width * Math.exp(-((from + j * width) ** 2) / 2);
  }
  return sum / steps / Math.sqrt(2 * Math.PI);
}

// What `npm run` sets would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_(config_local|package)|CVS_DIST)/.test(key)),
);
const shell = (command: string, cwd: string): string =>
  execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });

function checkPrices(folder: string): void {
  // With flat vols, a strike is the vol that accrues times the root of the time in range.
  const scale = 100 * Math.sqrt(shareInRange());
  for (const [file, load] of Object.entries(LOADERS)) {
    writeFileSync(join(folder, file), `${load}\n${PRICING}`);
    const [corridor, twoAsset] = JSON.parse(execFileSync(process.execPath, [file], { cwd: folder, encoding: "utf8" }));
    const [exact, twoExact] = [SECOND_VOL * scale, FIRST_VOL * scale];
    console.log(`  ${file}: corridor ${corridor} (exact ${exact}), two-asset ${twoAsset} (exact ${twoExact})`);
    assert(Math.abs(corridor - exact) < 1e-3, "The corridor's strike is wrong.");
    assert(Math.abs(twoAsset - twoExact) < 0.1, "The two-asset strike is wrong.");
  }
}

async function checkCommand(folder: string): Promise<void> {
  const installed = join(folder, "node_modules/cvs-addin");
  const { version, bin } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  const stamps = (): string[] =>
    readdirSync(installed, { recursive: true }).map(
      (path) => `${path} ${statSync(join(installed, `${path}`)).mtimeMs}`,
    );
  const before = stamps();
  const command = (args: string): string => shell(`npm exec --no -- cvs-addin ${args}`, folder);
  assert.equal(command("--version").trim(), version);
  assert.match(command("--help"), /serve.*sandbox.*export/s);
  command("export site --url https://tools.example.com/cvs --offline");
  assert.match(readFileSync(join(folder, "site/manifest.xml"), "utf8"), /example\.com\/cvs\/taskpane\.html/);
  assert(existsSync(join(folder, "site/office-js/office.js")));

  const { ca, options } = await throwawayCertificate(folder);
  const addin = ["taskpane.html", "taskpane.js", "functions.js", "functions.json", "manifest.xml"];
  const servers = [
    { args: ["serve", ...options], paths: addin },
    { args: ["serve", "--sandbox", "--no-open"], paths: [...addin, "", "sandbox.js", "office-js/office.js"] },
  ];
  for (const { args, paths } of servers) {
    await whileServing(join(installed, bin["cvs-addin"]), args, async (url) => {
      for (const path of paths) assert.equal((await request(url, `/${path}`, { ca })).status, 200, url + path);
      console.log(`  served ${url}`);
    });
  }
  assert.deepEqual(stamps(), before, "The command wrote into the installed package.");
}

async function checkInstall(folder: string, source: string): Promise<void> {
  console.log(`Installing ${source}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  shell(`npm install --no-audit --no-fund --prefer-offline "${source}"`, folder);
  assert(!existsSync(join(folder, "node_modules/typescript")), "A development dependency was installed.");
  checkPrices(folder);
  await checkCommand(folder);
}

async function main(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "cvs-install-"));
  try {
    const [packed] = JSON.parse(shell(`npm pack --json --pack-destination "${scratch}"`, projectFolder));
    console.log(`Packed ${packed.entryCount} files in ${(packed.size / 1e6).toFixed(1)} MB`);
    await checkInstall(join(scratch, "tarball"), join(scratch, packed.filename));
    await checkInstall(join(scratch, "git"), `git+${pathToFileURL(projectFolder)}`);
    console.log("Both installs work.");
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
