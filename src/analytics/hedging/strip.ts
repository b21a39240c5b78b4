import { refuseUnreplicable } from "../../engines/closedForm/pricer";
import type { Pricing } from "../../engines/engine";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { sum } from "../../math/statistics";
import type { Contract, StruckTrade } from "../../product/contract";
import { POINTS_SQUARED, type Position } from "../../product/position";
import type { Trade } from "../../product/trade";
import { struck, withEngine } from "../pricing";
import { Claims } from "./claims";
import { type Leg, legPayoff, netted } from "./portfolio";
import { type Claim, span } from "./span";

/** Currency on the payment date for one unit of accrued variance. */
export function currencyPerVariance({ annualizer }: Contract, position: Position): number {
  return position.sign * position.varianceNotional * POINTS_SQUARED * annualizer;
}

/**
 * The static portfolio that, with the delta hedge, pays the realized leg; and for a conditional swap, rows marked
 * `fixed` that pay minus its fixed leg. An unlisted date is held as a blend of the listed ones around it.
 */
export function replicatingPortfolio(
  market: Market,
  contract: Contract,
  position: Position,
  strikeStep?: number,
): Leg[] {
  const all = new Claims(market, contract, strikeStep);
  const discount = market.discount(contract.payment);
  const legsFor = (claims: readonly Claim[], leg: Leg["leg"], currency: number): Leg[] =>
    claims.flatMap((claim) => {
      const { years } = claim;
      const quantity = claim.pays(market.forward(0));
      const today: Leg = { leg: leg === "fixed" ? leg : "cash", years, quantity, bid: 1, ask: 1 };
      const legs = years > 0 ? span(market, claim, all.options.quotes(years), leg) : [today];
      // What is received early earns interest until the payment date, where all the cash is gathered.
      return legs.map((row) =>
        row.strike === undefined
          ? { ...row, years: contract.payment, quantity: row.quantity * currency, bid: discount, ask: discount }
          : { ...row, quantity: (row.quantity * currency * discount) / market.discount(years) },
      );
    });
  const perVariance = currencyPerVariance(contract, position);
  const fixedLeg = -position.sign * position.varianceNotional * position.strike ** 2;
  const strips = all.strips();
  all.options.reserve(strips.map(({ years }) => years));
  const carry = all.carry();
  all.options.reserve(carry.map(({ years }) => years));
  const fixed = contract.type === "conditional" ? legsFor(all.range(), "fixed", fixedLeg) : [];
  return netted([...legsFor(strips, "strip", perVariance), ...legsFor(carry, "carry", perVariance), ...fixed]);
}

/** The strips bought to expiry, for one unit of accrued variance. */
export interface Strip {
  /** With their forward and cash. */
  readonly legs: readonly Leg[];
  /** What they pay if the underlying ends at a level, and what a continuum of strikes would. */
  listed(level: number): number;
  ideal(level: number): number;
}

export function stripOf(market: Market, contract: Contract, strikeStep?: number): Strip {
  const all = new Claims(market, contract, strikeStep);
  const claims = all.strips(all.holdingsTo(contract.expiry));
  const legs = claims.flatMap((claim) => span(market, claim, all.options.quotes(claim.years), "strip"));
  const listed = (level: number): number => sum(legs.map((leg) => legPayoff(leg, level)));
  return { legs, listed, ideal: (level) => sum(claims.map(({ pays }) => pays(level))) };
}

/** Struck trades, of which options replicate each. */
export function replicable(trades: readonly Trade[], pricing: Pricing): Promise<StruckTrade[]> {
  for (const trade of trades) {
    refuseUnreplicable(withEngine(trade, pricing).contract);
    if (trade.corridorUnderlying === undefined) continue;
    throw badInput("corridorUnderlying: no options on one asset replicate a trade on two. Remove it.");
  }
  return struck(trades, pricing);
}
