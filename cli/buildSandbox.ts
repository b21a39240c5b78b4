// Builds the sandbox around the built add-in. Univer is large, and esbuild bundles it in seconds.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { addinFolder, projectFolder, sandboxFolder } from "./folders";

/** What office.js loads for the host that the sandbox claims to be: English Excel on Windows. */
const OFFICE_JS_FILES = ["office.js", "o15apptofilemappingtable.js", "excel-win32-16.01.js", "en-us/office_strings.js"];

/** The add-in's own page, with the host connected first and office.js taken from the pinned package. */
function hostedPage(): string {
  const page = readFileSync(join(addinFolder, "taskpane.html"), "utf8");
  const officeJs = /<script src="[^"]*\/office\.js"><\/script>/;
  if (!officeJs.test(page)) throw new Error("taskpane.html does not load office.js.");
  return page.replace(officeJs, '<script src="connect.js"></script><script src="office-js/office.js"></script>');
}

rmSync(sandboxFolder, { recursive: true, force: true });
buildSync({
  absWorkingDir: projectFolder,
  entryPoints: { sandbox: "sandbox/main.ts", connect: "sandbox/connect.ts" },
  outdir: sandboxFolder,
  bundle: true,
  format: "esm",
  // Univer loads its hyphenation tables on demand; splitting keeps them out of the first download.
  splitting: true,
  target: "es2022",
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "error",
});
cpSync(join(projectFolder, "sandbox/index.html"), join(sandboxFolder, "index.html"));
writeFileSync(join(sandboxFolder, "taskpane.html"), hostedPage());
for (const file of OFFICE_JS_FILES) {
  cpSync(join(projectFolder, "node_modules/@microsoft/office-js/dist", file), join(sandboxFolder, "office-js", file));
}
