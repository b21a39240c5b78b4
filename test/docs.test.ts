// Runs each formula in the manual. One on a line of its own must show its result after an arrow, to the digits printed.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as cvs from "../src";
import { sampleChain } from "../src/sample/sampleChain";
import { sampleHistory } from "../src/sample/sampleHistory";
import { secondChain } from "../src/sample/secondChain";

const root = join(__dirname, "..");
const pages = ["README.md", ...readdirSync(join(root, "docs"), { recursive: true }).map((file) => `docs/${file}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(root, page), "utf8") }));

/** What the manual's references stand for. A raw chain prices as its SURFACE table does. */
const RANGES: Record<string, () => cvs.Table> = {
  "Chain!A1:V9500": sampleChain,
  "H1#": sampleChain,
  "H2#": secondChain,
  "History!A1:B800": sampleHistory,
};

function argumentOf(text: string): cvs.Argument {
  if (text === "") return null;
  if (text.startsWith('"')) return text.slice(1, -1);
  if (/^-?[\d.]+%?$/.test(text)) return parseFloat(text) / (text.endsWith("%") ? 100 : 1);
  return RANGES[text]();
}

// The function reference is generated from its examples, and has its own test.
const formulas = pages
  .filter(({ page }) => page !== "docs/reference.md")
  .flatMap(({ page, text }) =>
    [...text.matchAll(/^\s*(?:[A-Z]\d+: +)?=CVS\.(\w+)\((.*)\)(?: +→ (.+))?$/gm)].map(([, name, list, shown]) => ({
      page,
      name,
      list,
      shown,
    })),
  );

test.each(formulas)("$page: $name($list) gives $shown", async ({ name, list, shown }) => {
  const args = [...`${list},`.matchAll(/\s*("[^"]*"|[^,]*),/g)].map(([, text]) => argumentOf(text.trim()));
  const result = await (cvs as any)[name](...args);
  const first = Array.isArray(result) ? result[0][0] : result;
  expect(typeof first === "number" ? first.toFixed(shown?.split(".")[1]?.length ?? 0) : first).toBe(shown);
});

test("no formula hides from that test inside a sentence", () => {
  const inSentences = pages.flatMap(({ page, text }) =>
    page === "docs/reference.md" || page === "docs/sandbox.md" ? [] : (text.match(/`=CVS\.[^`]*`/g) ?? []),
  );
  expect(inSentences).toEqual([]);
});

test.each(pages)("$page links only to what exists", ({ page, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
