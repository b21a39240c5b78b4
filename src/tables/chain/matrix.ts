import { type Cell, type Cells, isBlank } from "../cells";
import { dateReader } from "../dates";
import { isMissing, isPercentText, type NumberReader } from "../numbers";
import { type Delta, lookLikeDeltas, parseDelta, refuseSpreads } from "./deltas";
import { type Entry, positive, readTiming } from "./entry";
import type { Findings } from "./findings";
import { type Heading, readHeading, type Role } from "./headings";
import { datesOf, type Listing } from "./listing";
import {
  cornerHeadings,
  expiriesRunDown,
  type Frame,
  isAtm,
  isAxisValue,
  isCarryHeading,
  isStrikeHeading,
  isTimeHeading,
} from "./matrixAxes";
import { relativeToAtm } from "./rows";
import type { ChainSettings } from "./settings";
import { readTitles } from "./titles";

/** A row or a column of the matrix: the cell that names it, and where it is. */
interface Line {
  readonly name: Cell;
  readonly index: number;
  readonly heading?: Heading;
}

const CARRY: readonly Role[] = ["forward", "rate", "dividend", "spot"];

function line(name: Cell | undefined, index: number): Line {
  return { name: name ?? null, index, heading: readHeading(name) };
}

/** The rows under the header that are keyed by a strike or a time, and any that are labelled as in "Forward". */
function linesDown(cells: Cells, { header, across, key }: Frame, number: NumberReader, findings: Findings): Line[] {
  const lines: Line[] = [];
  for (let index = 0; index < cells.length; index++) {
    const row = cells[index];
    if (across.every((i) => row[i] === cells[header][i])) continue;
    const found = line(row[key], index);
    const values = across.filter((i) => isAxisValue(row[i], number)).length;
    const wide = values > 1;
    const aside = wide && (isCarryHeading(found.heading) || isTimeHeading(found.heading));
    if (aside || (index > header && isAxisValue(row[key], number))) lines.push(found);
    else if (wide && index > header && !found.heading) findings.drop("unreadable", values);
  }
  return lines;
}

/** "ATM" is the middle of whichever scale the other strikes use, and has no place among levels. */
function atmIsShare(strikes: readonly Line[], number: NumberReader): boolean {
  return strikes.every(({ name }) => isAtm(name) || isPercentText(name) || number(name)! <= 300);
}

/** Reads vols laid out with expiries on one side and strikes on the other. */
export function readMatrix(
  cells: Cells,
  frame: Frame,
  number: NumberReader,
  settings: ChainSettings,
  findings: Findings,
): Listing {
  const top = cells[frame.header];
  const corner = top[frame.key];
  const rows = linesDown(cells, frame, number, findings);
  const columns = top.map(line);
  const inMatrix = new Set([frame.header, ...rows.map(({ index }) => index)]);
  const outside = cells.flatMap((row, i) => (inMatrix.has(i) || row.every(isBlank) ? [] : [i]));
  const facts = readTitles(cells, outside, number).filter(
    ({ label, row }) => label !== undefined || row < frame.header,
  );
  const titleCells = outside.filter((row) => row < frame.header).flatMap((row) => cells[row]);
  refuseSpreads([...top, ...cells.map((row) => row[frame.key] ?? null)]);

  const down = rows.filter(({ name }) => isAxisValue(name, number));
  const across = frame.across.map((i) => columns[i]);
  const names = (lines: readonly Line[]): Cell[] => lines.map(({ name }) => name);
  const timesDown = expiriesRunDown(names(down), names(across), corner, number, settings);
  const [times, strikes, sidelines] = timesDown ? [down, across, columns] : [across, down, rows];
  const cellAt = (time: Line, other: Line | undefined): Cell | undefined =>
    other && (timesDown ? cells[time.index][other.index] : cells[other.index][time.index]);

  const labels = [...cornerHeadings(corner), ...titleCells.map(readHeading)];
  const unit = labels.find((heading) => heading?.unit)?.unit;
  const [forward, rate, dividend, spot] = CARRY.map((role) => sidelines.find(({ heading }) => heading?.role === role));
  const stamp = columns.find(({ index }) => index === frame.stamp);
  const timeLines = timesDown
    ? columns.filter((each) => each.index === frame.key || (isTimeHeading(each.heading) && each !== stamp))
    : [line(corner, frame.header), ...rows.filter(({ heading }) => isTimeHeading(heading))];
  const timeCells = times.flatMap((time) => timeLines.map((each) => cellAt(time, each) ?? null));
  const stamps = stamp ? down.map(({ index }) => cells[index][stamp.index] ?? null) : [];
  const read = { number, date: dateReader([...datesOf(facts), ...timeCells, ...stamps], settings.dateOrder) };
  const atm = atmIsShare(strikes, number) ? 1 : undefined;

  const named = [corner, ...titleCells].find((cell) => typeof cell === "string" && /\bdeltas?\b|Δ/i.test(cell));
  const level = settings.spot ?? number(facts.find(({ subject }) => subject === "spot")?.value);
  const isByDelta =
    strikes.some(({ name }) => parseDelta(name)) ||
    (settings.strikes
      ? settings.strikes.endsWith("Delta")
      : !!named ||
        lookLikeDeltas(
          strikes.map(({ name }) => number(name) ?? 0),
          level,
        ));
  const side = /\b(call|put)/i.exec(String(named))?.[1].toLowerCase() as Delta["type"];
  const deltaOf = ({ name }: Line): Delta =>
    isByDelta ? (parseDelta(name) ?? { delta: number(name), type: side }) : {};

  const entries = times.flatMap((time) => {
    const timings = timeLines.map((each) => readTiming(cellAt(time, each), each.heading?.unit ?? unit, read));
    const { expiry, month } = timings.find((timing) => timing.expiry !== undefined) ?? {};
    const term = timings.find((timing) => timing.term !== undefined)?.term;
    return strikes.flatMap((strike): Entry[] => {
      const cell = cellAt(time, strike);
      const row = (timesDown ? time : strike).index + 1;
      const quoteDate = stamp && read.date(cells[row - 1][stamp.index]);
      const [place, vol] = [isByDelta ? 1 : isAtm(strike.name) ? atm : number(strike.name), positive(number(cell))];
      if (place !== undefined && place < 0) throw relativeToAtm(row, place);
      if (isMissing(cell)) return [];
      if (!place || vol === undefined) {
        findings.drop("unreadable");
        return [];
      }
      return [
        {
          row,
          strike: place,
          ...deltaOf(strike),
          percentStrike: isPercentText(strike.name) || isAtm(strike.name),
          expiry,
          month,
          term,
          quoteDate,
          bid: 0,
          ask: 0,
          vol,
          percentVol: isPercentText(cell),
          spot: positive(number(cellAt(time, spot))),
          forward: positive(number(cellAt(time, forward))),
          rate: cellAt(time, rate),
          dividend: cellAt(time, dividend),
        },
      ];
    });
  });
  const ofForward = strikes.some(({ name }) => /atmf/i.test(String(name)));
  return {
    holds: "vols",
    entries,
    facts,
    read,
    strikeHeading: ofForward
      ? "forwardMoneyness"
      : (labels.find((label) => isStrikeHeading(label) && label?.role !== "delta")?.role as Listing["strikeHeading"]),
    percentCarry: { rate: rate?.heading?.percent, dividend: dividend?.heading?.percent },
  };
}
