// The pane as a whole: when it loads, every view's layout, and Help. `CVS_SHOTS` names a folder for screenshots.
import { sampleHistory } from "../../src/sample/sampleHistory";
import { EXAMPLES, formulaOf, runExample } from "../../taskpane/reference/examples";
import { type Sandbox, useSandbox } from "../support/browser";
import { call } from "../support/call";
import { paneOf } from "../support/pane";

const TABS = ["Market", "Price", "What-if", "Menu", "Terms", "Mark", "Spread", "Help"];
const HIDE_PANE = `addEventListener("DOMContentLoaded", () => document.getElementById("pane")?.setAttribute("hidden", ""))`;

const open = useSandbox();
let sandbox: Sandbox;
let pane: ReturnType<typeof paneOf>;
beforeAll(async () => {
  sandbox = await open({ empty: true, prepare: (page) => page.addInitScript(HIDE_PANE) });
  pane = paneOf(sandbox);
});
afterEach(() => expect(sandbox.errors.splice(0)).toEqual([]));

const chunks = () =>
  pane.frame.evaluate(
    () => performance.getEntriesByType("resource").filter(({ name }) => /\.[0-9a-f]{8}\.js$/.test(name)).length,
  );

test("the functions work without the pane's code, which loads when it is shown and saves nothing unasked", async () => {
  await sandbox.enter("A1", formulaOf("FORWARD"));
  expect(await sandbox.value("A1")).toBeCloseTo(100 * Math.exp(0.03), 8);
  expect(await chunks()).toBe(0);
  await sandbox.page.evaluate(() => (document.getElementById("pane")!.hidden = false));
  await pane.button("Sample").waitFor();
  expect(await chunks()).toBeGreaterThan(0);
  expect(await sandbox.page.evaluate(() => window.sandbox.host.settings.values)).toEqual({});
});

test("the keyboard alone reaches each tab in the job's order, and with no market each asks for one", async () => {
  const { keyboard } = sandbox.page;
  await pane.frame.getByRole("tab", { name: "Market" }).focus();
  for (const name of TABS.slice(1, -1)) {
    await keyboard.press("ArrowRight");
    await keyboard.press("Enter");
    await pane.frame.getByRole("tabpanel", { name }).getByRole("button", { name: "Load a market" }).waitFor();
  }
  expect(await pane.accessibilityFaults()).toEqual([]);
  await keyboard.press("Tab");
  await keyboard.press("Enter");
  await pane.button("Sample").waitFor();
  expect(await pane.accessibilityFaults()).toEqual([]);
  await pane.button("Sample").press("Enter");
  await pane.loaded();
});

const chart = (name: string) => pane.frame.getByRole("img", { name }).waitFor();
const entry = (name: string) => pane.frame.locator("summary", { hasText: new RegExp(`^${name} `) });

/** Brings each view to its fullest. */
const FILL: Record<string, () => Promise<unknown>> = {
  Market: () => pane.loaded(),
  async Price() {
    await chart("Contracts held");
    await pane.tab("Table");
  },
  "What-if": () => pane.frame.getByRole("application").waitFor(),
  Menu: () =>
    pane
      .button("Sample")
      .click()
      .then(() => chart("past windows")),
  Terms: () =>
    pane
      .field("Counterparty")
      .fill("<b>")
      .then(() => pane.frame.getByText("<b>").first().waitFor()),
  async Mark() {
    await pane.field("Start date").fill(String(sampleHistory().at(-60)![0]));
    await pane.field("Strike").fill("15");
    await pane.frame.getByText("Agreed levels and disruptions").click();
    await pane.field("Disrupted days").fill(String(sampleHistory().at(-30)![0]));
    await chart("Delta against spot");
  },
  async Spread() {
    await pane.button("Sample").click();
    await pane.frame.getByText("Further terms").click();
    await pane.field("More terms").fill("paths=4096");
    await pane.field("Correlation").fill("0.7");
    await pane.frame.getByRole("table", { name: "Spread by method" }).waitFor();
  },
  Help: () =>
    entry("MENU")
      .press("Enter")
      .then(() => pane.field("Result of MENU").waitFor()),
};

async function show(colorScheme: "light" | "dark", width: number) {
  await sandbox.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
  await sandbox.page.evaluate((width) => (document.getElementById("pane")!.style.width = `${width}px`), width);
  await pane.frame.waitForFunction(
    (wanted) => innerWidth === wanted.width && document.documentElement.style.colorScheme === wanted.colorScheme,
    { width, colorScheme },
  );
  // Charts redraw a frame after their holder's size changes.
  await pane.frame.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
}

/** Text that does not fit its tab, and anything that makes the pane scroll sideways. */
const overflowing = () =>
  pane.frame.evaluate(() =>
    [...document.querySelectorAll("html, main, header [role=tab], header [role=tab] > span")]
      .filter((element) => element.scrollWidth > element.clientWidth)
      .map((element) => element.outerHTML.slice(0, 80)),
  );

/** Controls that no key reaches. The arrow keys move within a list of tabs. */
const unreachable = () =>
  pane.frame.evaluate(() =>
    [...document.querySelectorAll<HTMLElement>("main :is(button, input, select, summary, [role=slider])")]
      .filter(
        (element) => element.checkVisibility() && element.tabIndex < 0 && !element.matches("[role=tab], :disabled"),
      )
      .map((element) => element.outerHTML.slice(0, 200)),
  );

// Width changes no colour and the theme no layout, so two of the four pairs cover both.
test.each(TABS)("%s fits and passes axe, dark at 600 px and light at 320 px", async (name) => {
  await pane.tab(name);
  await FILL[name]();
  for (const [colorScheme, width] of [
    ["dark", 600],
    ["light", 320],
  ] as const) {
    await show(colorScheme, width);
    if (process.env.CVS_SHOTS)
      await sandbox.page.locator("#pane").screenshot({ path: `${process.env.CVS_SHOTS}/${name}-${width}.png` });
    expect(await pane.accessibilityFaults()).toEqual([]);
    expect(await overflowing()).toEqual([]);
  }
  expect(await unreachable()).toEqual([]);
});

describe("Help", () => {
  beforeAll(() => pane.tab("Help"));
  beforeEach(() => sandbox.clear());

  test("an example asks before its spill takes a cell, and overwrites only the cells that it asked about", async () => {
    await pane.field("Search the functions").fill("cvs.vol");
    await entry("VOL").click();
    await sandbox.enter("D2", [['=""', "mine"]]);
    await sandbox.select("B2");
    await pane.button("Insert at selected cell").click();
    await pane.frame.getByText("Sheet1!B2:D2 is not empty").waitFor();
    await pane.button("Keep my cells").click();
    expect(await sandbox.formulas("B2:E2")).toEqual([["", "", '=""', "mine"]]);

    await pane.button("Insert at selected cell").click();
    await pane.button("Overwrite").waitFor();
    await sandbox.select("E2");
    await pane.button("Overwrite").click();
    await pane.frame.getByText("Inserted in Sheet1!B2:D2").waitFor();
    await sandbox.select("B4");
    await pane.button("Insert at selected cell").click();
    await pane.frame.getByText("Inserted in Sheet1!B4:D4").waitFor();
    await pane.button("Insert in a new sheet").click();
    await pane.frame.getByText("Added the sheet").waitFor();
    await sandbox.calculated();
    const vols = (await runExample(call, "VOL"))[0].map((vol) => expect.closeTo(vol as number, 8));
    expect(await sandbox.values("Sheet1!B2:E2")).toEqual([[...vols, "mine"]]);
    for (const at of ["Sheet1!B4:D4", "CVS VOL example!A4:C4"]) expect(await sandbox.values(at)).toEqual([vols]);
    await pane.field("Search the functions").fill("");
  });

  test("every example's formula gives in a cell what the pane shows", async () => {
    const names = Object.keys(EXAMPLES);
    await sandbox.enter(
      "A1",
      names.map((name) => [`=INDEX(${formulaOf(name).slice(1)},1,1)`]),
    );
    const cells = await sandbox.values(`A1:A${names.length}`);
    for (const [i, name] of names.entries()) {
      const [[first]] = await runExample(call, name);
      expect([name, cells[i][0]]).toEqual([name, typeof first === "number" ? expect.closeTo(first, 3) : first]);
    }
  });

  test("the self-check passes, names a missing requirement set, and leaves no sheet", async () => {
    const report = async () => {
      await pane.button("Run the self-check").click();
      return (await pane.field("Report to paste into a bug").inputValue()).split("\n");
    };
    await pane.frame.getByText("Self-check: does").click();
    expect((await report()).slice(1, -2).filter((line) => !line.startsWith("ok: "))).toEqual([]);
    await pane.frame.evaluate(`void (Office.context.requirements.isSetSupported = ((real) => (set, version) =>
      set !== "SharedRuntime" && real.call(Office.context.requirements, set, version))(Office.context.requirements.isSetSupported))`);
    expect(await report()).toContain("FAILED: SharedRuntime 1.1");
    expect(await sandbox.sheetNames()).toEqual(["Sheet1"]);
  });
});
