import { badInput } from "../../errors";
import type { OptionType } from "../../market/chain";
import type { Day } from "../../time/day";
import { type Cell, type Cells, isBlank, isErrorCell } from "../cells";
import { possibleDates } from "../dates";
import { isMissing, isPercentText, type NumberReader } from "../numbers";
import { type Entry, positive, type Readers, readTiming, type Timing } from "./entry";
import type { Findings } from "./findings";
import { type Column, optionType, readHeading } from "./headings";
import type { Leg } from "./legs";
import { type Section, STRIKE_ROLES } from "./sections";
import { type OptionSymbol, parseSymbol } from "./symbols";
import type { Fact } from "./titles";

type Row = readonly Cell[];

const at = (row: Row, column: Column | undefined): Cell | undefined => (column ? row[column.index] : undefined);

/** Whether a row describes options, even unreadably, as against being a title, a blank or a footer. */
function isData(row: Row, keys: readonly Column[], number: NumberReader): boolean {
  let filled = 0;
  let numbers = 0;
  for (const cell of row) {
    if (!isBlank(cell)) filled++;
    if (typeof cell === "number" && cell !== 0 && ++numbers === 3) return true;
  }
  // "Spot, 5000" under the table may have its number in the strike column.
  const labelled = numbers * 2 === filled && readHeading(row[0]) !== undefined && optionType(row[0]) === undefined;
  if (filled < 2 || labelled) return false;
  return (filled > 3 && numbers > 1) || keys.some(({ index }) => number(row[index]) || parseSymbol(row[index]));
}

export function dataRows(cells: Cells, { columns, start, end }: Section, number: NumberReader): number[] {
  const keys = columns.filter(({ role }) => role === "symbol" || STRIKE_ROLES.includes(role));
  const rows: number[] = [];
  for (let i = start; i < end; i++) if (isData(cells[i], keys, number)) rows.push(i);
  return rows;
}

/** The expiry and side that title rows give to the rows under them. */
export class Blocks {
  expiry?: Cell;
  side?: OptionType;
  private next = 0;

  constructor(private readonly facts: readonly Fact[]) {}

  moveTo(row: number): void {
    for (; this.next < this.facts.length && this.facts[this.next].row < row; this.next++) {
      const { subject, value } = this.facts[this.next];
      if (subject === "expiry") this.expiry = value;
      if (subject === "side") this.side = value as OptionType;
    }
  }
}

function memoised<T>(read: (cell: Cell | undefined) => T): (cell: Cell | undefined) => T {
  const known = new Map<Cell | undefined, T>();
  return (cell) => known.get(cell) ?? known.set(cell, read(cell)).get(cell)!;
}

function nameIn(cell: Cell | undefined): string | undefined {
  if (typeof cell !== "string" || isMissing(cell)) return undefined;
  const name = cell.normalize("NFKC").trim().toUpperCase();
  return name.replace(/^[\^$.]|\.$| (?:INDEX|EQUITY)$/g, "");
}

/** Turns the rows of one leg into entries. A symbol outranks the columns, since Excel never rewrites it. */
export class LegReader {
  private readonly strikeColumn: Column | undefined;
  private readonly name = memoised(nameIn);
  private readonly dates = memoised(possibleDates);
  private readonly expiryIn = memoised((cell) => readTiming(cell, undefined, this.read));
  private readonly termIn = memoised((cell) => readTiming(cell, this.leg.columns.term?.unit, this.read));
  private expiryAbove: Cell | undefined;

  /** `fillDown` is for a table that names each expiry once, on its first row, as merged cells do. */
  constructor(
    private readonly leg: Leg,
    private readonly fillDown: boolean,
    private readonly read: Readers,
    private readonly findings: Findings,
  ) {
    this.strikeColumn = leg.columns.strike ?? leg.columns.moneyness ?? leg.columns.forwardMoneyness;
  }

  entry(row: Row, index: number, blocks: Blocks): Entry | undefined {
    const { columns, low, high, holds } = this.leg;
    const { number, date } = this.read;
    const symbol = parseSymbol(at(row, columns.symbol));
    const timing = this.timing(row, symbol, blocks);
    const strikeCell = at(row, this.strikeColumn);
    const listed = number(strikeCell);
    const strike = symbol?.strike ?? listed;
    const bid = this.value(row[low.index]);
    const ask = this.value(row[high.index]);
    const type = this.type(row, symbol, blocks);
    if (holds === "vols" && listed !== undefined && listed < 0) throw relativeToAtm(index + 1, listed);
    if (isBlank(strikeCell) && !symbol && ask === 0) return undefined;
    if (!strike || strike < 0 || bid === undefined || ask === undefined) return void this.findings.drop("unreadable");
    if (symbol && listed && columns.strike && !near(listed, strike) && !near(listed, 1000 * strike)) {
      return void this.findings.drop("strike differs from symbol");
    }
    if (holds === "prices" && isPercentText(row[high.index])) throw pricesInPercent(index + 1);
    return {
      row: index + 1,
      strike,
      percentStrike: isPercentText(strikeCell),
      type,
      expiry: timing.expiry,
      term: timing.term,
      month: timing.month,
      root: this.name(symbol?.root ?? at(row, columns.root ?? columns.underlying)),
      regional: symbol?.regional,
      bid,
      ask,
      vol: holds === "vols" && bid > 0 && ask > 0 ? (bid + ask) / 2 : undefined,
      last: columns.last && positive(number(row[columns.last.index])),
      statedVol: holds === "prices" ? at(row, columns.vol) : undefined,
      percentVol: isPercentText(row[high.index]),
      quoteDate: columns.date && date(row[columns.date.index]),
      lastTrade: at(row, columns.lastTrade),
      quoteTime: at(row, columns.quoteTime),
      volume: columns.volume && this.value(row[columns.volume.index]),
      style: at(row, columns.style),
      spot: this.spot(row),
      forward: columns.forward && positive(number(row[columns.forward.index])),
      rate: at(row, columns.rate),
      dividend: at(row, columns.dividend),
    };
  }

  /** 0 for no value, and undefined for one that makes no sense. */
  private value(cell: Cell | undefined): number | undefined {
    if (typeof cell === "number" && cell >= 0 && cell < Infinity) return cell;
    const value = this.read.number(cell);
    const isError = isErrorCell(cell) || (typeof cell === "string" && cell.startsWith("#"));
    if (value === undefined) return isMissing(cell) && !isError ? 0 : undefined;
    return value >= 0 ? value : undefined;
  }

  private spot(row: Row): number | undefined {
    const { spot, spotBid, spotAsk } = this.leg.columns;
    if (spot) return positive(this.read.number(row[spot.index]));
    if (!spotBid || !spotAsk) return undefined;
    const [bid, ask] = [this.value(row[spotBid.index]), this.value(row[spotAsk.index])];
    return bid && ask ? (bid + ask) / 2 : undefined;
  }

  private type(row: Row, symbol: OptionSymbol | undefined, blocks: Blocks): OptionType | undefined {
    const { side, columns } = this.leg;
    return side ?? symbol?.type ?? (columns.type ? optionType(row[columns.type.index]) : blocks.side);
  }

  private timing(row: Row, symbol: OptionSymbol | undefined, blocks: Blocks): Timing {
    const { columns } = this.leg;
    const own = at(row, columns.expiry);
    const cell = this.fillDown && isBlank(own) ? this.expiryAbove : (this.expiryAbove = own);
    const term = columns.term && this.termIn(row[columns.term.index]);
    if (symbol) {
      this.compare(cell, symbol.expiry);
      return { expiry: symbol.expiry, term: term?.term };
    }
    const listed = this.expiryIn(columns.expiry ? cell : blocks.expiry);
    return term
      ? { expiry: listed.expiry ?? term.expiry, term: term.term ?? listed.term, month: listed.month ?? term.month }
      : listed;
  }

  /** Until 2015 a symbol carried the Saturday after the last trading day, so a day's difference is no fault. */
  private compare(cell: Cell | undefined, expiry: Day): void {
    const listed = this.dates(cell);
    if (listed.length > 0 && !listed.some((day) => Math.abs(day - expiry) <= 1)) {
      this.findings.warn("Some expiry dates differ from those in the option symbols. The symbols were believed.");
    }
  }
}

function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-4 * b;
}

export function relativeToAtm(row: number, strike: number): Error {
  return badInput(
    `chain: row ${row} has the strike ${strike}, which may be a log-moneyness, an offset or a delta. ` +
      "Give strikes as levels, or as shares of spot such as 90%.",
  );
}

function pricesInPercent(row: number): Error {
  return badInput(`chain: the price in row ${row} is a percentage. Give prices in currency, or head vols "IV".`);
}
