// Unix times. One names an instant, and its date depends on where the market is.
import { type Day, dayOf, isWeekend } from "../time/day";
import type { Cell } from "./cells";

const [HOUR, DAY] = [3600, 86_400];
const FIRST_DAY = dayOf(1970, 1, 1);
/** 1979 to 2096, in seconds. So narrow a range tells the units apart, and none from a serial or a yyyymmdd. */
const [EARLIEST, LATEST] = [3e8, 4e9];
const PER_SECOND = [1, 1e3, 1e6, 1e9];
/** In hours: as far east as Sydney's midnight, and as far west as the end of New York's evening session. */
const [EAST, WEST] = [11, -4];

/** From seconds, milliseconds, microseconds or nanoseconds. */
export function epochSeconds(cell: Cell | undefined): number | undefined {
  const value = typeof cell === "string" && /^\s*\d{9,19}(?:\.\d+)?\s*$/.test(cell) ? Number(cell) : cell;
  if (typeof value !== "number" || value < EARLIEST) return undefined;
  const unit = PER_SECOND.find((each) => value >= EARLIEST * each && value < LATEST * each);
  return unit && value / unit;
}

/** `zone` is in hours ahead of UTC. Midnight UTC is how feeds write a plain date, so it stays on its day. */
export function epochDay(seconds: number, zone: number = 0): Day {
  return FIRST_DAY + Math.floor((seconds + (seconds % DAY === 0 ? 0 : zone * HOUR)) / DAY);
}

/**
 * UTC, unless that puts stamps on a weekend and another zone puts none there. Monday's midnight in Frankfurt or Tokyo
 * is on Sunday in UTC, and Friday evening in New York is on Saturday.
 */
export function zoneShownBy(cells: readonly Cell[]): number {
  const stamps = cells.flatMap((cell) => epochSeconds(cell) ?? []);
  const atWeekend = (zone: number): number[] => stamps.filter((stamp) => isWeekend(epochDay(stamp, zone)));
  const strays = atWeekend(0);
  if (strays.length === 0) return 0;
  // A day's bar is stamped on the hour or the half hour. A trade late on Sunday is not.
  const zones = strays.every((stamp) => stamp % (HOUR / 2) === 0) ? [EAST, WEST] : [WEST];
  return zones.find((zone) => atWeekend(zone).length === 0) ?? 0;
}
