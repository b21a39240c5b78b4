import type { Contract } from "../product/contract";
import { boundsOf, EVERYWHERE, isBound } from "../product/corridor";
import { positionAt } from "../product/position";
import { CvsError } from "../errors";
import { dividendsIn } from "../market/cashDividends";
import type { Market } from "../market/market";
import { assess } from "../analytics/assessment";
import { quotedRange } from "../engines/closedForm/pricer";
import type { Table } from "../tables/cells";
import { shown } from "../tables/levels";
import { formatTerm, type Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";
import { strikeOf } from "./estimates/estimator";
import { guesswork } from "../analytics/guesswork";
import type { Estimate } from "./simulation/world";

const POINTS = "vol points";
const SQUARED = "squared vol points";

function inputRows(market: Market, contract: Contract, terms: Terms): Table {
  const isCounted = terms.days !== undefined || terms.calendar !== undefined;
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
    ["Expected N", isCounted ? contract.steps : "none", isCounted ? "" : "annualized by 1 / years"],
    ["Annualizer", contract.annualizer, "multiplies the sum of squared returns"],
    ["Cash dividends", dividendsIn(market, contract.start, expiry).length, `dividendAdjust=${contract.dividendAdjust}`],
    ["Cap", contract.cap ?? "none"],
    ["Floor", contract.floor ?? "none"],
    ["Knock-out", contract.knockOut ? boundsOf(contract.knockOut)[0] : "none"],
    ["Method", contract.method],
  ];
}

function simulationRows({ standardError, paths }: Estimate, replicatedStrike: number): Table {
  return [
    ["Standard error", standardError, POINTS],
    ["Paths", paths],
    ["Replicated strike", replicatedStrike, `${POINTS}, with no cap, floor or knock-out, as are the rows below`],
  ];
}

function priceRows(market: Market, contract: Contract, terms: Terms, simulated?: Estimate): Table {
  const price = assess(market, { ...contract, cap: undefined, floor: undefined, knockOut: undefined });
  const strike = simulated ? strikeOf(simulated) : price.strike;
  const side = (level: number | undefined): number | string =>
    level === undefined ? "none" : level + (strike - price.strike);
  const quoted = quotedRange(market, contract.expiry);
  const isPlainGuessed = !terms.extrapolate && guesswork(market, { ...contract, corridor: EVERYWHERE }) !== undefined;
  const plain = isPlainGuessed ? undefined : price.plainStrike;
  const spreadNote = price.bid === undefined ? "the market has no spreads" : `${POINTS}, across the options' spreads`;
  return [
    ["Strike", strike, POINTS],
    ["Bid", side(price.bid), spreadNote],
    ["Offer", side(price.offer), spreadNote],
    ...(simulated ? simulationRows(simulated, price.strike) : []),
    plain === undefined
      ? ["Plain variance", "none", "infinite, or mostly extrapolated"]
      : ["Plain variance", plain, `${POINTS}, with no bounds`],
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
    ...orWarning(() => {
      const position = positionAt(terms.strike ?? strike, terms);
      return [
        ["Vega notional", position.vegaNotional, `per vol point, ${terms.side ?? "long"}`],
        ["Variance notional", position.varianceNotional, "per squared vol point"],
      ];
    }),
  ];
}

/** EXPLAIN always answers, so what another function would refuse becomes a row. */
function orWarning(rows: () => Table): Table {
  try {
    return rows();
  } catch (error) {
    if (error instanceof CvsError) return [["Warning", error.message]];
    throw error;
  }
}

/** Rows of label, value and note. */
export function explanation(market: Market, contract: Contract, terms: Terms, simulated?: Estimate): Table {
  const doubt = guesswork(market, contract);
  return [
    ...inputRows(market, contract, terms),
    ...orWarning(() => priceRows(market, contract, terms, simulated)),
    ...[...(doubt ? [doubt] : []), ...market.warnings].map((warning) => ["Warning", warning]),
  ];
}
