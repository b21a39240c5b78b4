import { unparse } from "papaparse";
import { sampleChain } from "../../src/sample/sampleChain";
import { useSandbox } from "../support/browser";
import { paneOf } from "../support/pane";

const open = useSandbox();

test("a chain with an unknown heading loads once its column is given a role", async () => {
  const sandbox = await open({ empty: true });
  const pane = paneOf(sandbox);
  await pane.drop("odd.csv", unparse(sampleChain()).replace("Strike", "Level"));
  expect(await pane.alert()).toContain("has no Strike column");
  expect(await pane.frame.getByLabel("Role of column 2").inputValue()).toBe("callBid");
  await pane.frame.getByLabel("Role of column 4").selectOption("strike");
  await pane.button("Read with these roles").click();
  await pane.loaded();
  expect(await pane.figure("Underlying")).toBe("DEMO (synthetic)");
  expect(sandbox.errors).toEqual([]);
});
