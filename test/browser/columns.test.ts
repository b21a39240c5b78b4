import { unparse } from "papaparse";
import { sampleChain } from "../../src/sample/sampleChain";
import { useSandbox } from "../support/browser";
import { paneOf } from "../support/pane";

const open = useSandbox();

test("a column that its contents name is shown as such, and can be given another role", async () => {
  const sandbox = await open({ empty: true });
  const pane = paneOf(sandbox);
  await pane.drop("odd.csv", unparse(sampleChain()).replace("Strike", "Level"));
  await pane.loaded();
  await pane.frame.locator("summary", { hasText: "Columns" }).click();
  expect(await pane.frame.getByText("Found by its contents").count()).toBe(1);
  expect(await pane.frame.getByLabel("Role of column 4").inputValue()).toBe("strike");
  await pane.frame.getByLabel("Role of column 4").selectOption("ignore");
  await pane.button("Read with these roles").click();
  expect(await pane.alert()).toContain("no column holds the strikes");
  await pane.frame.getByLabel("Role of column 4").selectOption("strike");
  await pane.button("Read with these roles").click();
  await pane.loaded();
  expect(await pane.figure("Underlying")).toBe("DEMO (synthetic)");
  expect(sandbox.errors).toEqual([]);
});
