import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Site } from "./site";

/** The address of the folder that will hold the files, with its closing slash. */
export function parseAddress(text: string): string {
  const refuse = (fault: string): Error =>
    new Error(`--url: "${text}" ${fault}. Give the address of a folder, such as https://tools.example.com/cvs/.`);
  if (!/^https:\/\/[^/]/i.test(text) || !URL.canParse(text)) throw refuse("is not an https address, as Excel requires");
  const url = new URL(text);
  if (url.username || url.password) throw new Error("--url: remove the user name and password from the address.");
  if (/[?#]/.test(text)) throw refuse("has a query or a fragment");
  if (/\.(html?|xml|js|json)$/i.test(url.pathname)) throw refuse("names a file");
  return url.href.replace(/\/*$/, "/");
}

/** Writes a site into a folder that is new or empty, and returns the count of files. */
export function exportSite(site: Site, folder: string): number {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    throw new Error(`${folder} already has content, so nothing was written. Give a new or empty folder.`);
  }
  // Read first, so that a faulty build leaves no half-written folder.
  const files = [...site.files()].map(([path, read]) => ({ path: join(folder, path), content: read() }));
  for (const { path, content } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx" });
  }
  return files.length;
}
