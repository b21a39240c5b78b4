// Text as people type it, or paste it from a chat or a term sheet.
import type { Cell } from "../cells";

const QUOTED = /^["'‘’‚“”„«»‹›]\s*([^"“”„«»]*?)\s*["'‘’“”«»‹›]$/;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const NONE =
  /^(?:none|no|nil|off|false|n\/?a|not applicable|unlimited|un(?:capped|bounded)|no (?:cap|floor|bound|limit)|-+)$/i;

export function unquoted(text: string): string {
  return text.replace(INVISIBLE, "").trim().replace(QUOTED, "$1");
}

/** Without quotes around it, and with a keyboard's dashes, apostrophes, digits and spaces. */
export function asTyped(cell: Cell): Cell {
  if (typeof cell !== "string") return cell;
  return unquoted(cell.normalize("NFKC"))
    .replace(/[‐-―−]/g, "-")
    .replace(/[‘’]/g, "'");
}

/** Case, spaces, dashes, underscores and British spelling do not matter in a key or a choice. */
export function plainName(text: string): string {
  return String(asTyped(text))
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/lis(?=e|ation)/g, "liz");
}

export function saysNone(cell: Cell): boolean {
  return cell === false || (typeof cell === "string" && NONE.test(String(asTyped(cell))));
}

/** From each plain name to what it stands for. A meaning's other names have commas between. */
export function byPlainName<Meaning extends string>(
  meanings: readonly Meaning[],
  otherNames: Partial<Record<Meaning, string>>,
): Map<string, Meaning> {
  const namesOf = (meaning: Meaning): string[] => [meaning, ...(otherNames[meaning]?.split(",") ?? [])];
  return new Map(meanings.flatMap((meaning) => namesOf(meaning).map((name) => [plainName(name), meaning])));
}
