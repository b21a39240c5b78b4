import type { TermSheetLine } from "../../src/tables/termSheet";
import { twoPlaces, whole } from "../format";

interface Format {
  /** As Excel takes it. */
  readonly code: string;
  readonly show: (value: number) => string;
}

const upToFourPlaces = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 4 }).format;
const AMOUNT: Format = { code: "#,##0.00", show: twoPlaces };
const LEVEL: Format = { code: "#,##0.00##", show: upToFourPlaces };
const SHARE: Format = { code: "0.00##%", show: (share) => `${upToFourPlaces(100 * share)}%` };
const COUNT: Format = { code: "#,##0", show: whole };

export function formatOf({ unit }: TermSheetLine): Format {
  return unit ? { share: SHARE, count: COUNT, amount: AMOUNT }[unit] : LEVEL;
}

export function shownValue(line: TermSheetLine): string {
  return typeof line.value === "number" ? formatOf(line).show(line.value) : line.value;
}
