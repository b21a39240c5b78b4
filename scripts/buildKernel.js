// Compiles assembly/ to WebAssembly, and embeds it in a module that git ignores. It does nothing if that is up to date.
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const project = join(__dirname, "..");
const sources = join(project, "assembly");
const target = join(project, "src/engines/simulation/kernelBinary.ts");
const compiler = join(project, "node_modules/assemblyscript");
// Warning 112 is about passing vectors to the host, which no export of index.ts does.
const OPTIONS = "-O3 --converge --noAssert --enable simd --runtime stub --importMemory --disableWarning 112".split(" ");

function buildKernel() {
  const inputs = [__filename, join(compiler, "package.json"), ...readdirSync(sources).map((f) => join(sources, f))];
  const hash = inputs.reduce((sum, file) => sum.update(readFileSync(file)), createHash("sha256")).digest("hex");
  const header = `// Built from assembly/ by scripts/buildKernel.js (${hash.slice(0, 16)}).\n`;
  if (existsSync(target) && readFileSync(target, "utf8").startsWith(header)) return;
  const folder = mkdtempSync(join(tmpdir(), "cvs-kernel-"));
  try {
    const binary = join(folder, "kernel.wasm");
    const command = [join(compiler, "bin/asc.js"), "assembly/index.ts", "--outFile", binary, ...OPTIONS];
    execFileSync(process.execPath, command, { cwd: project, stdio: "inherit" });
    writeFileSync(target, `${header}export const KERNEL_BASE64: string =\n  "${readFileSync(binary, "base64")}";\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = buildKernel;
if (require.main === module) buildKernel();
