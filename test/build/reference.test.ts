import { readFileSync } from "node:fs";
import { join } from "node:path";
import { addinFolder } from "../../cli/folders";
import { REFERENCE_PAGE, referencePage } from "../../scripts/referencePage";
import { type FunctionHelp, GROUPS, search } from "../../taskpane/reference/catalogue";
import { EXAMPLES } from "../../taskpane/reference/examples";

const functions: FunctionHelp[] = JSON.parse(readFileSync(join(addinFolder, "functions.json"), "utf8")).functions;
const names = functions.map(({ name }) => name).sort();

test("each function has one heading, and an example with the arguments that it takes", () => {
  expect(Object.values(GROUPS).flat().sort()).toEqual(names);
  expect(Object.keys(EXAMPLES).sort()).toEqual(names);
  for (const { name, parameters } of functions) {
    expect(EXAMPLES[name].args.length).toBeLessThanOrEqual(parameters.length);
    expect(EXAMPLES[name].args.length).toBeGreaterThanOrEqual(parameters.filter(({ optional }) => !optional).length);
  }
});

test("docs/reference.md is current: `npm run docs` writes it", async () => {
  expect(readFileSync(REFERENCE_PAGE, "utf8").replaceAll("\r\n", "\n")).toBe(await referencePage());
});

test("a search puts names before descriptions, and takes a formula's start", () => {
  const found = (query: string) => search(functions, query).map(({ name }) => name);
  expect(found("delta")[0]).toBe("DELTA");
  expect(found("=CVS.SOLVE(")[0]).toBe("SOLVE");
  expect(found("Term Sheet")[0]).toBe("TERMSHEET");
  expect(found("autocall")).toEqual([]);
});
