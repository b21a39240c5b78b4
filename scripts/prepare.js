// npm runs this after an install in the checkout, which needs only the kernel. It also runs it, and no other script,
// before it packs a git dependency, which needs the whole build, as a tarball does.
const { execSync } = require("node:child_process");
const { realpathSync, rmSync } = require("node:fs");
const { join } = require("node:path");

const project = realpathSync(join(__dirname, ".."));
// The prefix is the project that npm is working for.
const { npm_command: command, npm_config_local_prefix: prefix = project } = process.env;
const isPacking = command === "pack" || command === "publish" || realpathSync(prefix) !== project;

if (isPacking) {
  // The compiler leaves behind the output of sources that have gone.
  rmSync(join(project, "lib"), { recursive: true, force: true });
  // To standard error, as `npm pack --json` answers on standard output.
  execSync("npm run build", { cwd: project, stdio: ["ignore", 2, 2], env: { ...process.env, CVS_DIST: "dist" } });
} else {
  require("./buildKernel")();
}
