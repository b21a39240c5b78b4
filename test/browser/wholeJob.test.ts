import { readFileSync } from "node:fs";
import { readTable, STRIKE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { type Sandbox, useSandbox } from "../support/browser";
import { newPaneOn } from "../support/markets";
import { paneOf, useCsvFiles } from "../support/pane";
import { hasVendorFiles, vendorPath } from "../support/vendorFiles";

const open = useSandbox();
const saveCsv = useCsvFiles();
let sandbox: Sandbox;
let pane: ReturnType<typeof paneOf>;
beforeAll(async () => {
  sandbox = await open({ empty: true });
  pane = paneOf(sandbox);
});
afterEach(() => expect(sandbox.errors.splice(0)).toEqual([]));

async function reopen() {
  await sandbox.reload();
  pane = paneOf(sandbox);
}

const slider = (name: string) => pane.frame.getByRole("slider", { name });
const bounds = () => Promise.all(["Lower", "Upper"].map((name) => slider(name).getAttribute("aria-valuetext")));
const strikeIs = (text: string) => pane.field("Fair strike").getByText(text, { exact: true }).waitFor();

test("load a chain, drag a bound, solve for 15, write the term sheet, reload, and find it all again", async () => {
  const path = hasVendorFiles ? vendorPath("cboe_new_spx_2023-02-07.csv") : saveCsv("sample.csv", sampleChain());
  await sandbox.enter("A1", [["mine", "=1+2"]]);
  await pane.openFile(path);
  await pane.loaded();
  await pane.tab("Mark");
  await pane.button("Sample").click();
  await pane.field("Start date").waitFor();
  await pane.tab("Spread");
  await pane.button("Sample").click();
  await pane.frame.getByText("DUO (synthetic) at").waitFor();

  await pane.tab("What-if");
  const { x, y, width } = (await slider("Upper").boundingBox())!;
  await sandbox.page.mouse.move(x + width / 2, y + 40);
  await sandbox.page.mouse.down();
  await sandbox.page.mouse.move(x + width / 2 + 15, y + 40, { steps: 3 });
  await sandbox.page.mouse.up();
  await pane.field("Target strike").fill("15");
  await pane.button("Solve").click();
  await strikeIs("15.00");
  const solved = await bounds();
  expect(parseFloat(solved[1]!)).toBeGreaterThan(110);

  await pane.tab("Terms");
  await pane.field("Counterparty").fill("=1+1");
  await pane.field("Underlying").fill("MAR-26");
  await pane.field("Our name").fill("<b>");
  const shownStrike = await pane.field("Term sheet strike").innerText();
  expect(shownStrike).toBe("15.00");
  const shownTerms = await pane.frame.getByRole("table", { name: "Scenarios" }).innerText();
  await pane.insert();
  const written = await sandbox.values("CVS Term Sheet!");
  const valueOf = (label: string) => written.find(([first]) => first === label)![1];
  expect(["Variance Buyer", "Variance Seller", "Underlying"].map(valueOf)).toEqual(["<b>", "=1+1", "MAR-26"]);
  expect(valueOf("Volatility Strike Price")).toBeCloseTo(Number(shownStrike), 2);
  const sheets = await sandbox.sheetNames();
  const { trade } = JSON.parse((await sandbox.settingsWith('"party":"<b>"'))["cvs.pane"] as string);
  const chain = await readTable(readFileSync(path), path);
  expect(await STRIKE(chain, "6M", `${trade.lower}%`, `${trade.upper}%`, newPaneOn(path))).toBeCloseTo(15, 3);

  await reopen();
  expect(await pane.field("Term sheet strike").innerText()).toBe(shownStrike);
  expect(await pane.frame.getByRole("table", { name: "Scenarios" }).innerText()).toBe(shownTerms);
  expect(await pane.field("Counterparty").inputValue()).toBe("=1+1");
  expect(await sandbox.sheetNames()).toEqual(sheets);
  expect(await sandbox.values("CVS Term Sheet!")).toEqual(written);
  expect(await sandbox.formulas("Sheet1!")).toEqual([["mine", "=1+2"]]);
  await pane.tab("What-if");
  await strikeIs("15.00");
  expect(await bounds()).toEqual(solved);
  await pane.tab("Mark");
  await pane.field("Start date").waitFor();
  await pane.tab("Spread");
  await pane.frame.getByText("DUO (synthetic) at").waitFor();
});

test("a later format is left alone until the user replaces it, and the sandbox can start afresh", async () => {
  await sandbox.clear();
  await sandbox.settingsWith('"view":"twoAssets"');
  const later = '{"format":3,"view":"book"}';
  await sandbox.page.evaluate((text) => window.sandbox.host.settings.set("cvs.pane", text), later);
  await reopen();
  await pane.frame.getByText("A later release of CVS").waitFor();
  await pane.loadSample();
  expect((await sandbox.settingsWith("format"))["cvs.pane"]).toBe(later);
  await pane.button("Replace it").click();
  expect(Object.keys(await sandbox.settingsWith('"format":2')).sort()).toEqual(["cvs.pane", "cvs.table.market"]);

  sandbox.page.once("dialog", (dialog) => dialog.accept());
  await Promise.all([sandbox.page.waitForEvent("load"), sandbox.page.getByText("Start afresh").click()]);
  await sandbox.page.waitForFunction(() => window.sandbox);
  expect(await sandbox.page.evaluate(() => window.sandbox.host.settings.values)).toEqual({});
});
