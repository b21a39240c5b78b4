import { Caption1 } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { percent, twoPlaces, whole } from "../format";
import { errorLabel } from "../price/StrikeCard";
import { CrossVolChart } from "./CrossVolChart";
import { METHOD_NAMES } from "./inputs";
import { type Comparison, methodLabel, nameOf, type PricedSpread } from "./priceSpread";

export function SpreadCard({
  priced: { pair, cells, method, figures },
}: {
  readonly priced: PricedSpread;
}): ReactElement {
  const shared = useSharedStyles();
  const [own, other] = [nameOf(pair.corridor), nameOf(pair.variance)];
  return (
    <>
      <Headline
        label="Fair spread"
        figure={twoPlaces(figures.spread)}
        caption={`vol points, by ${methodLabel(cells, method).toLowerCase()}`}
      >
        <Figures
          figures={[
            ["Single-asset leg", twoPlaces(figures.ownLeg)],
            ["Two-asset leg", twoPlaces(figures.crossLeg)],
            ["Time in range", percent(figures.timeInRange), "The expected share of the period spent in the corridor"],
            ["Standard error", errorLabel(figures), "Of the spread, in vol points"],
            ["Paths", figures.paths > 0 ? whole(figures.paths) : "–"],
          ]}
        />
        <Caption1 className={shared.quiet}>
          The variance of {own} less that of {other}, both counted while {own} is in the corridor. No quanto adjustment
          is made.
        </Caption1>
      </Headline>
      {figures.warnings.map((warning, i) => (
        <Notice key={i} intent="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
}

interface Props {
  readonly priced: PricedSpread;
  readonly comparison: Comparison;
}

function MethodTable({ priced, comparison: { byMethod } }: Props): ReactElement {
  const shared = useSharedStyles();
  const spreads = byMethod.flatMap(([, { value }]) => (value ? [value.spread] : []));
  const gap = twoPlaces(Math.max(...spreads) - Math.min(...spreads));
  return (
    <Section
      title="Methods side by side"
      note={spreads.length > 1 ? `They differ by up to ${gap} vol points, which is model risk.` : undefined}
    >
      <table className={shared.table} aria-label="Spread by method">
        <thead>
          <tr>
            {["Method", "Two-asset", "Spread", "Std. error"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {byMethod.map(([method, { value }]) => (
            <tr key={method}>
              <th scope="row" style={{ whiteSpace: "normal" }}>
                {methodLabel(priced.cells, method)}
              </th>
              <td>{value ? twoPlaces(value.crossLeg) : "–"}</td>
              <td>{value ? twoPlaces(value.spread) : "–"}</td>
              <td>{value ? errorLabel(value) : "–"}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {byMethod.map(
        ([method, { problem }]) =>
          problem && (
            <Notice key={method} intent="warning" title={`${METHOD_NAMES[method]} gives no price`}>
              {problem.message}
            </Notice>
          ),
      )}
    </Section>
  );
}

export function ComparisonResults({ priced, comparison }: Props): ReactElement {
  const { crossVols } = comparison;
  return (
    <>
      <MethodTable priced={priced} comparison={comparison} />
      <Section
        title="Cross local variance"
        note={`As a vol at expiry, given the corridor asset's level, by ${METHOD_NAMES[priced.method].toLowerCase()}`}
      >
        {crossVols.problem && <Notice intent="error">{crossVols.problem.message}</Notice>}
        {crossVols.value && <CrossVolChart priced={priced} points={crossVols.value} />}
      </Section>
    </>
  );
}
