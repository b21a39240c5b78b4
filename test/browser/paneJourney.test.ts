import { readFileSync } from "node:fs";
import { unparse } from "papaparse";
import { GREEKS, readTable, REALIZED, STRIKE, VALUE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import { type Sandbox, useSandbox } from "../support/browser";
import { NEW_PANE, newPaneOn } from "../support/markets";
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

afterEach(async () => {
  await sandbox.clear();
  await pane.tab("Market");
  expect(sandbox.errors.splice(0)).toEqual([]);
});

const CBOE = "cboe_new_spx_2023-02-07.csv";
const chains: [string, () => string][] = [["the sample", () => saveCsv("sample.csv", sampleChain())]];
if (hasVendorFiles) chains.push([CBOE, () => vendorPath(CBOE)]);

test.each(chains)("from %s to a strike in the pane, and to the same strike in a live cell", async (name, pathOf) => {
  const path = pathOf();
  const chain = await readTable(readFileSync(path), name);

  await pane.openFile(path);
  await pane.loaded();
  await pane.tab("Price");
  const shown = await pane.strike();
  const [bid, offer, plain] = await Promise.all(["Bid", "Offer", "Plain variance"].map(pane.figure));
  expect(Number(bid)).toBeLessThan(Number(shown));
  expect(Number(offer)).toBeGreaterThan(Number(shown));
  expect(Number(plain)).toBeGreaterThan(Number(offer));

  expect(await pane.frame.getByRole("img", { name: "Contracts held" }).textContent()).toContain("Quantity (contracts)");
  await pane.tab("Payoff");
  expect(await pane.frame.getByRole("img", { name: "Payoff of" }).textContent()).toContain("(currency)");
  await pane.tab("Table");
  const rows = await pane.frame.getByRole("table", { name: "Strip" }).locator("tbody tr").allInnerTexts();
  const contracts = rows.map((row) => Number(row.split("\t")[1].replaceAll(",", "").replace("−", "-")));
  expect(contracts.length).toBeGreaterThan(20);

  await pane.insert();
  expect((await sandbox.formulas("CVS Price!B4"))[0][0]).toMatch(/^=CVS\.STRIKE\(/);
  const inCell = (await sandbox.value("CVS Price!B4")) as number;
  expect(inCell.toFixed(2)).toBe(shown);
  expect(inCell).toBeCloseTo((await STRIKE(chain, "6M", 0.9, 1.1, newPaneOn(name))) as number, 8);
  expect(await sandbox.values("CVS Price!A17:B65")).toContainEqual(["Strike", inCell]);
  const strip = (await sandbox.values("CVS Strip!")).filter(([leg]) => leg === "strip");
  expect(strip).toHaveLength(contracts.length);
  strip.forEach((row, i) => expect(row[5]).toBeCloseTo(contracts[i], 1.9));

  await sandbox.enter("CVS Price!B8", "80%");
  const widened = (await sandbox.value("CVS Price!B4")) as number;
  expect(widened).toBeGreaterThan(inCell);
  expect(widened).toBeCloseTo((await STRIKE(chain, "6M", 0.8, 1.1, newPaneOn(name))) as number, 8);
  await pane.field("Lower bound").fill("80");
  expect(await pane.strike()).toBe(widened.toFixed(2));
  await pane.field("Lower bound").fill("90");
  await pane.tab("Quantity");
});

const history = sampleHistory();
const sampleStart = String(history.at(-60)![0]);
const lives = [{ chain: chains[0], historyPath: () => saveCsv("closes.csv", history), start: sampleStart, days: 59 }];
if (hasVendorFiles) {
  // This history runs years past the chain's date. The NYSE was open on 55 days after the start, up to that date.
  lives.push({
    chain: chains[1],
    historyPath: () => vendorPath("hist_stooq_spx_pl.csv"),
    start: "2022-11-16",
    days: 55,
  });
}

test.each(lives)("a trade started on $start is marked in the pane, and alike in live cells", async (life) => {
  const { start, days } = life;
  const paths = [life.chain[1](), life.historyPath()];
  const [chain, prices] = await Promise.all(paths.map((path) => readTable(readFileSync(path), path)));
  await pane.openFile(paths[0]);
  await pane.loaded();
  await pane.tab("Mark");
  await pane.openFile(paths[1]);
  await pane.field("Start date").fill(start);
  await pane.field("Strike").fill("17.5");
  await pane.field("When spot moves").selectOption("sticky-moneyness");

  // In the pane a started trade's tenor counts from its start.
  const expiry = new Date(start);
  expiry.setUTCMonth(expiry.getUTCMonth() + 6);
  const terms = `${newPaneOn(life.chain[0])}; start=${start}; strike=17.5; dynamics=sticky-moneyness`;
  const args = [chain, expiry.toISOString().slice(0, 10), 0.9, 1.1, terms, prices] as const;
  const value = (await VALUE(...args)) as number;
  expect(await pane.value()).toBe(Math.round(value));
  expect(await pane.figure("Days")).toMatch(new RegExp(`^${days} of`));
  const accrued = Number((await pane.figure("Realized leg")).replaceAll(",", ""));
  const shownDelta = await pane.frame.locator('th:text-is("Delta") + td').innerText();
  await pane.frame.getByRole("img", { name: "Delta against spot" }).waitFor();

  await pane.insert();
  expect((await sandbox.formulas("CVS Mark!B4"))[0][0]).toMatch(/^=CVS\.VALUE\(/);
  expect(await sandbox.value("CVS Mark!B4")).toBeCloseTo(value, 4);
  const delta = (await sandbox.values("CVS Mark!")).find(([label]) => label === "Delta")![1] as number;
  expect(delta).toBeCloseTo((await GREEKS(...args))[1][1] as number, 4);
  expect(Number(shownDelta.replaceAll(",", "").replace("−", "-"))).toBeCloseTo(delta, 1.9);
  const accrual = (await sandbox.values("CVS Accrual!")).slice(4).filter(([date]) => date !== "");
  expect(accrual).toHaveLength(days + 1);
  expect(accrual[days][9]).toBeCloseTo(accrued, 1.9);
  const expectedDays = Number((await pane.figure("Days")).split(" of ")[1]);
  const realized = (await REALIZED(prices, 0.9, 1.1, `start=${start}; end=${accrual[days][0]}`)) as number;
  expect(accrual[days][9]).toBeCloseTo((realized ** 2 * days) / expectedDays, 6);
  expect(await pane.figure("Realized vol")).toBe(realized.toFixed(2));
});

test("a history that is unclear or stale is refused as VALUE refuses it, and a new trade needs none", async () => {
  await pane.loadSample();
  await pane.tab("Mark");
  const closes = history.slice(3, -10).map(([date, close]) => [date, close, 2 * Number(close)]);
  await pane.drop("two.csv", unparse([["Date", "AAA", "BBB"], ...closes]));
  await pane.frame.getByText("two.csv needs a setting").waitFor();
  await pane.field("Column of closes").fill("AAA");
  await pane.field("Column of closes").press("Enter");
  await pane.field("Start date").fill(sampleStart);
  await pane.field("Strike").fill("17.5");
  expect(await pane.alert()).toContain("days are missing");
  expect(await pane.button("Insert").isDisabled()).toBe(true);

  await pane.frame.getByRole("combobox", { name: "Trade", exact: true }).selectOption("new");
  expect(await pane.value()).toBe(
    Math.round((await VALUE(sampleChain(), "6M", 0.9, 1.1, `${NEW_PANE}; strike=17.5`)) as number),
  );
  await pane.field("Strike").fill("");
  expect(await pane.value()).toBe(0);
});
