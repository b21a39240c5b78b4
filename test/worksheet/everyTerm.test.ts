// No term is dropped in silence: it changes a function's result, or is refused, or docs/terms.md says it has no bearing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { asRefusal, CvsError } from "../../src/errors";
import type { Table } from "../../src/tables/cells";
import { TERM_KINDS, type TermKey } from "../../src/tables/terms/terms";
import * as worksheet from "../../src/worksheet";
import { argumentsOf, call, type FunctionName, type Setting, type Trial, TRIALS } from "./termTrials";

const TERMS = Object.keys(TERM_KINDS) as TermKey[];
const FUNCTIONS = Object.keys(worksheet) as FunctionName[];

const manual = readFileSync(join(__dirname, "../../docs/terms.md"), "utf8");
const [groupRows, declarations] = manual
  .split("## Terms with no bearing")[1]
  .match(/(^\|.*\n)+/gm)!
  .map((table) => table.trim().split("\n").slice(2))
  .map((rows) =>
    rows.map((row) =>
      row
        .split("|")
        .slice(1)
        .map((cell) => cell.replaceAll("`", "").trim()),
    ),
  );
const groups = new Map(groupRows.map(([name, members]) => [name, members.split(", ")])).set("all", FUNCTIONS);
const expanded = (list: string) => list.split(", ").flatMap((name) => groups.get(name) ?? name);

function declared(term: TermKey): string[] {
  const rows = declarations.filter(([terms]) => expanded(terms).includes(term));
  return rows.flatMap(([, functions]) => {
    const [these, except = ""] = functions.split(" but ");
    return expanded(these).filter((name) => !expanded(except).includes(name));
  });
}

type Answer = number | Table | CvsError;
const answers = new Map<string, Promise<Answer>>();

async function answer(name: FunctionName, setting: Setting, change?: Setting["terms"]): Promise<Answer> {
  const args = await argumentsOf(name, setting, change).catch(asRefusal);
  if (args instanceof CvsError) return args;
  const key = JSON.stringify([name, args]);
  if (!answers.has(key)) answers.set(key, worksheet[name](call, ...args).catch(asRefusal));
  return answers.get(key)!;
}

/** Beyond rounding, and beyond the row in which a SURFACE table repeats its settings. */
function differ(...results: (number | Table)[]): boolean {
  const [a, b] = results.map((each) =>
    Array.isArray(each) ? each.filter(([label]) => label !== "Settings").flat() : [each],
  );
  const isNear = (x: unknown, y: unknown) =>
    typeof x === "number" && typeof y === "number" ? Math.abs(x - y) <= 1e-6 * (Math.abs(x) + 1e-3) : x === y;
  return a.length !== b.length || a.some((cell, i) => !isNear(cell, b[i]));
}

/** Undefined where the function does not take the setting. A refusal about something else is given by its message. */
async function outcome(name: FunctionName, term: TermKey, [value, setting = {}]: Trial): Promise<string | undefined> {
  const [before, after] = [await answer(name, setting), await answer(name, setting, { [term]: value })];
  if (before instanceof CvsError) {
    return !(after instanceof CvsError) && before.message.includes(`${term}=`) ? "changes" : undefined;
  }
  // The quote that a function inverts has gone out of reach.
  if (after instanceof CvsError && /^(quote|target):/.test(after.message)) return "changes";
  if (after instanceof CvsError) return after.message.startsWith(`${term}:`) ? "is refused" : after.message;
  return differ(before, after) ? "changes" : "is ignored";
}

/** What the trials show, up to the first that changes the result. */
async function verdict(name: FunctionName, term: TermKey, trials: readonly Trial[]): Promise<string> {
  const seen = new Set<string | undefined>();
  for (const trial of trials) if (seen.add(await outcome(name, term, trial)).has("changes")) return "changes";
  seen.delete(undefined);
  return seen.has("is refused") ? "is refused" : [...seen].join(" / ") || "was not tried";
}

const FOLLOWED_OR_REFUSED = /^(changes|is refused)$/;

test("the manual's table names only terms and functions that exist", () => {
  const names = declarations.flatMap(([terms, functions]) => [terms, ...functions.split(" but ")]).flatMap(expanded);
  expect([...TERMS, ...FUNCTIONS]).toEqual(expect.arrayContaining(names));
});

test.each(TERMS)("%s is followed or refused, except where the manual says that it has no bearing", async (term) => {
  const wrong: string[] = [];
  for (const name of FUNCTIONS) {
    const found = await verdict(name, term, TRIALS[term]);
    const isRight = declared(term).includes(name) ? found === "is ignored" : FOLLOWED_OR_REFUSED.test(found);
    if (!isRight) wrong.push(`${name}: ${found}`);
  }
  expect(wrong).toEqual([]);
});
