import { refuseUnreplicable } from "../../engines/closedForm/pricer";
import type { Pricing } from "../../engines/engine";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import type { Contract, StruckTrade } from "../../product/contract";
import { POINTS_SQUARED, type Position } from "../../product/position";
import type { Trade } from "../../product/trade";
import { struck, withEngine } from "../pricing";
import {
  carryClaims,
  claimsToExpiry,
  dividendClaims,
  rangeClaims,
  reserves,
  stripClaim,
  stripHoldings,
} from "./claims";
import { ListedOptions } from "./listedOptions";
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
  const options = new ListedOptions(market, strikeStep);
  const discount = market.discount(contract.payment);
  const legsFor = (claims: readonly Claim[], leg: Leg["leg"], currency: number): Leg[] =>
    claims.flatMap((claim) => {
      const { years } = claim;
      const today: Leg = { leg: leg === "fixed" ? leg : "cash", years, quantity: 0, bid: 1, ask: 1 };
      const legs =
        years > 0
          ? span(market, claim, options.quotes(years), leg)
          : [{ ...today, quantity: claim.pays(market.forward(0)) }];
      // What is received early earns interest until the payment date, where all the cash is gathered.
      return legs.map((row) =>
        row.strike === undefined
          ? { ...row, years: contract.payment, quantity: row.quantity * currency, bid: discount, ask: discount }
          : { ...row, quantity: (row.quantity * currency * discount) / market.discount(years) },
      );
    });
  const holdings = stripHoldings(market, contract, options);
  const strips = holdings.map((holding) => stripClaim(market, contract, holding));
  const perVariance = currencyPerVariance(contract, position);
  const fixedLeg = -position.sign * position.varianceNotional * position.strike ** 2;
  const carry = [carryClaims, dividendClaims].flatMap((claims) => claims(market, contract, options, holdings));
  const reserve = reserves(market, contract);
  return netted([
    ...legsFor(strips, "strip", perVariance),
    ...legsFor([...carry, reserve.variance], "carry", perVariance),
    ...(contract.type === "conditional"
      ? legsFor([...rangeClaims(market, contract, options), reserve.time], "fixed", fixedLeg)
      : []),
  ]);
}

/** The strips bought to expiry, with their forward and cash, for one unit of accrued variance. */
export function stripLegs(market: Market, contract: Contract, strikeStep?: number): Leg[] {
  const options = new ListedOptions(market, strikeStep);
  return claimsToExpiry(market, contract, options).flatMap((claim) =>
    span(market, claim, options.quotes(claim.years), "strip"),
  );
}

export interface PayoffPoint {
  readonly level: number;
  /** Currency. */
  readonly listed: number;
  readonly ideal: number;
}

/** What the strips bought to expiry pay if the underlying ends at each level, beside a continuum of strikes. */
export function payoffProfile(
  market: Market,
  contract: Contract,
  position: Position,
  levels: readonly number[],
  strikeStep?: number,
): PayoffPoint[] {
  const claims = claimsToExpiry(market, contract, new ListedOptions(market, strikeStep));
  const legs = stripLegs(market, contract, strikeStep);
  const size = currencyPerVariance(contract, position);
  return levels.map((level) => ({
    level,
    listed: size * legs.reduce((total, leg) => total + legPayoff(leg, level), 0),
    ideal: size * claims.reduce((total, claim) => total + claim.pays(level), 0),
  }));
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
