import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable, type Table } from "../../src";

const referencePath = (name: string) => join(__dirname, "../reference", name);
export const reference = (name: string) => JSON.parse(readFileSync(referencePath(name), "utf8"));
export const hestonChain = () => readTable(readFileSync(referencePath("heston-chain.csv")), "heston-chain.csv");

/** An object as terms in text. */
export const termsOf = (terms: object) =>
  Object.entries(terms)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([key, value]) => `${key}=${value}`)
    .join("; ");

/** Labelled rows as an object. */
export const labelled = (table: Table): Record<string, number> =>
  Object.fromEntries(table.map(([label, value]) => [label, value as number]));

/** Rows under a header as objects. */
export const records = ([header, ...rows]: Table) =>
  rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])) as Record<string, any>);

export const total = (values: number[]) => values.reduce((a, b) => a + b, 0);

export function expectWithin(actual: unknown, expected: number, tolerance: number) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

export const refusal = (result: Promise<unknown>, message: RegExp, code = expect.stringMatching(/^#(VALUE!|N\/A)$/)) =>
  expect(result).rejects.toMatchObject({ code, message: expect.stringMatching(message) });

/** The rate that a SURFACE table's warning says is implied, and its stated error, in percent. */
export const impliedRate = (surface: Table) =>
  /(-?[\d.]+)% is implied, give or take ([\d.]+)%/.exec(surface.join())!.slice(1).map(Number);
