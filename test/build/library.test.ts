import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { addinFolder, projectFolder } from "../../cli/folders";
import { GREEKS, STRIKE, type Table } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { secondChain } from "../../src/sample/secondChain";
import { labelled } from "../support/cells";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const { types } = readJson(join(projectFolder, "package.json"));
const ids = readJson(join(addinFolder, "functions.json")).functions.map(({ id }: { id: string }) => id);

/** In the checkout, where "cvs-addin" is found through the package's own exports map. */
function run(script: string, type = "module", env = {}) {
  const options = { cwd: projectFolder, env: { ...process.env, ...env } };
  return String(execFileSync(process.execPath, [`--input-type=${type}`, "--eval", script], options));
}

test.each([
  ["commonjs", `const cvs = require("cvs-addin"); const { STRIKE } = cvs;`],
  ["module", `import * as cvs from "cvs-addin"; import { STRIKE } from "cvs-addin";`],
])("the library loads as %s, has every function, and prices a flat vol at that vol", (type, load) => {
  const script = `${load}
    STRIKE("model=blackscholes; spot=100; vol=0.2", 1)
      .then((strike) => console.log(JSON.stringify({ strike, names: Object.keys(cvs) })));`;
  const { strike, names } = JSON.parse(run(script, type));
  expect(strike).toBeCloseTo(20, 6);
  expect(names).toEqual(expect.arrayContaining([...ids, "readTable", "price"]));
});

test("the library has its types", () => {
  expect(existsSync(join(projectFolder, types))).toBe(true);
});

test.each(["UTC", "America/Los_Angeles", "Pacific/Auckland"])("in %s, either midnight is that day", (TZ) => {
  const script = `import { modelMarket, vegaBuckets } from "cvs-addin";
    const market = await modelMarket({ model: "blackscholes", spot: 100, vol: 0.2, date: new Date(2026, 5, 1) });
    const days = [market.date];
    for (const expiry of [new Date("2026-06-19"), new Date(2026, 5, 19), new Date(2026, 5, 19, 23, 30)])
      days.push((await vegaBuckets({ expiry }, market)).at(-1).expiry);
    console.log(JSON.stringify(days));`;
  const days = ["01", "19", "19", "19"].map((day) => `2026-06-${day}T00:00:00.000Z`);
  expect(JSON.parse(run(script, "module", { TZ }))).toEqual(days);
});

describe("the manual's scripts, on synthetic files,", () => {
  const folder = mkdtempSync(join(tmpdir(), "cvs-library-"));
  const files: Record<string, () => Table> = {
    "spx_quotedata.csv": sampleChain,
    "sx5e_chain.csv": secondChain,
    "spx_closes.csv": sampleHistory,
  };
  beforeAll(() => {
    for (const [name, table] of Object.entries(files)) writeFileSync(join(folder, name), Papa.unparse(table()));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const scriptOf = (page: string) =>
    [...readFileSync(join(projectFolder, page), "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, js]) => js).join("");
  /** Each thing that the script logs. */
  function logsOf(script: string) {
    const setUp = `process.chdir(${JSON.stringify(folder)});
      console.log = (x) => process.stdout.write(JSON.stringify(x) + "\\n");`;
    return run(setUp + script)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }

  test("print the functions' figures in the README", async () => {
    const [{ strike, bid, offer, delta, vega }] = logsOf(scriptOf("README.md"));
    const trade = [sampleChain(), "6M", 0.9, 1.1];
    const { Delta, Vega } = labelled(await GREEKS(...trade, `strike=${offer}`));
    expect([strike, delta, vega]).toEqual([await STRIKE(...trade), Delta, Vega].map((x) => expect.closeTo(+x, 6)));
    expect([bid < strike, strike < offer]).toEqual([true, true]);
  });

  test("print what their comments say in docs/node.md, to the digits shown", () => {
    const script = scriptOf("docs/node.md");
    const shown = [...script.matchAll(/^console\.log\(.*; \/\/ (.*)$/gm)].map(([, text]) => text);
    expect(logsOf(script).map((x, i) => x.toFixed(shown[i]?.split(".")[1]?.length ?? 0))).toEqual(shown);
  });
});
