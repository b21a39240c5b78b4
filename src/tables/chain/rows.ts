import { badInput } from "../../errors";
import type { OptionType } from "../../market/chain";
import { type Day, dayOf, weekday } from "../../time/day";
import { type Cell, isBlank, isErrorCell } from "../cells";
import { possibleDates } from "../dates";
import { isMissing, isPercentText } from "../numbers";
import { type Entry, positive, type Readers, readTiming, type Timing } from "./entry";
import type { Findings } from "./findings";
import { cellOf, type Column, optionType } from "./headings";
import type { Leg } from "./legs";
import { type OptionSymbol, parseSymbol } from "./symbols";
import type { Blocks } from "./titles";

type Row = readonly Cell[];

/** Feeds mark a missing price with the largest whole number that they can hold. */
const NO_PRICE = 9e18;
const [SATURDAY, LAST_SATURDAY_EXPIRY] = [6, dayOf(2016, 2, 1)];

function memoised<T>(read: (cell: Cell | undefined) => T): (cell: Cell | undefined) => T {
  const known = new Map<Cell | undefined, T>();
  return (cell) => known.get(cell) ?? known.set(cell, read(cell)).get(cell)!;
}

function nameIn(cell: Cell | undefined): string | undefined {
  if (typeof cell !== "string" || isMissing(cell)) return undefined;
  const name = cell.normalize("NFKC").trim().toUpperCase();
  return name.replace(/^[\^$.]|\.$| (?:INDEX|EQUITY)$/g, "");
}

/** Turns the rows of one leg into entries. A symbol outranks the columns and their places, since Excel never rewrites it. */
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
    this.strikeColumn =
      leg.columns.strike ??
      leg.columns.moneyness ??
      leg.columns.forwardMoneyness ??
      (leg.holds === "vols" ? leg.columns.delta : undefined);
  }

  entry(row: Row, index: number, blocks: Blocks): Entry | undefined {
    const { columns, low, high, holds } = this.leg;
    const { number, date } = this.read;
    const symbol = parseSymbol(cellOf(row, columns.symbol));
    const timing = this.timing(row, symbol, blocks);
    const strikeCell = cellOf(row, this.strikeColumn);
    const listed = number(strikeCell);
    const delta = !symbol && this.strikeColumn?.role === "delta" ? listed : undefined;
    const strike = symbol?.strike ?? (delta ? 1 : listed);
    const bid = this.value(row[low.index]);
    const ask = this.value(row[high.index]);
    const type = this.type(row, symbol, blocks);
    if (holds === "vols" && !delta && listed !== undefined && listed < 0) throw relativeToAtm(index + 1, listed);
    if (isBlank(strikeCell) && !symbol && ask === 0) return undefined;
    if (!strike || strike < 0 || bid === undefined || ask === undefined) return void this.findings.drop("unreadable");
    if (symbol && listed && columns.strike && !near(listed, strike) && !near(listed, 1000 * strike)) {
      return void this.findings.drop("strike differs from symbol");
    }
    if (holds === "prices" && isPercentText(row[high.index])) throw pricesInPercent(index + 1);
    return {
      row: index + 1,
      strike,
      delta,
      percentStrike: isPercentText(strikeCell),
      type,
      typeWord: type ? undefined : cellOf(row, columns.type),
      expiry: timing.expiry,
      term: timing.term,
      month: timing.month,
      root: this.name(symbol?.root ?? cellOf(row, columns.root ?? columns.underlying)),
      underlying: this.name(
        cellOf(row, columns.underlying) ?? ((columns.symbol ?? columns.root) ? null : blocks.stated("underlying")),
      ),
      regional: symbol?.regional,
      bid,
      ask,
      vol: holds === "vols" && bid > 0 && ask > 0 ? (bid + ask) / 2 : undefined,
      last: columns.last && positive(number(row[columns.last.index])),
      statedVol: holds === "prices" ? cellOf(row, columns.vol) : undefined,
      percentVol: isPercentText(row[high.index]),
      quoteDate: columns.date && date(row[columns.date.index]),
      lastTrade: cellOf(row, columns.lastTrade),
      quoteTime: cellOf(row, columns.quoteTime),
      volume: columns.volume && this.value(row[columns.volume.index]),
      style: cellOf(row, columns.style),
      spot: this.spot(row),
      forward: positive(number(cellOf(row, columns.forward) ?? blocks.stated("ownForward", high.index))),
      rate: cellOf(row, columns.rate) ?? blocks.stated("ownRate", high.index) ?? undefined,
      dividend: cellOf(row, columns.dividend),
    };
  }

  /** 0 for no value, and undefined for one that makes no sense. */
  private value(cell: Cell | undefined): number | undefined {
    if (typeof cell === "number" && cell >= 0 && cell < Infinity) return cell < NO_PRICE ? cell : 0;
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
    const { side, columns, hasOwnSymbol } = this.leg;
    const stated = hasOwnSymbol ? (symbol?.type ?? side) : (side ?? symbol?.type);
    return stated ?? (columns.type ? optionType(cellOf(row, columns.type)) : (blocks.stated("side") as OptionType));
  }

  private timing(row: Row, symbol: OptionSymbol | undefined, blocks: Blocks): Timing {
    const { columns } = this.leg;
    const own = cellOf(row, columns.expiry);
    const cell = this.fillDown && isBlank(own) ? this.expiryAbove : (this.expiryAbove = own);
    const term = columns.term && this.termIn(row[columns.term.index]);
    const stated = columns.expiry ? cell : blocks.stated("expiry", this.leg.high.index);
    if (symbol) return { expiry: this.expiryOf(symbol, stated), term: term?.term };
    const listed = this.expiryIn(stated);
    return term
      ? { expiry: listed.expiry ?? term.expiry, term: term.term ?? listed.term, month: listed.month ?? term.month }
      : listed;
  }

  /** Until 2015 a symbol carried the Saturday after the last trading day. */
  private expiryOf({ expiry }: OptionSymbol, stated: Cell | undefined): Day {
    const listed = this.dates(stated);
    if (weekday(expiry) === SATURDAY && expiry < LAST_SATURDAY_EXPIRY)
      return listed.find((day) => day < expiry && day >= expiry - 2) ?? expiry - 1;
    if (this.leg.columns.expiry && listed.length > 0 && !listed.some((day) => Math.abs(day - expiry) <= 1)) {
      this.findings.warn("Some expiry dates differ from those in the option symbols. The symbols were believed.");
    }
    return expiry;
  }
}

function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-4 * b;
}

export function relativeToAtm(row: number, strike: number): Error {
  return badInput(
    `chain: row ${row} has the strike ${strike}, which may be a log-moneyness or an offset. ` +
      "Give strikes as levels, or as shares of spot such as 90%; or head them Delta, if they are.",
  );
}

function pricesInPercent(row: number): Error {
  return badInput(`chain: the price in row ${row} is a percentage. Give prices in currency, or head vols "IV".`);
}
