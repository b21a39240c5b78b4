// A corridor's payoff beside the plain swap's, at equal variance notional.
import type { Pricing } from "../engines/engine";
import { EVERYWHERE } from "../product/corridor";
import { capAt, type Payoff, refuseLowCap, settle } from "../product/payoff";
import { POINTS_SQUARED, type Position, positionAt } from "../product/position";
import type { Trade } from "../product/trade";
import { isAllowed } from "./guesswork";
import { atFairStrike, fairStrikes, resolved, struck } from "./pricing";

export interface PlainComparison {
  readonly payoff: Payoff;
  readonly corridor: Position;
  /** Absent where the plain swap would be guesswork. */
  readonly plain?: Position;
  /** The expected share of the days that count. */
  readonly share: number;
}

/** Vols are in points, and amounts in currency. Where nothing limits the loss, it and its vol are Infinity. */
export interface BreakEven extends Position {
  readonly worstLoss: number;
  /** The realized vol at which it loses the corridor's worst. NaN where there is none. */
  readonly equalLossVol: number;
}

export interface PayoffAtVol {
  readonly vol: number;
  readonly corridor: number;
  readonly plain?: number;
}

/** The usual curve has at most this many steps of a round size, up to twice the strike. */
const MOST_CURVE_STEPS = 24;

export async function compareWithPlain(given: Trade, pricing: Pricing, plainStrike?: number): Promise<PlainComparison> {
  const [{ position: corridor }] = await struck([given], pricing);
  const unbounded = { ...given, corridor: EVERYWHERE };
  const isPriced =
    plainStrike === undefined && isAllowed(resolved(unbounded, pricing), pricing.markets, pricing.settings);
  const strike = isPriced ? (await fairStrikes([unbounded], pricing))[0] : plainStrike;
  if (plainStrike !== undefined) refuseLowCap(given.payoff, plainStrike, "plainStrike");
  const { side, varianceNotional } = corridor;
  const isConditional = given.rules.type === "conditional";
  const share = isConditional ? (await atFairStrike([resolved(given, pricing)], pricing))[0].fixedShare : 1;
  const plain = strike === undefined ? undefined : positionAt(strike, { side, varianceNotional });
  return { payoff: given.payoff, corridor, plain, share };
}

/** Currency, if the vol over the days that count is `vol`, those are `share` of all, and so much of the fixed leg accrues. */
export function payoffAt(
  vol: number,
  position: Position,
  payoff: Payoff,
  share: number = 1,
  fixedShare: number = share,
): number {
  return settle({ variance: (share * vol ** 2) / POINTS_SQUARED, fixedShare }, position, payoff);
}

export function breakEvens({ payoff, corridor, plain }: PlainComparison): { corridor: BreakEven; plain?: BreakEven } {
  const worstVol = ({ strike, sign }: Position): number =>
    sign > 0 ? strike * (payoff.floor ?? 0) : (capAt(payoff, strike) ?? Infinity);
  const of = (position: Position): BreakEven => ({
    ...position,
    worstLoss: -payoffAt(worstVol(position), position, payoff),
    equalLossVol: Math.sqrt(position.strike ** 2 - corridor.strike ** 2 + worstVol(corridor) ** 2),
  });
  return { corridor: of(corridor), plain: plain && of(plain) };
}

export function payoffCurve(
  { payoff, corridor, plain, share }: PlainComparison,
  vols?: readonly number[],
): PayoffAtVol[] {
  const highest = 2 * Math.max(corridor.strike, plain?.strike ?? 0);
  const step = [0.5, 1, 2.5, 5, 10].find((size) => highest / size <= MOST_CURVE_STEPS) ?? 25;
  return (vols ?? Array.from({ length: Math.ceil(highest / step) + 1 }, (_, i) => i * step)).map((vol) => ({
    vol,
    corridor: payoffAt(vol, corridor, payoff, share),
    plain: plain && payoffAt(vol, plain, payoff),
  }));
}
