import { Caption1 } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Surface } from "../../src/market/surface";
import { sum } from "../../src/math/statistics";
import { Disclosure } from "../components/Disclosure";
import { Figures } from "../components/Figures";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { counted, dateLabel, percentAtLeast, price, whole } from "../format";
import type { LoadedMarket } from "./loadMarket";

function DroppedQuotes({ dropped }: Pick<Surface, "dropped">): ReactElement {
  const shared = useSharedStyles();
  const reasons = Object.entries(dropped).sort(([, a], [, b]) => b - a);
  if (reasons.length === 0) return <Caption1 className={shared.quiet}>No quote was dropped.</Caption1>;
  return (
    <Disclosure title={`${counted(sum(Object.values(dropped)), "quote")} dropped`} startsOpen>
      <table className={shared.table} aria-label="Dropped quotes by reason">
        <tbody>
          {reasons.map(([reason, count]) => (
            <tr key={reason}>
              <th scope="row" style={{ whiteSpace: "normal" }}>
                {reason.charAt(0).toUpperCase() + reason.slice(1)}
              </th>
              <td>{whole(count)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Disclosure>
  );
}

export function MarketSummary({ loaded: { surface, source } }: { readonly loaded: LoadedMarket }): ReactElement {
  const shared = useSharedStyles();
  const { underlying, date, spot, expiries, dropped, warnings, exercise } = surface;
  const quotes = sum(expiries.map((expiry) => expiry.quotes.length));
  const inside = sum(expiries.map((expiry) => expiry.inside * expiry.quotes.length));
  return (
    <Section title="What was read" note={`From ${source.name}`}>
      <Figures
        figures={[
          ["Underlying", underlying || "Unnamed"],
          ["Date", date === undefined ? "None" : dateLabel(date)],
          ["Spot", price(spot)],
          ["Expiries", whole(expiries.length)],
          ["Quotes used", quotes > 0 ? whole(quotes) : "Vol grid"],
          ["Fit in bid/ask", quotes > 0 ? percentAtLeast(inside / quotes) : "–"],
        ]}
      />
      {exercise && (
        <Caption1 className={shared.quiet}>
          Taken as {exercise.style === "american" ? "American" : "European"} options: {exercise.basis}.
        </Caption1>
      )}
      {warnings.length > 0 && (
        <Notice intent="warning">
          <div className={shared.stack}>
            {warnings.map((warning) => (
              <div key={warning}>{warning}</div>
            ))}
          </div>
        </Notice>
      )}
      <DroppedQuotes dropped={dropped} />
    </Section>
  );
}
