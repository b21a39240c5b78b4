import { badInput } from "../errors";
import { type Cell, type Cells, isErrorCell, quoted } from "./cells";

export type DecimalMark = "." | ",";
export type NumberReader = (cell: Cell | undefined) => number | undefined;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Thousands come in threes, or in India in twos before the last three. */
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}(?:(?:[, ']\d{3})+|(?:,\d{2})+,\d{3})(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?$/,
};
const NUMBER_LIKE = /^[-+−–($€£¥₹\d.,０-９][-+−–()$€£¥₹\d.,'’\s０-９．eE]*$/;
const CURRENCY = /^([+-]?)[$€£¥₹] ?| ?[$€£¥₹]$/;
const PERCENT = /\s*[%％]$/;
const PLAIN_PERCENT = /^(\d{1,4}(?:\.\d{1,11})?)%$/;
const PLACEHOLDER = /^(?:[-–—.]*|n\.?\/?a\.?|nan|null|none|<empty>|#.*)$/i;

/** Text as a number, given its decimal mark. It may have thousands separators and a currency sign, but no "%". */
export function numberWithMark(text: string, mark: DecimalMark): number | undefined {
  if (mark === "." && PLAIN.test(text)) return finite(Number(text));
  if (!NUMBER_LIKE.test(text)) return undefined;
  let digits = text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(CURRENCY, "$1");
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === "." ? /[, ']/g : /[. ']/g, "");
  else if (mark === "," && digits.includes(".")) return undefined;
  if (mark === ",") digits = digits.replace(",", ".");
  return PLAIN.test(digits) ? finite(Number(digits)) : undefined;
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

export function isPercentText(cell: Cell | undefined): boolean {
  return typeof cell === "string" && PERCENT.test(cell.trimEnd());
}

/** True for a cell that says "no value": a blank, 0, an error, or a vendor's "-" or "N/A". */
export function isMissing(cell: Cell | undefined): boolean {
  if (typeof cell === "string") return PLACEHOLDER.test(cell.trim());
  return cell === 0 || cell === null || cell === undefined || isErrorCell(cell);
}

/** The mark that this text can only be read with: "," for 2,5 and "." for 1,234.5, but neither for 1,234. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!text.includes(".") && !text.includes(",")) return undefined;
  const digits = text.trim().replace(PERCENT, "");
  const [point, comma] = [numberWithMark(digits, "."), numberWithMark(digits, ",")];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? "," : ".";
}

/** The decimal mark that the text cells show, or undefined if they show none or disagree. */
export function decimalMarkOf(rows: Cells): DecimalMark | undefined {
  const ENOUGH = 2000;
  const votes = { ".": 0, ",": 0 };
  for (const row of rows) {
    for (const cell of row) {
      const mark = typeof cell === "string" ? markShownBy(cell) : undefined;
      if (mark) votes[mark]++;
    }
    if (votes["."] + votes[","] > ENOUGH) break;
  }
  if (votes["."] > 4 * votes[","]) return ".";
  return votes[","] > 4 * votes["."] ? "," : undefined;
}

function readNumber(cell: Cell | undefined, markNearby: () => DecimalMark | undefined): number | undefined {
  if (typeof cell === "number") return finite(cell);
  if (typeof cell !== "string") return undefined;
  const percent = isPercentText(cell);
  const text = percent ? cell.trim().replace(PERCENT, "") : cell.trim();
  const [point, comma] = [numberWithMark(text, "."), numberWithMark(text, ",")];
  let value = point ?? comma;
  if (point !== undefined && comma !== undefined && point !== comma) {
    // No percentage here runs into the thousands.
    if (percent) value = text.includes(",") ? comma : point;
    else value = (markNearby() ?? loneMark(text, point, comma)) === "." ? point : comma;
  }
  return percent && value !== undefined ? Number((value / 100).toPrecision(15)) : value;
}

/** Excel joins a number to text without trailing zeros, so 100,000 has thousands; 2,125 could be either. */
function loneMark(text: string, point: number, comma: number): DecimalMark {
  if (!text.includes(",") || text.endsWith("0")) return ".";
  throw badInput(`${quoted(text)} could be ${point} or ${comma}. Write it as one of those, without the comma.`);
}

/** One typed value: 2.5, "2,5", "1,234.5" or "90%" (0.9). Throws for text such as "2,125", which reads two ways. */
export function parseNumber(cell: Cell | undefined): number | undefined {
  const percent = typeof cell === "string" && PLAIN_PERCENT.exec(cell);
  // A grid reads each of its bounds hundreds of times.
  return percent ? Number(`${percent[1]}e-2`) : readNumber(cell, () => undefined);
}

/** Like `parseNumber`, for the cells of one table, whose other text settles what "2,125" means. */
export function numberReader(rows: Cells): NumberReader {
  let settled: { mark?: DecimalMark } | undefined;
  const mark = (): DecimalMark | undefined => (settled ??= { mark: decimalMarkOf(rows) }).mark;
  return (cell) => readNumber(cell, mark);
}
