// Several symbols in one table, one under another or taking turns.
import { badInput } from "../../errors";
import type { Day } from "../../time/day";
import { type Cell, isBlank } from "../cells";
import { possibleDates } from "../dates";
import { plainHeading, roleOf } from "./headings";
import { isNumberCell, type Layout, namedColumns } from "./layout";

type Close = { readonly line: number; readonly day: Day; readonly close?: number };

/** For each row, the symbol that it belongs to. */
type Labels = readonly (string | undefined)[];

/** The rows of the symbol that `column` names, and what is left of it to name a column by. */
export interface Choice {
  readonly symbols: readonly string[];
  readonly column?: string;
  readonly has: (row: number) => boolean;
}

const CODE_HEADING = /permno|permco|gvkey|cusip|sedol|symbol|ticker|code$|id$|代码|代碼|コード|코드/;
const MOST_NAMED = 12;

function repeatsDates({ rows, columns }: Layout): boolean {
  const dates = columns.find(({ role }) => role === "date");
  const cells = dates ? rows.map((row) => row[dates.index]).filter((cell) => possibleDates(cell).length > 0) : [];
  return new Set(cells).size < 0.9 * cells.length;
}

/** A symbol stands in a column, perhaps only on its first row, or alone on a row above its block. */
function labellings(layout: Layout): Labels[] {
  const { rows, columns, firstRow } = layout;
  const dates = columns.find(({ role }) => role === "date");
  if (!dates) return [];
  const isData = rows.map((row, i) => i >= firstRow && possibleDates(row[dates.index]).length > 0);
  const carriedDown = (labelOf: (row: readonly Cell[], i: number) => Cell | undefined): Labels => {
    let label: string | undefined;
    return rows.map((row, i) => {
      const cell = labelOf(row, i);
      return (label = isBlank(cell) || typeof cell === "object" ? label : String(cell).trim());
    });
  };
  const banners = carriedDown((row, i) => {
    const filled = isData[i] ? [] : row.filter((cell) => !isBlank(cell));
    return filled.length === 1 && typeof filled[0] === "string" && roleOf(filled[0]) !== "date" ? filled[0] : null;
  });
  const inColumns = columns
    .filter(({ role, headings, index }) => {
      const first = rows[firstRow][index];
      const isCode = headings.some(
        (heading) => CODE_HEADING.test(plainHeading(heading)) && !/bid$|mid$/i.test(heading),
      );
      return role !== "date" && !isBlank(first) && (isCode || (!isNumberCell(first) && /\p{L}/u.test(String(first))));
    })
    .slice(0, MOST_NAMED)
    .map(({ index }) => carriedDown((row, i) => (isData[i] ? row[index] : null)));
  const hasBlocks = new Set(banners.filter((_, i) => isData[i])).size > 1 && repeatsDates(layout);
  return hasBlocks ? [...inColumns, banners] : inColumns;
}

/** `wanted` is a symbol, perhaps with a heading or a second label after it, as in "MSFT Adj Close". */
export function chooseSymbol(layout: Layout, wanted: string | undefined): Choice {
  const everyRow = { symbols: [], column: wanted, has: (): boolean => true };
  if (wanted === undefined || (namedColumns(layout, wanted).length > 0 && !repeatsDates(layout))) return everyRow;
  const all = labellings(layout).map((labels) => ({ labels, distinct: [...new Set(labels)] }));
  const choose = (words: readonly string[]): Choice => {
    for (let count = words.length; count > 0; count--) {
      const name = words.slice(0, count).join(" ");
      for (const { labels, distinct } of all) {
        // BRK.B is not BRKB where a file has both.
        const symbol =
          distinct.find((label) => label?.toLowerCase() === name.toLowerCase()) ??
          distinct.find((label) => label && plainHeading(name) !== "" && plainHeading(label) === plainHeading(name));
        if (symbol === undefined) continue;
        const rest = choose(words.slice(count));
        return { ...rest, symbols: [symbol, ...rest.symbols], has: (row) => labels[row] === symbol && rest.has(row) };
      }
    }
    return { ...everyRow, column: words.join(" ") || undefined };
  };
  return choose(wanted.split(/\s+/, 12));
}

/** For a `column` that names nothing: the symbols that it could have named. */
export function symbolsIn(layout: Layout): string | undefined {
  const labels = labellings(layout).find((each) => new Set(each.slice(layout.firstRow)).size > 1);
  return labels && listed(labels.slice(layout.firstRow));
}

function listed(labels: Labels): string {
  const symbols = [...new Set(labels)].filter((label) => label !== undefined);
  return symbols.slice(0, MOST_NAMED).join(", ") + (symbols.length > MOST_NAMED ? ", …" : "");
}

/** Where many dates have several closes, and a label tells them apart. `entries` are in order of date. */
export function refuseStacked(name: string, layout: Layout, entries: readonly Close[], { symbols }: Choice): void {
  const clashes = entries.flatMap((entry, i) => {
    const before = entries[i - 1];
    return entry.day === before?.day && entry.close && before.close && entry.close !== before.close
      ? [[before.line - 1, entry.line - 1]]
      : [];
  });
  if (clashes.length < entries.length / 10) return;
  const telling = labellings(layout).filter(
    (each) => clashes.filter(([a, b]) => each[a] !== each[b]).length > clashes.length / 3,
  );
  // A ticker is handier than a number.
  const labels = telling.find((each) => /\p{L}/u.test(each[clashes[0][0]] ?? "")) ?? telling.at(0);
  if (!labels) return;
  const example = [...symbols, labels[clashes[0][0]] ?? labels[clashes[0][1]]].join(" ");
  throw badInput(
    `column: ${name} holds the closes of ${listed(entries.map(({ line }) => labels[line - 1]))}. Choose one, as in column=${example}.`,
    "column",
  );
}
