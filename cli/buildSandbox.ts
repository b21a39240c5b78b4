// Builds the sandbox's own files. Univer is large, and esbuild bundles it in seconds.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { projectFolder, sandboxFolder } from "./folders";

rmSync(sandboxFolder, { recursive: true, force: true });
buildSync({
  absWorkingDir: projectFolder,
  entryPoints: { sandbox: "sandbox/main.ts", connect: "sandbox/connect.ts" },
  outdir: sandboxFolder,
  bundle: true,
  format: "esm",
  // Univer loads its hyphenation tables on demand; splitting keeps them out of the first download.
  splitting: true,
  minifyWhitespace: true,
  target: "es2022",
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "error",
});
cpSync(join(projectFolder, "sandbox/index.html"), join(sandboxFolder, "index.html"));
