import type { Contract } from "./contract";
import type { Position } from "./position";
import type { Close } from "./realized";

/** What a started trade has accrued by its last close. */
export interface Past {
  /** Σ w r², not annualized. */
  readonly variance: number;
  readonly returns: number;
  readonly daysInRange: number;
  /** The term sheet's Expected N. */
  readonly expectedDays: number;
  /** After a knock-out, the share of a corridor swap's fixed leg that had accrued. */
  readonly stoppedAt?: number;
  /** Of the corridor asset. */
  readonly firstClose: number;
  readonly lastClose: Close;
  /** Cash that has gone ex since the last close. */
  readonly dividend: number;
  /**
   * What the move from the last close to the market's spot is: today's return, as today's close is not in yet;
   * the start of tomorrow's; or nothing, as the trade is over.
   */
  readonly sinceClose: "today" | "tomorrow" | "nothing";
}

/** A position in a contract. Once it has started, `contract` covers only what is still to come. */
export interface Trade {
  readonly contract: Contract;
  readonly position: Position;
  readonly past?: Past;
}
