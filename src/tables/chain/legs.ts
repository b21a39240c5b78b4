import { badInput } from "../../errors";
import type { OptionType } from "../../market/chain";
import { type Cells, quoted } from "../cells";
import { isMissing } from "../numbers";
import type { Findings } from "./findings";
import type { Column } from "./headings";
import type { Section } from "./sections";

/** The columns that describe one option of a row. A long table has one leg, and a side-by-side table two. */
export interface Leg {
  readonly side?: OptionType;
  /** Nothing names the side, so it is a guess for the prices to confirm. */
  readonly guessed: boolean;
  /** Its symbols are not shared with the other side. */
  readonly hasOwnSymbol?: boolean;
  readonly columns: Partial<Record<Column["role"], Column>>;
  /** Bid and ask, which are one column where there is one price; or the same for vols. */
  readonly low: Column;
  readonly high: Column;
  readonly holds: "prices" | "vols";
}

/** The best source of a value comes first. */
const SOURCES = [
  ["bid", "ask", "prices"],
  ["mid", "mid", "prices"],
  ["price", "price", "prices"],
  ["last", "last", "prices"],
  ["vol", "vol", "vols"],
  ["volOrVolume", "volOrVolume", "vols"],
  ["bidVol", "askVol", "vols"],
] as const;

export const SOURCE_ROLES: readonly Column["role"][] = SOURCES.flatMap(([low, high]) => [low, high]);

/** A role that is repeated belongs to the left leg for the first half of its columns, then to the right. */
function columnsOfLeg(all: readonly Column[], side: OptionType, left: boolean): Leg["columns"] {
  const columns: Leg["columns"] = {};
  for (const role of new Set(all.map((column) => column.role))) {
    const same = all.filter((column) => column.role === role);
    const open = same.filter((column) => column.side === undefined);
    const shared = role === "strike" || role === "expiry" ? same[0] : undefined;
    columns[role] = same.find((column) => column.side === side) ?? open[left ? 0 : open.length >> 1] ?? shared;
  }
  return columns;
}

/** `hasBanner`: a title over the table says whether its options are calls or puts. */
export function findLegs(cells: Cells, section: Section, hasBanner: boolean, findings: Findings): Leg[] {
  const all = section.columns;
  const having = (role: Column["role"]): Column[] => all.filter((column) => column.role === role);
  const filled = ({ index }: Column): boolean => {
    for (let row = section.start; row < section.end; row++) if (!isMissing(cells[row][index])) return true;
    return false;
  };
  const present = SOURCES.filter(([low, high]) => having(low).length > 0 && having(high).length > 0);
  const isChosen = ([low, high]: (typeof SOURCES)[number]): number =>
    Number([...having(low), ...having(high)].some(({ chosen }) => chosen));
  present.sort((a, b) => isChosen(b) - isChosen(a));
  const typed = hasBanner || all.some(({ role, side }) => role === "type" || role === "symbol" || side !== undefined);
  // With no sign of calls and puts, a lone price beside a vol is of no use, and may be the underlying's.
  const usable = present.filter(([, high, holds]) => typed || holds === "vols" || having(high).length > 1);
  // Beside prices, "Vol" is volume, so empty prices never give way to it.
  const kind = (usable[0] ?? present[0])?.[2];
  const source =
    usable.find(([, high, holds]) => holds === kind && having(high).some(filled)) ?? usable[0] ?? present[0];
  const halfPair = having("bid").length > 0 !== having("ask").length > 0;
  if (!source || (halfPair && source[2] === "vols")) {
    throw badInput(`chain: the header in row ${section.start} has no prices. It needs both Bid and Ask, or one Price.`);
  }
  const [low, high, holds] = source;

  const values = having(high);
  const named = values.find(({ side }) => side !== undefined)?.side;
  const aroundStrike = having("strike").some(({ index }) => index > values[0].index && index < values.at(-1)!.index);
  const oneOptionARow = having("type").length === 1 || (having("symbol").length === 1 && !aroundStrike);
  const paired = named !== undefined || (values.length > 1 && !oneOptionARow);
  if (!paired) {
    const columns: Leg["columns"] = Object.fromEntries(all.toReversed().map((column) => [column.role, column]));
    if (values.length > 1) {
      const heading = quoted(cells[section.start - 1]?.[values[0].index]);
      findings.warn(`The chain has more than one set of quotes. The first, with ${heading}, was read.`);
    }
    return [{ guessed: false, columns, low: columns[low]!, high: values[0], holds }];
  }
  const leftSide = values[0].side ?? having("symbol")[0]?.side;
  const sides: OptionType[] = leftSide === "put" ? ["put", "call"] : ["call", "put"];
  return sides.flatMap((side, i): Leg[] => {
    const columns = columnsOfLeg(all, side, i === 0);
    const [lowColumn, highColumn] = [columns[low], columns[high]];
    if (!lowColumn !== !highColumn) findings.warn(`The ${side}s lack a bid or an ask column, so they were not read.`);
    const [guessed, hasOwnSymbol] = [leftSide === undefined, having("symbol").length > 1];
    return lowColumn && highColumn
      ? [{ side, guessed, hasOwnSymbol, columns, low: lowColumn, high: highColumn, holds }]
      : [];
  });
}
