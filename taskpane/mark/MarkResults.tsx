import { Caption1, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Mark } from "../../src/analytics/mark";
import { isOver } from "../../src/product/contract";
import { GREEK_LABELS, namedGreeks } from "../../src/tables/riskTables";
import { DeltaChart } from "../charts/DeltaChart";
import { PathCharts } from "../charts/PathCharts";
import { Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { dateLabel, twoPlaces, whole } from "../format";
import { RunProgress } from "../price/RunProgress";
import type { MarkSlot } from "./useMark";

const useStyles = makeStyles({ figure: { fontWeight: tokens.fontWeightSemibold } });

function GreeksTable({ greeks }: Pick<Mark, "greeks">): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  return (
    <table className={shared.table} aria-label="Greeks">
      <tbody>
        {namedGreeks(greeks)
          .slice(1)
          .map(([name, figure]) => (
            <tr key={name}>
              <th scope="row">{GREEK_LABELS[name][0]}</th>
              <td>
                <span className={styles.figure}>{twoPlaces(figure)}</span>
              </td>
              <td className={shared.quiet} style={{ textAlign: "left", whiteSpace: "normal" }}>
                {GREEK_LABELS[name][1]}
              </td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function SimulationNote({ paths, standardError }: Mark["greeks"]): ReactElement {
  const error = standardError < 1 ? "under 1" : `of about ${whole(standardError)}`;
  return (
    <Caption1 className={useSharedStyles().quiet}>
      Simulated on {whole(paths)} paths, with a standard error {error} in the value. The Greeks use wide bumps, which
      smooth delta and gamma near a bound.
    </Caption1>
  );
}

function SoFar({ started, trade: { contract } }: Mark): ReactElement | null {
  const shared = useSharedStyles();
  if (!started) return null;
  const { past, path, warnings } = started;
  const last = path[path.length - 1];
  const realized = last.days === 0 ? "–" : twoPlaces(Math.sqrt((last.realized * past.expectedDays) / last.days));
  return (
    <Section title="So far" note={last.date === undefined ? undefined : `To the close of ${dateLabel(last.date)}`}>
      <Figures
        figures={[
          ["Days", `${whole(past.returns)} of ${whole(past.expectedDays)}`, "Returns so far, and Expected N"],
          ["In range", whole(past.daysInRange), "Days so far that count as inside the corridor"],
          ["Realized vol", realized, "In vol points, over the days so far: the figure to hold against the strike"],
          ["Realized leg", twoPlaces(last.realized), "Accrued so far, in squared vol points over Expected N"],
          ["Fixed leg", twoPlaces(last.fixed), "Accrued so far, in squared vol points over Expected N"],
        ]}
      />
      {warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
      {path.length > 1 && <PathCharts path={path} corridor={contract.corridor} />}
      {past.sinceClose === "today" && (
        <Caption1 className={shared.quiet}>
          The history has no close on the market's date, so the value also counts the move to spot as that day's return.
        </Caption1>
      )}
    </Section>
  );
}

interface Props {
  readonly mark: Mark;
  readonly deltas: MarkSlot["deltas"];
  readonly spot: number;
}

export function MarkResults({ mark, deltas, spot }: Props): ReactElement {
  const moveNote = mark.started ? "If spot moved there now, and that move accrued too" : "If spot moved there now";
  return (
    <>
      {mark.isGuesswork && (
        <Notice intent="warning" title="Extrapolated">
          Much of this value comes from beyond the quoted strikes or the last listed expiry. It is an estimate.
        </Notice>
      )}
      <Headline
        label="Value"
        figure={whole(mark.greeks.value)}
        caption={
          isOver(mark.trade)
            ? `to be paid: ${mark.trade.past?.stoppedAt !== undefined ? "knocked out" : "nothing more accrues"}`
            : "present value, in currency"
        }
      >
        <GreeksTable greeks={mark.greeks} />
        {mark.greeks.paths > 0 && <SimulationNote {...mark.greeks} />}
      </Headline>
      <SoFar {...mark} />
      {!isOver(mark.trade) && (
        <Section title="Delta against spot" note={`${moveNote}. The bounds and the strike stay.`}>
          <RunProgress run={deltas} label="Moving spot" />
          {deltas.outcome?.problem && <Notice intent="error">{deltas.outcome.problem.message}</Notice>}
          {deltas.outcome?.value && (
            <DeltaChart points={deltas.outcome.value} corridor={mark.trade.contract.corridor} spot={spot} />
          )}
        </Section>
      )}
    </>
  );
}
