import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** A folder of real vendor files. They belong to their vendors, so the project holds none. */
export const vendorFolder = resolve(process.env.CVS_MARKET_DIR ?? join(__dirname, "../../../shared/market"));
export const hasVendorFiles = existsSync(vendorFolder);
export const vendorPath = (name: string) => join(vendorFolder, name);
export const vendorBytes = (name: string) => readFileSync(vendorPath(name));
