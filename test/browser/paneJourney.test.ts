import { readFileSync } from "node:fs";
import { readTable, STRIKE } from "../../src";
import { sampleChain } from "../../src/sample/sampleChain";
import { useSandbox } from "../support/browser";
import { paneOf, useCsvFiles } from "../support/pane";
import { hasVendorFiles, vendorPath } from "../support/vendorFiles";

const open = useSandbox();
const saveCsv = useCsvFiles();

const CBOE = "cboe_new_spx_2023-02-07.csv";
const chains: [string, () => string][] = [["the sample", () => saveCsv("sample.csv", sampleChain())]];
if (hasVendorFiles) chains.push([CBOE, () => vendorPath(CBOE)]);

test.each(chains)("from %s to a strike in the pane, and to the same strike in a live cell", async (name, pathOf) => {
  const path = pathOf();
  const chain = await readTable(readFileSync(path), name);
  const sandbox = await open({ empty: true });
  const pane = paneOf(sandbox);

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
  expect(inCell).toBeCloseTo((await STRIKE(chain, "6M", 0.9, 1.1)) as number, 8);
  expect(await sandbox.values("CVS Price!A17:B60")).toContainEqual(["Strike", inCell]);
  const strip = (await sandbox.values("CVS Strip!")).filter(([leg]) => leg === "strip");
  expect(strip).toHaveLength(contracts.length);
  strip.forEach((row, i) => expect(row[5]).toBeCloseTo(contracts[i], 1.9));

  await sandbox.enter("CVS Price!B8", "80%");
  const widened = (await sandbox.value("CVS Price!B4")) as number;
  expect(widened).toBeGreaterThan(inCell);
  expect(widened).toBeCloseTo((await STRIKE(chain, "6M", 0.8, 1.1)) as number, 8);
  await pane.field("Lower bound").fill("80");
  expect(await pane.strike()).toBe(widened.toFixed(2));
  expect(sandbox.errors).toEqual([]);
  await sandbox.page.close();
});
