import { join, resolve } from "node:path";

export const projectFolder = resolve(__dirname, "..");

/** Where the build goes. `CVS_DIST` moves it, so that two builds can exist side by side. */
export const distFolder = resolve(projectFolder, process.env.CVS_DIST ?? "dist");
export const addinFolder = join(distFolder, "addin");
export const sandboxFolder = join(distFolder, "sandbox");
