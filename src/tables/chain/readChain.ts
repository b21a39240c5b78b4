import { badInput, missingData } from "../../errors";
import type { Chain } from "../../market/chain";
import type { Cells } from "../cells";
import { numberReader } from "../numbers";
import { parseCorrections } from "./corrections";
import { readExercise } from "./exercise";
import { Findings } from "./findings";
import { type Listing, readListing } from "./listing";
import { readMatrix } from "./matrix";
import { findFrame } from "./matrixAxes";
import { placeMonths } from "./monthExpiries";
import { notAChain } from "./notAChain";
import { buildOptionChain } from "./optionChain";
import { tableOf } from "./prepare";
import { oneUnderlying } from "./roots";
import { findAnySections, isKey } from "./sections";
import type { ChainSettings } from "./settings";
import { readSource } from "./source";
import { settleDate, settleExpiries, withExpiries } from "./timing";
import { findTwins, readTwins } from "./twinMatrices";
import { buildVolGrid } from "./volGrid";

export type { ChainSettings };

function recognise(cells: Cells, settings: ChainSettings, findings: Findings): Listing {
  const number = numberReader(cells);
  const sections = findAnySections(cells, number, parseCorrections(settings.columns));
  if (sections.length > 0) {
    if (!sections[0].columns.some(isKey)) {
      throw badInput("columns: no column holds the strikes. Name one, as in columns=2:strike.", "columns");
    }
    return readListing(cells, sections, number, settings, findings);
  }
  const twins = findTwins(cells, number);
  if (twins) return readTwins(cells, twins, number, settings);
  const frame = findFrame(cells, number);
  if (frame) return readMatrix(cells, frame, number, settings, findings);
  throw notAChain(cells);
}

/** Reads an option chain or a vol grid from the cells of a file or a range. docs/data-formats.md has the rules. */
export function readChain(range: Cells, given: ChainSettings = {}): Chain {
  if (given.spot !== undefined && !(given.spot > 0 && Number.isFinite(given.spot))) {
    throw badInput(`spot: ${given.spot} is not a price. Give the level of the underlying.`, "spot");
  }
  const settings = { ...given, root: given.root?.trim().toUpperCase() };
  const findings = new Findings();
  const { cells, file } = tableOf(range, settings);
  const listing = recognise(cells, settings, findings);
  if (listing.entries.length === 0) {
    throw missingData(`chain: the table holds no options (${findings.summary()}). Select all of its rows.`);
  }
  const own = oneUnderlying(listing.entries, settings.root, findings);
  const { date, entries } = settleDate(listing, withExpiries(own, settings, file, findings), settings, file, findings);
  const source = { ...readSource(listing, entries, settings, findings), date };
  placeMonths(entries, source.underlying ?? settings.root ?? file?.underlying, date, findings);
  const timed = settleExpiries(entries, settings, findings);
  if (listing.holds === "vols") return buildVolGrid(listing, timed, source, settings, findings);
  const chain = buildOptionChain(listing, timed, source, settings, findings);
  const exercise = readExercise(timed, listing.facts, chain, file?.text, findings);
  return exercise ? { ...chain, exercise } : chain;
}
