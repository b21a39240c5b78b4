import type { Contract } from "../contract/contract";
import { isBound } from "../contract/corridor";
import { positionAt } from "../contract/position";
import { CvsError } from "../errors";
import type { Market } from "../market/market";
import { assess } from "../pricing/assessment";
import { quotedRange } from "../pricing/pricer";
import type { Table } from "../tables/cells";
import { shown } from "../tables/levels";
import type { Terms } from "../tables/terms/terms";
import { formatTime } from "../tables/times";
import { guesswork } from "./guesswork";

const POINTS = "vol points";
const SQUARED = "squared vol points";

function inputRows(market: Market, contract: Contract): Table {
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
  ];
}

function priceRows(market: Market, contract: Contract, terms: Terms): Table {
  const price = assess(market, contract);
  const quoted = quotedRange(market, contract.expiry);
  const spreadNote = price.bid === undefined ? "the market has no spreads" : `${POINTS}, across the options' spreads`;
  return [
    ["Strike", price.strike, POINTS],
    ["Bid", price.bid ?? "none", spreadNote],
    ["Offer", price.offer ?? "none", spreadNote],
    ["Plain variance", price.plainStrike, `${POINTS}, with no bounds`],
    ["Time in range", price.timeInRange, "share of the period"],
    ["Strip variance", price.stripVariance, SQUARED],
    ["Carry variance", price.carryVariance, SQUARED],
    ["Expected variance", price.variance, `${SQUARED}, strip plus carry`],
    ["Listed portfolio", price.listedStrike, `${POINTS}, STRIP at mid`],
    ["Grid cost", price.listedStrike - price.strike, `${POINTS}, the listed portfolio less the ideal`],
    ["Extrapolated share", price.extrapolatedShare, "of the variance, from beyond the quoted strikes"],
    ["Lowest quoted", isBound(quoted.lower) ? quoted.lower : "none"],
    ["Highest quoted", isBound(quoted.upper) ? quoted.upper : "none"],
    ...orWarning(() => {
      const position = positionAt(terms.strike ?? price.strike, terms);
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
export function explanation(market: Market, contract: Contract, terms: Terms): Table {
  const doubt = guesswork(market, contract);
  return [
    ...inputRows(market, contract),
    ...orWarning(() => priceRows(market, contract, terms)),
    ...[...(doubt ? [doubt] : []), ...market.warnings].map((warning) => ["Warning", warning]),
  ];
}
