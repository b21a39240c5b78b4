import { WeakCache } from "../math/memo";
import { movedWithMoneyness, movedWithStrikes, rolledForward, shiftedVols } from "./bumps";
import { hasManyDividends } from "./cashDividends";
import type { Market } from "./market";

/** What stays fixed on a fitted surface when spot moves. A model moves by its own law. */
export type Dynamics = "sticky-strike" | "sticky-moneyness" | "local-vol";

/** The first `count` cells of a grid, by their rising centres: each strike of the first expiry, then of the next. */
export interface VolBuckets {
  readonly strikes: readonly number[];
  readonly expiries: readonly number[];
  readonly count: number;
}

/** A move of the market. The contract's bounds, reference and strike stay as they are. */
export interface Move {
  /** Spot is multiplied by this. */
  readonly ratio?: number;
  /** Decimals, added to the rate and to every implied vol. */
  readonly rate?: number;
  readonly vol?: number;
  /** Added to the vol of the 90% strike against that of the 100% strike. */
  readonly skew?: number;
  /** Only these rise by `vol`, and the others fall by it. */
  readonly buckets?: VolBuckets;
  /** Years that pass first, with spot unchanged. */
  readonly elapsed?: number;
}

/** The tilt stops growing at this multiple of spot. */
const FURTHEST_TILT = 2;
/** From the 90% strike to the 100% one. */
const SKEW_SPAN = 0.1;
const [lightMoves, heavyMoves] = [new WeakCache<Market>(16), new WeakCache<Market>(2)];

function remembered(market: Market, key: readonly unknown[], move: () => Market): Market {
  return (hasManyDividends(market) ? heavyMoves : lightMoves).get(market, key, move);
}

/** The share of a bump at x that the first `count` buckets have. It falls smoothly between two centres. */
function firstShare(centres: readonly number[], count: number, x: number): number {
  if (count === 0 || count === centres.length) return Math.sign(count);
  const along = Math.min(Math.max((x - centres[count - 1]) / (centres[count] - centres[count - 1]), 0), 1);
  return 1 - along * along * (3 - 2 * along);
}

function withVolMove(market: Market, { vol = 0, skew = 0, buckets }: Move): Market {
  if (buckets) {
    const { strikes, expiries, count } = buckets;
    const [column, row] = [Math.floor(count / strikes.length), count % strikes.length];
    const share = (t: number, strike: number): number => {
      const [before, through] = [column, column + Math.sign(row)].map((n) => firstShare(expiries, n, t));
      return before + (through - before) * firstShare(strikes, row, strike);
    };
    return shiftedVols(market, (t, strike) => vol * (2 * share(t, strike) - 1), [...strikes]);
  }
  if (vol === 0 && skew === 0) return market;
  return remembered(market, ["vol", vol, skew], () =>
    shiftedVols(market, (_, strike) => vol + (skew / SKEW_SPAN) * (1 - Math.min(strike / market.spot, FURTHEST_TILT))),
  );
}

/** Under local-vol dynamics only its forwards and discount factors hold. */
function withSpotMove(market: Market, ratio: number, rate: number, dynamics: Dynamics): Market {
  if (ratio === 1 && rate === 0) return market;
  const move = dynamics === "sticky-strike" ? movedWithStrikes : movedWithMoneyness;
  const moved = (): Market => market.moved?.(market.spot * ratio, rate) ?? move(market, ratio, rate);
  return remembered(market, [dynamics, ratio, rate], moved);
}

function withTimePassed(market: Market, elapsed: number): Market {
  if (elapsed === 0 || (market.moved && !market.later)) return market;
  return remembered(market, ["time", elapsed], () => market.later?.(elapsed) ?? rolledForward(market, elapsed));
}

/** The market after the move, with its vols tied to their strikes or to their moneyness. */
export function marketAfter(market: Market, move: Move, dynamics: Dynamics = "sticky-strike"): Market {
  const { ratio = 1, rate = 0, elapsed = 0 } = move;
  return withVolMove(withSpotMove(withTimePassed(market, elapsed), ratio, rate, dynamics), move);
}

/** Whether spot or the rate moves under a fitted surface's local vol, where its smiles no longer hold. */
export function keepsLocalVol(market: Market, { ratio, rate }: Move, dynamics: Dynamics | undefined): boolean {
  return dynamics === "local-vol" && !market.moved && (ratio !== undefined || rate !== undefined);
}
