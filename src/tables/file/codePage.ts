import { optionType, readHeading } from "../chain/headings";
import { roleOf } from "../history/headings";
import { monthNumber } from "../monthNames";

/** Of those that read equally well, the first is taken. */
const CODE_PAGES =
  `windows-1252 windows-1250 windows-1251 shift_jis gb18030 big5 euc-kr euc-jp windows-1254 windows-1253
  macintosh koi8-r ibm866 iso-8859-2`.split(/\s+/);
const SAMPLE_BYTES = 30_000;
const SAMPLE_FIELDS = 150;

/** Western text has its accented letters one or two at a time; Cyrillic has whole words of such bytes. */
function looksCyrillic(sample: Uint8Array): boolean {
  let run = 0;
  return sample.some((byte) => (run = byte >= 0xc0 ? run + 1 : 0) >= 4);
}

/** Only a known word counts that would not be known without its letters beyond ASCII. */
function isKnown(field: string): boolean {
  const means = (text: string): boolean =>
    readHeading(text) !== undefined ||
    optionType(text) !== undefined ||
    roleOf(text) !== undefined ||
    /\d ?[年년] ?\d/.test(text) ||
    text.split(/\P{L}+/u).some((word) => word.length > 2 && monthNumber(word) !== undefined);
  return means(field) && !means(field.replace(/\P{ASCII}/gu, "\u00fe"));
}

function knownWords(sample: Uint8Array, codePage: string): number {
  let text: string;
  try {
    text = new TextDecoder(codePage).decode(sample);
  } catch {
    // A runtime built without this code page.
    return -1;
  }
  const fields = new Set(text.split(/[,;:\t|"\r\n]/).filter((field) => /\P{ASCII}/u.test(field) && field.length < 60));
  return [...fields].slice(0, SAMPLE_FIELDS).filter((field) => isKnown(field.trim())).length;
}

/**
 * A legacy file does not name its code page, and is too short of text for statistics. So it is the one under which
 * most of its headings and month names are known. Digits and separators are the same in all of them.
 */
export function findCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const scores = CODE_PAGES.map((codePage) => knownWords(sample, codePage));
  const best = Math.max(...scores);
  if (best > 0) return CODE_PAGES[scores.indexOf(best)];
  return looksCyrillic(sample) ? "windows-1251" : "windows-1252";
}
