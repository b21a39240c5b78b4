import { unparse } from "papaparse";
import { secondChain } from "../../src/sample/secondChain";
import { type Sandbox, useSandbox } from "../support/browser";
import { paneOf } from "../support/pane";

const open = useSandbox();
let sandbox: Sandbox;
let pane: ReturnType<typeof paneOf>;

/** Records each job that goes to a worker, with the kernel that its plan names. */
const SPY = `{
  const { postMessage } = Worker.prototype;
  window.sentJobs = [];
  Worker.prototype.postMessage = function (message, ...rest) {
    const [name, input] = (message?.argumentList ?? []).map(({ value }) => value);
    window.sentJobs.push({ name, kernel: input?.plan?.kernel });
    return postMessage.call(this, message, ...rest);
  };
}`;
const sentJobs = () => pane.frame.evaluate<{ name: string; kernel?: string }[]>("sentJobs");
const pathsStarted = () =>
  pane.frame.waitForFunction(() => (window as any).sentJobs.some(({ name }: { name: string }) => name === "paths"));
const numberOf = (text: string) => Number(text.replace("−", "-"));

/** Resolves once `stop` has ended a worker, and checks that no job follows. */
async function expectStopped(stop: () => Promise<unknown>) {
  const closed = sandbox.page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve)));
  await stop();
  await Promise.any(closed);
  const { length } = await sentJobs();
  // A worker answers only between jobs, so this waits out any that was left running.
  await Promise.allSettled(sandbox.page.workers().map((worker) => worker.evaluate("0")));
  await sandbox.page.waitForTimeout(300);
  expect(await sentJobs()).toHaveLength(length);
}

beforeAll(async () => {
  sandbox = await open({ empty: true, prepare: (page) => page.addInitScript(SPY) });
  pane = paneOf(sandbox);
  await pane.loadSample();
});
beforeEach(() => pane.frame.evaluate("sentJobs.length = 0"));
afterEach(() => expect(sandbox.errors.splice(0)).toEqual([]));

test("TWOASSET runs on the SIMD kernel in a worker, leaves the pane usable, and stops when cancelled", async () => {
  const call = await sandbox.page.evaluateHandle(() => {
    const model = (vol: number) => [[`model=blackscholes; spot=100; vol=${vol}`]];
    const terms = [["correlation=0.5; paths=20000000"]];
    const args = [model(0.3), model(0.2), [[5]], [[0.8]], [[1.2]], terms];
    const { result, cancel } = window.sandbox.host.dispatch("TWOASSET", args);
    const state = { cancel, isAnswered: false };
    void result.then(() => (state.isAnswered = true));
    return state;
  });
  await pathsStarted();
  const runs = (await sentJobs()).filter(({ name }) => name === "paths");
  expect([...new Set(runs.map(({ kernel }) => kernel))]).toEqual(["simd"]);

  await pane.tab("Price");
  const before = Number(await pane.strike());
  await pane.field("Lower bound").fill("80");
  expect(Number(await pane.strike())).toBeGreaterThan(before);
  expect(await call.evaluate(({ isAnswered }) => isAnswered)).toBe(false);
  await expectStopped(() => call.evaluate(({ cancel }) => cancel()));
});

test("a dropped second market prices by each method, and the sheets agree with the pane", async () => {
  await pane.tab("Spread");
  await pane.drop("duo.csv", unparse(secondChain()));
  await pane.frame.getByText("Further terms").click();
  await pane.field("More terms").fill("paths=8192");
  await pane.field("Correlation").fill("1.4");
  expect(await pane.alert()).toMatch(/correlation.*1/);
  await pane.field("Correlation").fill("0.7");
  const table = pane.frame.getByRole("table", { name: "Spread by method" });
  await table.waitFor();
  const shown = (await table.locator("tbody tr").allInnerTexts()).map((row) => numberOf(row.split("\t")[2]));
  expect(shown).toHaveLength(3);
  expect(numberOf(await pane.field("Fair spread").innerText())).toBe(shown[0]);
  expect(await pane.frame.getByRole("img", { name: "Cross local" }).textContent()).toContain("(vol points)");
  expect(await pane.accessibilityFaults()).toEqual([]);

  await pane.insert();
  const spreadsOn = async (sheet: string) =>
    (await sandbox.values(`${sheet}!`)).flatMap((row) => row.filter((_, i) => row[i - 1] === "Spread"));
  expect(await spreadsOn("CVS Spread")).toEqual([expect.closeTo(shown[0], 2)]);
  expect(await spreadsOn("CVS Methods")).toEqual(shown.map((spread) => expect.closeTo(spread, 2)));
  expect(await sandbox.value("CVS Cross vol!A4")).toBe("Level");
  await sandbox.clear();
});

test("the second market outlasts a change of tab, and the term sheet takes both", async () => {
  await pane.tab("Market");
  await pane.tab("Spread");
  await pane.field("Show and insert").selectOption("termSheet");
  const shown = numberOf(await pane.figure("Volatility Strike Price"));
  await pane.insert();
  const rows = await sandbox.values("CVS Term Sheet!");
  expect(rows.find(([label]) => label === "Volatility Strike Price")![1]).toBeCloseTo(shown, 3);
  expect(rows.flat().join()).toMatch(/DUO.*DEMO/);
  await sandbox.clear();
});

test("a cap is simulated, can be cancelled, and leaves the portfolio uncapped", async () => {
  await pane.tab("Price");
  const uncapped = await pane.strike();
  await pane.field("More terms").fill("paths=20000000");
  await pane.field("Cap").fill("1.2");
  await pathsStarted();
  await pane.frame.getByRole("progressbar", { name: "Simulating the strike" }).waitFor();
  expect(await pane.field("Fair strike").count()).toBe(0);
  await expectStopped(() => pane.button("Cancel").click());
  await pane.button("Run again").waitFor();

  await pane.field("More terms").fill("paths=8192");
  expect(Number(await pane.strike())).toBeLessThan(Number(uncapped));
  expect(await pane.figure("Replicated")).toBe(uncapped);
  expect(Number(await pane.figure("Standard error"))).toBeGreaterThan(0);
  await pane.frame.getByText("The portfolio is the uncapped one").waitFor();
  const shown = Number(await pane.strike());
  await pane.insert();
  expect(await sandbox.value("CVS Price!B4")).toBeCloseTo(shown, 2);
  expect(await sandbox.value("CVS Strip!A4")).toBe("Leg");
});
