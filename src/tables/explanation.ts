import { guesswork } from "../analytics/guesswork";
import type { Price } from "../analytics/price";
import { engineFor } from "../engines/choose";
import { quotedRange } from "../engines/closedForm/pricer";
import type { Engine, Pricing } from "../engines/engine";
import { asRefusal, CvsError, shown } from "../errors";
import { dividendsIn } from "../market/cashDividends";
import type { Market } from "../market/market";
import { levelsOf, marketFor } from "../market/markets";
import { pastUpTo } from "../product/ageing";
import { expectedDaysOf, type ResolvedTrade } from "../product/contract";
import { boundsOf, isBound } from "../product/corridor";
import { POINTS_SQUARED, positionAt, type StatedPosition } from "../product/position";
import { hasSchedule } from "../product/schedule";
import { formatTime } from "../time/time";
import type { Table } from "./cells";
import { formatTerm, type Terms } from "./terms/terms";

const POINTS = "vol points";
const SQUARED = "squared vol points";

function inputRows(market: Market, trade: ResolvedTrade, terms: Terms, engine: Engine): Table {
  const [{ contract }, isCounted] = [trade, hasSchedule(terms)];
  const { expiry, corridor, reference } = contract;
  const listing = market.listings.find(({ years }) => years === expiry);
  const listed = listing ? `listed ${listing.root ?? ""}`.trim() : "not listed: interpolated";
  const bound = (label: string, level: number): Table[number] =>
    isBound(level) ? [label, level, `${shown((100 * level) / reference, 5)}% of ${shown(reference)}`] : [label, "none"];
  return [
    ["Underlying", market.name || "unnamed"],
    ["Date", market.date === undefined ? "none" : formatTime(0, market.date)],
    ["Spot", market.spot],
    ["Expiry", formatTime(expiry, market.date), market.listings.length > 0 ? listed : ""],
    ["Years", expiry, "ACT/365"],
    ["Forward", market.forward(expiry)],
    ["Discount factor", market.discount(contract.payment)],
    bound("Lower", corridor.lower),
    bound("Upper", corridor.upper),
    ["Type", contract.type],
    ["Monitor", contract.monitor],
    ["Start", contract.start > 0 ? formatTime(contract.start, market.date) : "today"],
    ["Payment", formatTime(contract.payment, market.date)],
    ["Reference", reference],
    ["Weight", formatTerm(terms.weight ?? "variance")],
    ["Observe", contract.observe],
    ["Returns", contract.returns],
    ["Expected N", isCounted ? expectedDaysOf(trade) : "none", isCounted ? "" : "annualized by 1 / years"],
    ["Annualizer", contract.annualizer, "multiplies the sum of squared returns"],
    ["Cash dividends", dividendsIn(market, contract.start, expiry).length, `dividendAdjust=${contract.dividendAdjust}`],
    ["Cap", contract.payoff.cap ?? contract.payoff.capLevel ?? "none", contract.payoff.capLevel ? POINTS : ""],
    ["Floor", contract.payoff.floor ?? "none"],
    ["Knock-out", contract.knockOut ? boundsOf(contract.knockOut)[0] : "none"],
    ["Method", engine.name, terms.method && terms.method !== engine.name ? `method=${terms.method}` : ""],
  ];
}

function simulationRows({ standardError, paths, replicated }: Price): Table {
  return [
    ["Standard error", standardError, POINTS],
    ["Paths", paths],
    ["Replicated strike", replicated!.strike, `${POINTS}, with no cap, floor or knock-out, as are the rows below`],
  ];
}

function notionalRows(strike: number, stated: StatedPosition): Table {
  try {
    const { vegaNotional, varianceNotional, side } = positionAt(stated.strike ?? strike, stated);
    return [
      ["Vega notional", vegaNotional, `per vol point, ${side}`],
      ["Variance notional", varianceNotional, "per squared vol point"],
    ];
  } catch (error) {
    return [["Warning", asRefusal(error).message]];
  }
}

function priceRows(market: Market, { contract, position }: ResolvedTrade, found: Price): Table {
  const [{ strike, bid, offer }, price] = [found, found.replicated!];
  const quoted = quotedRange(market, contract.expiry);
  const spreadNote = bid === undefined ? "the market has no spreads" : `${POINTS}, across the options' spreads`;
  return [
    ["Strike", strike, POINTS],
    ["Bid", bid ?? "none", spreadNote],
    offer === undefined && bid !== undefined
      ? ["Offer", "none", "the options' spreads swallow the whole fixed leg"]
      : ["Offer", offer ?? "none", spreadNote],
    ...(found.paths > 0 ? simulationRows(found) : []),
    price.plainStrike === undefined
      ? ["Plain variance", "none", "infinite, or mostly extrapolated"]
      : ["Plain variance", price.plainStrike, `${POINTS}, with no bounds`],
    ["Time in range", price.timeInRange, "share of the period"],
    ["Strip variance", price.stripVariance, SQUARED],
    ["Carry variance", price.carryVariance, SQUARED],
    ["Convention variance", price.conventionVariance, `${SQUARED}, from daily observation and ex-dividend drops`],
    ["Expected variance", price.variance, `${SQUARED}, the sum of those three`],
    ["Listed portfolio", price.listedStrike, `${POINTS}, STRIP at mid`],
    ["Grid cost", price.listedStrike - price.strike, `${POINTS}, the listed portfolio less the ideal`],
    ["Extrapolated share", price.extrapolatedShare, "of the variance, from beyond the quoted strikes"],
    ["Lowest quoted", isBound(quoted.lower) ? quoted.lower : "none"],
    ["Highest quoted", isBound(quoted.upper) ? quoted.upper : "none"],
    ...notionalRows(strike, position),
  ];
}

/** No option replicates the move from an agreed level to spot, so the strike's parts leave it out. */
function openingRows(market: Market, { contract, past }: ResolvedTrade, { initialLevel }: Terms): Table {
  if (!past || initialLevel === undefined) return [];
  const variance = POINTS_SQUARED * contract.annualizer * pastUpTo(levelsOf([market]), contract, past).variance;
  return [["Opening variance", variance, `${SQUARED}, from initialLevel to spot: in the strike, and not in its parts`]];
}

/** Rows of label, value and note. It always answers, so a price that was refused becomes a row. */
export function explanation(trade: ResolvedTrade, pricing: Pricing, terms: Terms, price: Price | CvsError): Table {
  const { markets } = pricing;
  const [market, doubt] = [marketFor(trade.underlying, markets), guesswork(trade, markets)];
  return [
    ...inputRows(market, trade, terms, engineFor(trade, pricing)),
    ...(price instanceof CvsError ? [["Warning", price.message]] : priceRows(market, trade, price)),
    ...[...(doubt ? [doubt.message] : []), ...market.warnings].map((warning) => ["Warning", warning]),
    ...openingRows(market, trade, terms),
  ];
}
