import { unparse } from "papaparse";
import { STRIKE, SURFACE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { type Sandbox, useSandbox } from "../support/browser";
import { NEW_PANE } from "../support/markets";
import { paneOf, useCsvFiles } from "../support/pane";

const open = useSandbox();
const saveCsv = useCsvFiles();
const chain = sampleChain();
const expected = async (expiry: string, lower: number, upper: number | null, terms = "") =>
  ((await STRIKE(chain, expiry, lower, upper, `${NEW_PANE}; ${terms}`)) as number).toFixed(2);

// One page serves every test, in order. Each loads its own market, and leaves the trade as it found it.
let sandbox: Sandbox;
let pane: ReturnType<typeof paneOf>;
beforeAll(async () => {
  sandbox = await open({ empty: true });
  pane = paneOf(sandbox);
});

afterEach(async () => {
  await sandbox.clear();
  await pane.tab("Market");
  expect(sandbox.errors.splice(0)).toEqual([]);
});

describe("loading", () => {
  test("a dropped file loads, and one that is no chain takes the price away", async () => {
    await pane.drop("dropped.csv", unparse(chain));
    await pane.loaded();
    expect(await pane.figure("Underlying")).toBe("DEMO (synthetic)");
    await pane.tab("Price");
    expect(await pane.strike()).toBe(await expected("6M", 0.9, 1.1));

    await pane.drop("staff.csv", "Name,Desk\nA,Rates\nB,Equity");
    expect(await pane.alert()).toContain("Could not load staff.csv");
    expect(await pane.button("Insert").count()).toBe(0);
  });

  test("whole columns are trimmed to the chain, and an empty selection is refused", async () => {
    await sandbox.enter("B3", chain);
    await sandbox.select("K1:L9");
    await pane.button("Use selection").click();
    expect(await pane.alert()).toContain("The selected cells are empty");

    await sandbox.select("A:H");
    await pane.button("Use selection").click();
    await pane.frame.getByText(`From Sheet1!B3:G${chain.length + 2}`).waitFor();
    await pane.tab("Price");
    expect(await pane.strike()).toBe(await expected("6M", 0.9, 1.1));
  });

  test("a selected SURFACE table loads, and is inserted as values", async () => {
    await sandbox.enter("A1", await SURFACE(chain));
    await sandbox.select("A:Z");
    await pane.button("Use selection").click();
    await pane.loaded();
    await pane.insert();
    expect(await sandbox.sheetNames()).toEqual(["Sheet1", "CVS Price", "CVS Strip", "CVS Surface"]);
    expect(((await sandbox.value("CVS Price!B4")) as number).toFixed(2)).toBe(await expected("6M", 0.9, 1.1));
  });

  test("a file with no date asks for it, and the answer goes to the sheet but not to the next file", async () => {
    const date = String(chain.find(([label]) => label === "Date")![1]);
    const undated = chain.filter(([label]) => label !== "Date");
    await pane.openFile(saveCsv("undated.csv", undated));
    await pane.frame.getByText("undated.csv needs a setting").waitFor();
    expect(await pane.accessibilityFaults()).toEqual([]);
    await pane.field("Quote date").fill(date);
    await pane.field("Quote date").press("Enter");
    await pane.loaded();
    await pane.insert();
    expect(await sandbox.value("CVS Surface!B3")).toBe(`date=${date}`);
    expect(((await sandbox.value("CVS Price!B4")) as number).toFixed(2)).toBe(await expected("6M", 0.9, 1.1));

    await pane.openFile(saveCsv("next.csv", undated));
    await pane.frame.getByText("next.csv needs a setting").waitFor();
    expect(await pane.field("Quote date").inputValue()).toBe("");
  });
});

describe("pricing", () => {
  test("the strike follows every input, from the keyboard too", async () => {
    await pane.loadSample();
    await pane.tab("Price");
    await pane.field("Lower bound").press("ArrowUp");
    expect(await pane.strike()).toBe(await expected("6M", 0.91, 1.1));
    await pane.field("Bounds in").selectOption("level");
    expect(await pane.strike()).toBe(await expected("6M", 0.91, 1.1));
    await pane.field("Upper bound").fill("");
    await pane.field("Type").selectOption("conditional");
    await pane.field("Monitored on").selectOption("forward");
    const terms = "type=conditional; monitor=forward";
    expect(await pane.strike()).toBe(await expected("6M", 0.91, null, terms));

    await pane.expiry.click();
    await pane.frame.getByRole("option", { name: "3M" }).click();
    expect(await pane.strike()).toBe(await expected("3M", 0.91, null, terms));
    await pane.expiry.fill("2026-04-11");
    await pane.frame.getByText("Moves to 13 Apr 2026").waitFor();
    // The list would match these to "1M" and to "1Y".
    for (const [typed, key] of [
      ["1", "Enter"],
      ["1", "Tab"],
      ["4M", "Enter"],
    ]) {
      await pane.expiry.fill("");
      await pane.expiry.pressSequentially(typed);
      await pane.expiry.press(key);
      expect(await pane.expiry.inputValue()).toBe(typed);
    }
    await pane.insert();
    expect(((await sandbox.value("CVS Price!B4")) as number).toFixed(2)).toBe(await expected("4M", 0.91, null, terms));
    await pane.resetTrade();
  });

  test("what STRIKE refuses has no price and cannot be inserted", async () => {
    await pane.loadSample();
    await pane.tab("Price");
    await pane.field("Lower bound").fill("120");
    expect(await pane.alert()).toContain("Swap them");
    expect(await pane.field("Lower bound").getAttribute("aria-invalid")).toBe("true");
    await pane.field("Lower bound").fill("90");

    await pane.expiry.fill("9Y");
    await pane.expiry.press("Tab");
    expect(await pane.alert()).toContain("past the last listed expiry");
    expect(await pane.field("Fair strike").count()).toBe(0);
    expect(await pane.button("Insert").isDisabled()).toBe(true);
    expect(await pane.accessibilityFaults()).toEqual([]);

    await pane.field("Extrapolate beyond the quotes").check();
    await pane.frame.getByText("It is an estimate").waitFor();
    await pane.insert();
    const strike = await expected("9Y", 0.9, 1.1, "extrapolate=true");
    expect([await pane.strike(), ((await sandbox.value("CVS Price!B4")) as number).toFixed(2)]).toEqual([
      strike,
      strike,
    ]);
    await pane.field("Extrapolate beyond the quotes").uncheck();
    await pane.resetTrade();
  });

  test("further terms and the surface's settings reach the strike and the sheet", async () => {
    await pane.loadSample();
    await pane.frame.getByText("Settings: fit").click();
    await pane.field("More settings").fill("cashDividends=3M:40");
    await pane.button("Apply").click();
    await pane.tab("Price");
    await pane.frame.getByText("Further terms").click();
    await pane.field("More terms").fill("rate=4%");
    expect(await pane.alert()).toContain("Give it under Settings");
    await pane.field("More terms").fill("dividendAdjust=add; annualization=260");
    await pane.field("Weight").selectOption("gamma");
    await pane.field("Calendar").selectOption("NYSE");
    await pane.field("Forward start").fill("1M");
    const terms = "cashDividends=3M:40; dividendAdjust=add; annualization=260; weight=gamma; calendar=NYSE; start=1M";
    const strike = ((await STRIKE(chain, "6M", 0.9, 1.1, `observe=previous; ${terms}`)) as number).toFixed(2);
    expect(await pane.strike()).toBe(strike);
    await pane.insert();
    expect(((await sandbox.value("CVS Price!B4")) as number).toFixed(2)).toBe(strike);
    for (const label of ["More terms", "Forward start"]) await pane.field(label).fill("");
    await pane.field("Weight").selectOption("");
    await pane.field("Calendar").selectOption("exchange");
  });
});

test("inserting changes no cell of the user's, and a file's text stays text", async () => {
  await sandbox.enter("A1", [["mine", "=1+2"]]);
  const odd = chain.map((row, i) => (i === 3 ? [row[0], "", "=1+1", "MAR-26", "'quoted", "-x"] : row));
  await pane.openFile(saveCsv("odd.csv", odd));
  await pane.loaded();
  await pane.insert();
  expect(await sandbox.values("CVS Chain!")).toEqual(odd);
  await sandbox.enter("CVS Price!B8", "85%");
  const before = await sandbox.formulas("CVS Price!");

  await pane.insert();
  const names = ["CVS Price", "CVS Strip", "CVS Surface", "CVS Chain"];
  expect(await sandbox.sheetNames()).toEqual(["Sheet1", ...names, ...names.map((name) => `${name} 2`)]);
  expect(await sandbox.formulas("Sheet1!")).toEqual([["mine", "=1+2"]]);
  expect(await sandbox.formulas("CVS Price!")).toEqual(before);
  expect(((await sandbox.value("CVS Price 2!B4")) as number).toFixed(2)).toBe(await expected("6M", 0.9, 1.1));
});

test("an insert that fails says so, and leaves no sheet behind", async () => {
  await pane.loadSample();
  await pane.frame.evaluate(`void (Excel.Worksheet.prototype.activate = () => { throw new Error("Access denied."); })`);
  await pane.button("Insert").click();
  expect(await pane.alert()).toContain("Access denied.");
  expect(await sandbox.sheetNames()).toEqual(["Sheet1"]);
});

test("on coming back to the pane, it follows Office's theme and warns of the 1904 date system", async () => {
  await pane.loadSample();
  const warning = pane.frame.getByText("1904 date system");
  expect(await warning.count()).toBe(0);
  // Serials in the 1904 system are 1,462 lower.
  await pane.frame.evaluate(`{
    const { date } = Excel.Functions.prototype;
    Excel.Functions.prototype.date = function (year, month, day) { return date.call(this, year, month, day - 1462); };
    OSF.DDA._OsfControlContext.GetOfficeThemeInfo = () => JSON.stringify({ bodyBackgroundColor: 0x262626 });
    dispatchEvent(new Event("focus"));
  }`);
  await warning.waitFor();
  expect(await pane.frame.evaluate("document.documentElement.style.colorScheme")).toBe("dark");
});
