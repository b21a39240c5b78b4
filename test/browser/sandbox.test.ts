import { STRIKE, VALUE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { type Sandbox, useSandbox } from "../support/browser";

const open = useSandbox();
const requests: string[] = [];
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await open({ prepare: (page) => page.on("request", (request) => requests.push(request.url())) });
});

const centreOf = (address: string) =>
  sandbox.page.evaluate((at): [number, number] => {
    const { x, y, width, height } = window.sandbox.area(at).range().getCellRect();
    const canvas = document.querySelector("canvas[id^=univer-sheet-main-canvas]")!.getBoundingClientRect();
    return [canvas.x + x + width / 2, canvas.y + y + height / 2];
  }, address);

test("the sample workbook opens priced, with no error in any cell", async () => {
  const calculated = ["Price", "What-if", "Term sheet", "Mark", "Two assets", "Strip", "Surface"];
  expect(await sandbox.sheetNames()).toEqual([...calculated, "Chain", "History"]);
  for (const sheet of calculated) {
    expect((await sandbox.values(`${sheet}!`)).flat().filter((cell) => /^#\S+$/.test(String(cell)))).toEqual([]);
  }
  expect(await sandbox.values("Strip!A4:D4")).toEqual([["Leg", "Expiry", "Strike", "Type"]]);
  expect(String(await sandbox.values("Chain!A1:B5"))).toMatch(/synthetic/i);
});

test("its strike is the one that Node gives, in its own cell and in both grids", async () => {
  const expected = (await STRIKE(sampleChain(), "6M", 0.9, 1.1)) as number;
  expect(await sandbox.value("Price!B12")).toBeCloseTo(expected, 6);
  expect(await sandbox.value("Price!G9")).toBeCloseTo(expected, 4);
  expect(await sandbox.value("Price!H14")).toBeCloseTo(expected, 4);
});

test("each job's sheet has its answer", async () => {
  expect(await sandbox.value("What-if!B8")).toBeCloseTo(15, 4);
  expect(await sandbox.value("What-if!C14")).toBeCloseTo(0, 4);
  expect(await sandbox.values("Term sheet!A14:B60")).toContainEqual(["Variance Seller", "Sample fund"]);
  const value = await VALUE(sampleChain(), "2026-06-19", 0.9, 1.1, "start=2025-12-11; strike=15", sampleHistory());
  expect(await sandbox.value("Mark!B15")).toBeCloseTo(value as number, 4);
  const [single, twoAsset, spread] = (await sandbox.values("Two assets!E5:E7")).flat() as number[];
  expect(spread).toBeCloseTo(single - twoAsset, 8);
});

test("the pane is 350 px wide and has rendered", async () => {
  await sandbox.pane.waitForSelector("#root *");
  expect(await sandbox.pane.evaluate(() => innerWidth)).toBe(350);
});

test("the strike follows an edited bound", async () => {
  await sandbox.page.mouse.click(...(await centreOf("Price!B6")));
  await sandbox.page.keyboard.type("80%\n", { delay: 50 });
  await sandbox.calculated();
  expect(await sandbox.value("Price!B12")).toBeCloseTo((await STRIKE(sampleChain(), "6M", 0.8, 1.1)) as number, 6);
});

test("swapped bounds give an error whose message shows on hover, until they are mended", async () => {
  await sandbox.enter("Price!B6", "120%");
  expect(await sandbox.value("Price!B12")).toBe("#VALUE!");
  const message = await sandbox.errorMessage("Price!B12");
  expect(message).toMatch(/lower/);

  await sandbox.page.mouse.move(...(await centreOf("Price!B12")), { steps: 5 });
  expect(await sandbox.page.locator("#error-tip:visible").textContent()).toBe(message);

  await sandbox.enter("Price!B6", "90%");
  expect(await sandbox.errorMessage("Price!B12")).toBeUndefined();
});

test("nothing was logged as an error, and no request left this machine", () => {
  expect(sandbox.errors).toEqual([]);
  const { origin } = new URL(sandbox.page.url());
  expect(requests.filter((url) => new URL(url).origin !== origin && !url.startsWith("data:"))).toEqual([]);
});
