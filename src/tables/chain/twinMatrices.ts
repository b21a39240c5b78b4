// Vols in one matrix, and in another of the same shape the strike of each.
import { type Cell, type Cells, isBlank } from "../cells";
import { dateReader } from "../dates";
import { isPercentText, type NumberReader } from "../numbers";
import { DAYS_PER_YEAR } from "../../time/day";
import { type Entry, positive, readTiming } from "./entry";
import { readHeading } from "./headings";
import { datesOf, type Listing } from "./listing";
import { isAxisValue, isTimeHeading } from "./matrixAxes";
import type { ChainSettings } from "./settings";
import { readTitles } from "./titles";

/** A row of expiries, and the rows of numbers with no label under it. */
interface Block {
  readonly header: number;
  readonly across: readonly number[];
  readonly rows: readonly number[];
}

export interface Twins {
  readonly vols: Block;
  readonly strikes: Block;
}

const ROWS_SEARCHED = 200;

function blockAt(cells: Cells, header: number, number: NumberReader): Block | undefined {
  const label = cells[header].findIndex((cell) => !isBlank(cell));
  if (!isTimeHeading(readHeading(cells[header][label]))) return undefined;
  const across = cells[header].flatMap((cell, i) => (i > label && isAxisValue(cell, number) ? [i] : []));
  const rows: number[] = [];
  const isBody = (row?: Cells[number]): boolean => !!row && isBlank(row[label]) && across.some((i) => number(row[i]));
  while (isBody(cells[header + 1 + rows.length])) rows.push(header + 1 + rows.length);
  return rows.length >= 3 ? { header, across, rows } : undefined;
}

/** The strikes are the one that rises down every column, at a greater pace than vols do. */
export function findTwins(cells: Cells, number: NumberReader): Twins | undefined {
  const blocks = cells.slice(0, ROWS_SEARCHED).flatMap((_, header) => blockAt(cells, header, number) ?? []);
  const shapeOf = ({ header, across, rows }: Block): string => `${rows.length} ${across.map((i) => cells[header][i])}`;
  if (blocks.length !== 2 || shapeOf(blocks[0]) !== shapeOf(blocks[1])) return undefined;
  const isTitled = ({ header }: Block): boolean => /strike/i.test(cells[header - 1]?.join() ?? "");
  const rises = ({ across, rows }: Block): boolean =>
    across.every((i) =>
      rows.slice(1).every((row) => !(number(cells[row][i])! <= number(cells[row - 1][i])!) || isBlank(cells[row][i])),
    );
  const rising = blocks.filter(rises);
  const [strikes, ...others] = rising.length > 1 ? rising.filter(isTitled) : rising;
  return strikes && others.length === 0 ? { strikes, vols: blocks.find((block) => block !== strikes)! } : undefined;
}

export function readTwins(
  cells: Cells,
  { vols, strikes }: Twins,
  number: NumberReader,
  { dateOrder }: ChainSettings,
): Listing {
  const isWide = (row: Cells[number]): boolean => vols.across.length > 1 && vols.across.every((i) => !isBlank(row[i]));
  const facts = readTitles(
    cells,
    cells.flatMap((row, i) => (isWide(row) || row.every(isBlank) ? [] : [i])),
    number,
  );
  const lineOf = (role: string): Cells[number] | undefined =>
    cells.find((row) => isWide(row) && readHeading(row.find((cell) => !isBlank(cell)))?.role === role);
  const [forwards, rates, years] = ["forward", "rate", "term"].map(lineOf);
  const times = vols.across.map((i): Cell => cells[vols.header][i]);
  const read = { number, date: dateReader([...datesOf(facts), ...times], dateOrder) };
  const entries = vols.across.flatMap((i, n) => {
    const timing = readTiming(times[n], undefined, read);
    // Years beside dates count back to the day of the quotes.
    const days = Math.round(DAYS_PER_YEAR * (number(years?.[i]) ?? 0));
    const term = timing.expiry !== undefined && days > 0 ? { count: days, unit: "D" as const } : timing.term;
    return vols.rows.flatMap((row, j): Entry[] => {
      const [cell, strikeCell] = [cells[row][i], cells[strikes.rows[j]][strikes.across[n]]];
      const [vol, strike] = [positive(number(cell)), positive(number(strikeCell))];
      const units = { percentVol: isPercentText(cell), percentStrike: isPercentText(strikeCell) };
      const carry = { forward: positive(number(forwards?.[i])), rate: rates?.[i] };
      return strike ? [{ row: row + 1, strike, vol, bid: 0, ask: 0, ...timing, term, ...units, ...carry }] : [];
    });
  });
  return { holds: "vols", entries, facts, read, strikeHeading: "strike" };
}
