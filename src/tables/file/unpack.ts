import { zipSync } from "fflate";
import type { ZipEntry } from "./archive";
import { refuseLargeTable, type UnpackedSize } from "./limits";

const IS_READ = /\.(?:xml|rels)$/i;
const IS_SHEET = /worksheets\/[^/]+\.xml$/i;
/** A row or a cell that has content. One that is only formatted closes at once. */
const ADDRESS = /<(?:\w+:)?(?:c|row) (?:[^<>]{0,200}? )?r=["']([A-Z]*)(\d+)["'][^<>]{0,500}?(\/?)>/g;
/** The same, with nothing in it, and the sheet's own claim of its size. The reader would make room for each. */
const EMPTY = /<(?:\w+:)?(?:dimension|row|c(?= (?:[^<>]{0,200}? )?r=))\b[^<>]{0,500}\/>/g;

function columnNumber(letters: string): number {
  let number = 0;
  for (let i = 0; i < letters.length; i++) number = 26 * number + letters.charCodeAt(i) - 64;
  return number;
}

/**
 * A workbook's XML parts, as an archive that is not compressed. Sizes are checked before anything is unpacked, and
 * the extent of the sheets before any cell is made: one stray cell at XFD1048576 would need 17 billion.
 */
export function unpackWithinLimits(
  entries: readonly ZipEntry[],
  fileName: string,
  unpacked: UnpackedSize,
): Uint8Array<ArrayBuffer> {
  const wanted = entries.filter(({ name }) => IS_READ.test(name));
  unpacked.add(wanted.reduce((sum, { size }) => sum + size, 0));
  const parts = Object.fromEntries(wanted.map((entry) => [entry.name, entry.unpack()]));
  let [above, width] = [0, 0];
  for (const name of Object.keys(parts).filter((path) => IS_SHEET.test(path))) {
    const xml = new TextDecoder().decode(parts[name]).replace(EMPTY, "");
    let height = 0;
    for (const [, letters, row] of xml.matchAll(ADDRESS)) {
      if (letters === "" && Number(row) <= 2 ** 20) continue;
      height = Math.max(height, Number(row));
      width = Math.max(width, columnNumber(letters));
      refuseLargeTable(fileName, above + height, width);
    }
    above += height;
    parts[name] = new TextEncoder().encode(xml);
  }
  return zipSync(parts, { level: 0 }) as Uint8Array<ArrayBuffer>;
}
