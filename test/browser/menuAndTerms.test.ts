import { ROLLING, STRIKE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { type Sandbox, useSandbox } from "../support/browser";
import { NEW_PANE } from "../support/markets";
import { paneOf } from "../support/pane";

const open = useSandbox();
let sandbox: Sandbox;
let pane: ReturnType<typeof paneOf>;
beforeAll(async () => {
  sandbox = await open({ empty: true });
  pane = paneOf(sandbox);
  await pane.loadSample();
});

afterEach(async () => {
  await sandbox.clear();
  expect(sandbox.errors.splice(0)).toEqual([]);
});

const rowOf = async (sheet: string, label: string) => (await sandbox.values(`${sheet}!`)).find(([x]) => x === label)!;

test("a menu cell becomes the trade, and the menu, payoff and past windows go to live sheets", async () => {
  await pane.tab("Menu");
  await pane.button("95-up 3M").press("Enter");
  await pane.frame.getByRole("button", { name: "95-up 3M", pressed: true }).waitFor();
  await pane.button("Sample").click();
  await pane.frame.getByRole("img", { name: "past windows" }).waitFor();
  expect(await pane.accessibilityFaults()).toEqual([]);
  await pane.insert();

  const strike = (await STRIKE(sampleChain(), "3M", 0.95, null, NEW_PANE)) as number;
  expect((await rowOf("CVS Menu", "95-up"))[4]).toBeCloseTo(strike, 6);
  expect((await rowOf("CVS Payoff", "Break-even"))[1]).toBeCloseTo(strike, 6);
  const [start, , realized] = (await ROLLING(sampleHistory(), "3M", 0.95, null, NEW_PANE))[100];
  expect((await rowOf("CVS Rolling", start as string))[2]).toBeCloseTo(realized as number, 6);
});

test("the term sheet keeps Price's strike, and prints with the scenarios that the pane shows", async () => {
  await pane.resetTrade();
  await pane.frame.getByText("Further terms").click();
  await pane.field("In range by").selectOption("");
  await pane.field("Calendar").selectOption("");
  const strike = await pane.strike();
  await pane.tab("Terms");
  await pane.field("Counterparty").fill("=1+1");
  await pane.button(`Keep ${strike}: move the lower bound`).click();
  await pane.frame.getByLabel("Term sheet strike").getByText(strike).waitFor();
  expect(await pane.accessibilityFaults()).toEqual([]);
  const shown = await pane.frame.getByRole("table", { name: "Scenarios" }).locator("td").allInnerTexts();
  await pane.insert();

  expect((await rowOf("CVS Term Sheet", "Variance Seller"))[1]).toBe("=1+1");
  const amounts = (await sandbox.values("CVS Term Sheet!")).slice(-8).flatMap((row) => row.slice(1));
  expect(amounts).toEqual(shown.map((text) => expect.closeTo(Number(text.replaceAll(",", "").replace("−", "-")), 0)));
  const page = await sandbox.page.evaluate(() =>
    window.sandbox.spreadsheet.sheetNamed("CVS Term Sheet")!.getCustomMetadata(),
  );
  expect(page).toMatchObject({ printArea: expect.stringMatching(/A1:C\d+$/), orientation: "Portrait" });
  expect(JSON.stringify(page)).toMatch(/horizontalFitToPages":1/i);
});

test("with a knock-out the menu is STRIKE's, and past windows are not held against the strike", async () => {
  const terms = "knockOut=103%; method=lv; paths=4096";
  await pane.resetTrade();
  await pane.field("In range by").selectOption("");
  await pane.field("Calendar").selectOption("");
  await pane.field("More terms").fill(terms);
  await pane.tab("Menu");
  const strike = (await STRIKE(sampleChain(), "3M", 0.95, null, terms)) as number;
  expect(await pane.button("95-up 3M").innerText()).toContain(`\n${strike.toFixed(2)}\n`);
  expect(await pane.figure("Above the strike")).toBe("–");
});
