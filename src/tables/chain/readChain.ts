import { badInput, missingData } from "../../errors";
import type { Chain } from "../../market/chain";
import { type Cells, isBlank } from "../cells";
import { readDelimited } from "../file/delimited";
import { numberReader } from "../numbers";
import { Findings } from "./findings";
import { type Listing, readListing } from "./listing";
import { readMatrix } from "./matrix";
import { findFrame } from "./matrixAxes";
import { notAChain } from "./notAChain";
import { buildOptionChain } from "./optionChain";
import { oneUnderlying } from "./roots";
import { findBareSection, findSections } from "./sections";
import type { ChainSettings } from "./settings";
import { readSource } from "./source";
import { requireExpiries, settleDate, settleExpiries } from "./timing";
import { buildVolGrid } from "./volGrid";

export type { ChainSettings };

/** Excel leaves whole lines in one column when a file's separator is not the one of its own locale. */
function splitIfOneColumn(cells: Cells): Cells {
  const oneColumn = cells.every((row) => row.every((cell, i) => i === 0 || isBlank(cell)));
  if (!oneColumn || !cells.some(([cell]) => typeof cell === "string" && /[,;\t|].*[,;\t|]/.test(cell))) return cells;
  return readDelimited(cells.map(([cell]) => (isBlank(cell) ? "" : String(cell))).join("\n"), "chain");
}

function recognise(cells: Cells, settings: ChainSettings, findings: Findings): Listing {
  const number = numberReader(cells);
  const sections = findSections(cells, number);
  if (sections.length > 0) return readListing(cells, sections, number, settings, findings);
  const bare = findBareSection(cells, number);
  if (bare) {
    findings.warn(
      "The table has no header. Its columns were read as a strike, and a bid and ask for a call and a put.",
    );
    return readListing(cells, [bare], number, settings, findings);
  }
  const frame = findFrame(cells, number);
  if (frame) return readMatrix(cells, frame, number, settings, findings);
  throw notAChain(cells);
}

/** Reads an option chain or a vol grid from the cells of a file or a range. docs/data-formats.md has the rules. */
export function readChain(cells: Cells, given: ChainSettings = {}): Chain {
  if (given.spot !== undefined && !(given.spot > 0 && Number.isFinite(given.spot))) {
    throw badInput(`spot: ${given.spot} is not a price. Give the level of the underlying.`, "spot");
  }
  const settings = { ...given, root: given.root?.trim().toUpperCase() };
  const findings = new Findings();
  const used = cells.slice(0, cells.findLastIndex((row) => !row.every(isBlank)) + 1);
  const listing = recognise(splitIfOneColumn(used), settings, findings);
  if (listing.entries.length === 0) {
    throw missingData(`chain: the table holds no options (${findings.summary()}). Select all of its rows.`);
  }
  const own = oneUnderlying(listing.entries, settings.root, findings);
  requireExpiries(own, settings);
  const { date, entries } = settleDate(listing, own, settings, findings);
  const timed = settleExpiries(entries, settings, findings);
  const source = { ...readSource(listing, timed, settings, findings), date };
  return (listing.holds === "prices" ? buildOptionChain : buildVolGrid)(listing, timed, source, settings, findings);
}
