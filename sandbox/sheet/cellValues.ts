import { CellValueType, getNumfmtParseValueFilter, type ICellData } from "@univerjs/presets";

export type CellValue = string | number | boolean;

export function isErrorValue(value: unknown): boolean {
  return typeof value === "string" && /^#(N\/A|DIV\/0!|NAME\?|(VALUE|REF|NUM|NULL|SPILL|CALC|ERROR)!)$/.test(value);
}

/** A value as Excel's `valueTypes` names it. */
export function valueType(value: CellValue): string {
  if (typeof value === "number") return "Double";
  if (typeof value === "boolean") return "Boolean";
  if (value === "") return "Empty";
  return isErrorValue(value) ? "Error" : "String";
}

/** A cell that holds exactly this value, whatever it looks like. */
function literalCell(value: CellValue): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (value === "") return { v: null };
  const looksNumeric = Number.isFinite(Number(value));
  return { v: value, t: looksNumeric ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** What Excel makes of a value that is typed, or written through Office.js, into a cell with this number format. */
export function typedCell(value: CellValue, numberFormat = "General"): ICellData {
  if (typeof value !== "string" || numberFormat === "@") return literalCell(value);
  if (value.startsWith("'")) return literalCell(value.slice(1));
  if (/^(true|false)$/i.test(value)) return literalCell(value.toLowerCase() === "true");

  const parsed = getNumfmtParseValueFilter(value);
  if (typeof parsed?.v === "number") {
    const takesFormat = parsed.z && numberFormat === "General";
    // Excel keeps 15 digits of what is typed, so 115% is 1.15 and not 1.1500000000000001.
    const number = Number(parsed.v.toPrecision(15));
    return { ...literalCell(number), ...(takesFormat && { s: { n: { pattern: parsed.z as string } } }) };
  }
  if (/^=./.test(value)) return { f: value };
  if (/^[+-].*\w/.test(value)) return { f: `=${value}` };
  return literalCell(value);
}
