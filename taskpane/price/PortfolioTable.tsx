import type { ReactElement } from "react";
import { contractsOf, costOf, type Leg } from "../../src/analytics/hedging/portfolio";
import { Disclosure } from "../components/Disclosure";
import { useSharedStyles } from "../components/styles";
import { price, timeLabel, twoPlaces, whole } from "../format";
import type { PricedTrade } from "./priceTrade";

const LEG_NAMES: Record<Leg["leg"], string> = {
  strip: "Strip",
  carry: "Carry",
  fixed: "Fixed leg",
  forward: "Forward",
  cash: "Cash",
};

function instrumentOf({ strike, type }: Leg): string {
  return strike === undefined ? "Cash" : `${price(strike)} ${type ?? "forward"}`;
}

function LegRows({
  title,
  legs,
  multiplier,
}: { readonly title: string } & Pick<PricedTrade, "legs" | "multiplier">): ReactElement {
  return (
    <table className={useSharedStyles().table} aria-label={title}>
      <thead>
        <tr>
          {["Instrument", "Contracts", "Bid", "Ask", "Cost"].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {legs.map((leg) => (
          <tr key={`${leg.strike} ${leg.type}`}>
            <th scope="row">{instrumentOf(leg)}</th>
            {[contractsOf(leg, multiplier), leg.bid, leg.ask].map((value, column) => (
              <td key={column}>{leg.strike === undefined ? "" : twoPlaces(value)}</td>
            ))}
            <td>{whole(costOf([leg]))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The rows of STRIP, by leg and expiry, each group with its cost. The strip starts open. */
export function PortfolioTable({ trade: { legs, market, multiplier } }: { readonly trade: PricedTrade }): ReactElement {
  const groups = new Map<string, Leg[]>();
  for (const leg of legs) {
    const title = `${LEG_NAMES[leg.leg]}, ${timeLabel(leg.years, market.date)}`;
    if (!groups.has(title)) groups.set(title, []);
    groups.get(title)!.push(leg);
  }
  return (
    <div>
      {[...groups].map(([title, rows]) => (
        <Disclosure key={title} title={title} aside={whole(costOf(rows))} startsOpen={rows[0].leg === "strip"}>
          <LegRows title={title} legs={rows} multiplier={multiplier} />
        </Disclosure>
      ))}
    </div>
  );
}
