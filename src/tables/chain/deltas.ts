// Vols by delta: Black's, on the forward, with no adjustment for the premium.
import { badInput } from "../../errors";
import { normalQuantile } from "../../math/normal";
import type { Cell } from "../cells";
import type { Entry } from "./entry";
import type { Findings } from "./findings";
import type { ChainSettings } from "./settings";

/** "25P", "25D Call", "25Δ put", "25DC", or "P25dVol" and "Put 25 delta". */
const AFTER = /^(\d\d?(?:\.\d)?) ?(?:d|Δ|delta)? ?(p|c)(?:ut|all)?(?: ?(?:vol|iv))?$/i;
const BEFORE = /^(p|c)(?:ut|all)?[ _]?(\d\d?(?:\.\d)?)[ _]?(?:d|Δ|delta)(?:[ _]?(?:vol|iv))?$/i;
/** Where the table does not say whose. */
const UNSIDED = /^(\d\d?(?:\.\d)?) ?(?:Δ|delta)$/i;
const SPREAD = /^\d\d ?d? ?(?:rr|bf|fly|str)/i;

export type Delta = Pick<Entry, "delta" | "type">;

export function parseDelta(cell: Cell | undefined): Delta | undefined {
  if (typeof cell !== "string") return undefined;
  const text = cell.trim();
  const [after, before] = [AFTER.exec(text), BEFORE.exec(text)];
  const [size, side] = after ? [after[1], after[2]] : before ? [before[2], before[1]] : [UNSIDED.exec(text)?.[1]];
  if (size === undefined) return undefined;
  return { delta: Number(size) / 100, type: side === undefined ? undefined : /p/i.test(side) ? "put" : "call" };
}

export function refuseSpreads(labels: readonly Cell[]): void {
  if (!labels.some((cell) => typeof cell === "string" && SPREAD.test(cell.trim()))) return;
  throw badInput(
    "chain: the grid holds risk reversals and butterflies. Give the vols themselves, headed as in 25P and 25C.",
  );
}

/** Numbers such as 10, 25, 50, 75 and 90, which are no strikes of this underlying. */
export function lookLikeDeltas(axis: readonly number[], level: number | undefined): boolean {
  const whole = axis.some((value) => value > 1) ? 100 : 1;
  const isMirrored = axis.every((value) => axis.some((other) => Math.abs(value + other - whole) < 1e-9));
  const areStrikes = level !== undefined && level > 0.25 * whole && level < 0.75 * whole;
  return axis.length >= 3 && isMirrored && Math.min(...axis) <= 0.25 * whole && !areStrikes;
}

/** Gives each entry its strike, as a share of the forward. Its vol is a decimal. One with no delta is at the forward. */
export function strikesFromDeltas<Point extends Entry>(
  entries: readonly Point[],
  yearsOf: (entry: Point) => number,
  { strikes }: ChainSettings,
  findings: Findings,
): Point[] {
  const whole = entries.some(({ delta = 0 }) => Math.abs(delta) > 1) ? 100 : 1;
  const isSigned = entries.some(({ delta = 0 }) => delta < 0);
  const sided = entries.map((entry) => {
    const { delta, row } = entry;
    if (delta === undefined) return { ...entry, size: 0 };
    const stated = strikes === "callDelta" ? "call" : strikes === "putDelta" ? "put" : undefined;
    const type = entry.type ?? (isSigned ? (delta < 0 ? "put" : "call") : stated);
    if (type) return { ...entry, type, size: Math.abs(delta) / whole };
    throw badInput(
      `strikes: the grid is by delta, but ${delta} in row ${row} could be a call's or a put's. Set strikes=callDelta or strikes=putDelta.`,
      "strikes",
    );
  });
  // A table with both sides has each strike twice.
  const hasBoth = new Set(sided.filter(({ size }) => size > 0 && size < 0.5).map(({ type }) => type)).size > 1;
  const kept = findings.keep(
    sided,
    "in the money",
    ({ size, type }) => size < 1 && (!hasBoth || size < 0.5 || (size === 0.5 && type === "call")),
  );
  findings.warn("The deltas were read as Black's, on the forward, with no adjustment for the premium.");
  return kept.map((entry) => {
    const deviation = entry.vol! * Math.sqrt(yearsOf(entry));
    const d1 = entry.size === 0 ? deviation / 2 : (entry.type === "put" ? -1 : 1) * normalQuantile(entry.size);
    return { ...entry, type: undefined, strike: Math.exp(deviation * (deviation / 2 - d1)), percentStrike: true };
  });
}
