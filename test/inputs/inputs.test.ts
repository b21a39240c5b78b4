// Synthetic calls and files in the forms that desks really type and download, with their right values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as cvs from "../../src";
import { expectWithin } from "../support/cells";

const casesIn = (name: string): any[] => JSON.parse(readFileSync(join(__dirname, name), "utf8")).cases;

test.each(casesIn("calls.json"))("call: $name", async ({ fn, args, expected, tolerance, refuses }) => {
  const result = (cvs as any)[fn](...args);
  if (refuses) await expect(result).rejects.toThrow(new RegExp(refuses, "i"));
  else expectWithin(await result, expected, tolerance);
});

test.each(casesIn("files.json"))("file: $file", async ({ file, settings, misreadWith, check, expected, tolerance }) => {
  const cells = await cvs.readTable(readFileSync(join(__dirname, "files", file)), file);
  const figureWith = async (given?: string) =>
    check.fn === "VOL"
      ? cvs.VOL(await cvs.SURFACE(cells, given), check.expiry, check.strike)
      : cvs.REALIZED(cells, null, null, check.terms);
  expectWithin(await figureWith(settings), expected, tolerance);
  if (!misreadWith) return;
  const doubtful = await figureWith(misreadWith).catch((error) => error);
  if (!(doubtful instanceof cvs.CvsError)) expectWithin(doubtful, expected, tolerance);
});
