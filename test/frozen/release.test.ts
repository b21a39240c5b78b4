// Calls of release 1 (commit 703835e) on synthetic data, with what it answered: a workbook must keep working.
// A case changes only where its result was wrong, and then says why under "corrected".
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as cvs from "../../src";

const lines = (file: string) =>
  readFileSync(join(__dirname, file), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const inputs = new Map(lines("release-1-inputs.jsonl").map(({ name, cells }) => [`$${name}`, cells]));
const cases = lines("release-1.jsonl").map((entry) => ({ ...entry, title: JSON.stringify(entry.call).slice(0, 150) }));
const asTable = (result: any): any[][] => (Array.isArray(result) ? result : [[result]]);

/** Rounding, magnified by the differences behind a Greek. */
const roundingOf = (expected: number) => 1e-6 * Math.abs(expected) + 1e-6;

test("every function of the release is called", () => {
  expect(new Set(cases.map(({ call }) => call[0])).size).toBe(33);
});

test.each(cases)("$title", async ({ call: [name, ...args], result, standardError = 0, refusal }) => {
  const answer = (cvs as any)[name](...args.map((arg: unknown) => inputs.get(arg as string) ?? arg));
  if (refusal) {
    const refused = await answer.catch(({ code, message }: cvs.CvsError) => `${code} ${message.split(":")[0]}`);
    return expect(refused).toBe(refusal);
  }
  const actual = await answer;
  expect(Array.isArray(actual)).toBe(Array.isArray(result));
  // A simulated figure's standard error is its scatter over eight other seeds.
  const [expected, errors] = [asTable(result), asTable(standardError)];
  const snapped = asTable(actual).map((row, i) =>
    row.map((cell, j) => {
      const frozen = expected[i]?.[j];
      const areNumbers = typeof cell === "number" && typeof frozen === "number";
      return areNumbers && Math.abs(cell - frozen) <= roundingOf(frozen) + (errors[i]?.[j] ?? 0) ? frozen : cell;
    }),
  );
  expect(snapped).toEqual(expected);
});
