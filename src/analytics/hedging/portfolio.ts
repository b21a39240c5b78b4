import type { OptionType } from "../../market/chain";

/** One row of a replicating portfolio. */
export interface Leg {
  /**
   * `strip`: the options that earn the variance. `carry`: options on earlier expiries, for the drift of spot.
   * `fixed`: what stands in for a conditional swap's fixed leg. `forward` and `cash`: the linear remainder.
   */
  readonly leg: "strip" | "carry" | "fixed" | "forward" | "cash";
  /** When it expires or pays. */
  readonly years: number;
  /** A forward's delivery price. Absent for cash. */
  readonly strike?: number;
  /** Absent for a forward and for cash. */
  readonly type?: OptionType;
  /** For the whole trade, on one unit of the underlying each; currency for cash. Negative is sold. */
  readonly quantity: number;
  /** Today's prices of one unit. */
  readonly bid: number;
  readonly ask: number;
  /** What early exercise adds to an American option's mid. It earns no variance. */
  readonly premium?: number;
}

/** Options in a listed contract, unless the terms say otherwise. */
export const USUAL_MULTIPLIER = 100;

export function contractsOf({ quantity }: Pick<Leg, "quantity">, multiplier: number = USUAL_MULTIPLIER): number {
  return quantity / multiplier;
}

export function midOf({ bid, ask }: Pick<Leg, "bid" | "ask">): number {
  return (bid + ask) / 2;
}

/** Today, and at mid unless `priceOf` says otherwise. */
export function costOf(legs: readonly Leg[], priceOf: (leg: Leg) => number = midOf): number {
  return legs.reduce((total, leg) => total + leg.quantity * priceOf(leg), 0);
}

/** What the leg pays if the underlying is at `level` on its date. */
export function legPayoff({ strike, type, quantity }: Leg, level: number): number {
  if (strike === undefined) return quantity;
  if (type === undefined) return quantity * (level - strike);
  return quantity * Math.max(type === "call" ? level - strike : strike - level, 0);
}

/** Adds up the rows of each instrument, drops those that cancel, and sorts by leg, date and strike. */
export function netted(legs: readonly Leg[]): Leg[] {
  const byInstrument = new Map<string, { leg: Leg; gross: number }>();
  for (const leg of legs) {
    const key = `${leg.leg} ${leg.years} ${leg.strike} ${leg.type}`;
    const held = byInstrument.get(key);
    byInstrument.set(key, {
      leg: { ...leg, quantity: leg.quantity + (held?.leg.quantity ?? 0) },
      gross: Math.abs(leg.quantity) + (held?.gross ?? 0),
    });
  }
  const order = ["strip", "carry", "fixed", "forward", "cash"];
  return [...byInstrument.values()]
    .filter(({ leg, gross }) => Math.abs(leg.quantity) > Math.max(1e-9 * gross, 1e-9))
    .map(({ leg }) => leg)
    .sort(
      (a, b) => order.indexOf(a.leg) - order.indexOf(b.leg) || a.years - b.years || (a.strike ?? 0) - (b.strike ?? 0),
    );
}
