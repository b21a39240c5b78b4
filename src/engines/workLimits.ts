// Work that is refused before it starts, as it would hold up a workbook. docs/limits.md states each limit.
import { badInput } from "../errors";
import { countPaid, FEWER_DIVIDENDS, refuseManyDividends, USUAL_DIVIDENDS } from "../market/cashDividends";
import type { Market } from "../market/market";

/** Each valuation integrates over the smile of every ex-date. Valuations times ex-dates, for a usual schedule and for a longer one. */
const [MOST_WITH_USUAL, MOST_WITH_MORE] = [25_000, 4000];
/** Each is a valuation on a market of its own. */
const [MOST_SCENARIOS, MOST_SIMULATED_SCENARIOS] = [2000, 500];

/** Before so many valuations on these markets, none of which runs past `expiry`. */
export function refuseHeavyDividends(markets: readonly Market[], expiry: number, valuations: number): void {
  for (const { cashDividends = [] } of markets) {
    const count = countPaid(cashDividends, expiry);
    refuseManyDividends(count);
    const most = count > USUAL_DIVIDENDS ? MOST_WITH_MORE : MOST_WITH_USUAL;
    if (count * valuations <= most) continue;
    throw badInput(
      `cashDividends: ${count} ex-dates times the ${valuations} valuations that this takes are over ${most}. ` +
        `Ask for fewer figures, or give fewer dividends. ${FEWER_DIVIDENDS}`,
    );
  }
}

export function refuseManyScenarios(count: number, isSimulated: boolean): void {
  const most = isSimulated ? MOST_SIMULATED_SCENARIOS : MOST_SCENARIOS;
  if (count <= most) return;
  throw badInput(
    `spotShift, volShift, skewShift: ${count} scenarios are over the ${most} that one call ` +
      `${isSimulated ? "simulates" : "values"}. Take wider steps, or split the grid.`,
  );
}
