import { shown } from "../../src/errors";
import { boundsOf, isBound } from "../../src/product/corridor";
import { parseTenor } from "../../src/time/tenor";
import { price, timeLabel } from "../format";
import type { PricedTrade } from "./priceTrade";

/** As a desk says it: "SPX 6M 90%–110% corridor". */
export function describeTrade({ market, contract, cells, initialLevel, isGuesswork }: PricedTrade): string {
  const { corridor, reference, type } = contract;
  const tenor = parseTenor(cells.expiry);
  const [lower, upper] = [corridor.lower, corridor.upper].map((level, i) => {
    if (!isBound(level)) return undefined;
    return cells.boundFormats[i] === "level" ? price(level) : `${shown((100 * level) / reference, 5)}%`;
  });
  const oneSided = lower ? `${lower} up` : upper && `${upper} down`;
  const range = lower && upper ? `${lower}–${upper}` : oneSided;
  return [
    market.name,
    tenor ? `${tenor.count}${tenor.unit}` : timeLabel(contract.expiry, market.date),
    cells.terms.find(([key]) => key === "weight")?.[1],
    range ? `${range} ${type}` : "variance",
    contract.start > 0 && `from ${timeLabel(contract.start, market.date)}`,
    initialLevel !== undefined && `from ${price(initialLevel)}`,
    contract.payoff.cap !== undefined && `cap ${contract.payoff.cap}×`,
    contract.payoff.capLevel !== undefined && `cap at ${contract.payoff.capLevel}`,
    contract.payoff.floor !== undefined && `floor ${contract.payoff.floor}×`,
    contract.knockOut && `knock-out ${price(boundsOf(contract.knockOut)[0])}`,
    isGuesswork && "(extrapolated)",
  ]
    .filter(Boolean)
    .join(" ");
}
