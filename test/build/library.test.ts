import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { addinFolder, projectFolder } from "../../cli/folders";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const { main, types } = readJson(join(projectFolder, "package.json"));
const ids = readJson(join(addinFolder, "functions.json")).functions.map(({ id }: { id: string }) => id);

test.each([
  ["commonjs", `const cvs = require("./"); const { STRIKE } = cvs;`],
  ["module", `import * as cvs from "./${main}"; import { STRIKE } from "./${main}";`],
])("the library loads as %s, has every function, and prices a flat vol at that vol", (type, load) => {
  const script = `${load}
    STRIKE("model=blackscholes; spot=100; vol=0.2", 1)
      .then((strike) => console.log(JSON.stringify({ strike, names: Object.keys(cvs) })));`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, "--eval", script], { cwd: projectFolder });
  const { strike, names } = JSON.parse(String(output));
  expect(strike).toBeCloseTo(20, 6);
  expect(names).toEqual(expect.arrayContaining([...ids, "readTable"]));
});

test("the library has its types", () => {
  expect(existsSync(join(projectFolder, types))).toBe(true);
});
