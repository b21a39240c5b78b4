import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { addinFolder } from "../../cli/folders";

interface Described {
  name: string;
  description: string;
}

const read = (file: string) => readFileSync(join(addinFolder, file), "utf8");
const metadata = JSON.parse(read("functions.json"));
const functions: (Described & { id: string; parameters: Described[] })[] = metadata.functions;

// Saved workbooks depend on these names and on the order of the arguments: only ever add to the snapshot.
test("functions.json is as published", () => {
  expect(metadata).toMatchSnapshot();
});

test("error cells reach the functions, and entity values do not", () => {
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
  expect(metadata).not.toHaveProperty("allowCustomDataForDataTypeAny");
});

test.each(functions)("$id takes and returns ranges, can be cancelled, and has help", (declared) => {
  expect(declared).toMatchObject({ options: { cancelable: true }, result: { dimensionality: "matrix" } });
  for (const parameter of declared.parameters)
    expect(parameter).toMatchObject({ type: "any", dimensionality: "matrix" });
  for (const { description } of [declared, ...declared.parameters]) expect(description).toMatch(/^[A-Z].{20,253}\.$/);
});

test("the bundle associates each function once", () => {
  const associated = [...read("functions.js").matchAll(/CustomFunctions\.associate\("(\w+)"/g)].map(([, id]) => id);
  expect(associated).toEqual([...new Set(functions.map(({ id }) => id))]);
});

test("the functions bundle is under 300 KB gzipped, and holds none of the pane's libraries", () => {
  expect(gzipSync(read("functions.js")).length).toBeLessThan(300_000);
  expect(read("functions.js")).not.toMatch(/react\.element|fui-/);
});

test("the functions load before the page is parsed, since office.js takes calls from then on", () => {
  expect(read("taskpane.html")).toMatch(/<script src="functions\.js[^>]*><\/script>/);
});
