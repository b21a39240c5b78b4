import { Caption1, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Mark } from "../../src/analytics/mark";
import { DeltaChart } from "../charts/DeltaChart";
import { PathCharts } from "../charts/PathCharts";
import { Figures } from "../components/Figures";
import { Headline } from "../components/Headline";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { dateLabel, twoPlaces, whole } from "../format";

import type { MarkSlot } from "./useMark";

const useStyles = makeStyles({ figure: { fontWeight: tokens.fontWeightSemibold } });

function GreeksTable({ greeks }: Pick<Mark, "greeks">): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  return (
    <table className={shared.table} aria-label="Greeks">
      <tbody>
        {greeks.slice(1).map(([label, figure, unit]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td>
              <span className={styles.figure}>{twoPlaces(Number(figure))}</span>
            </td>
            <td className={shared.quiet} style={{ textAlign: "left", whiteSpace: "normal" }}>
              {unit}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SimulationNote({ paths, valueError }: NonNullable<Mark["simulated"]>): ReactElement {
  return (
    <Caption1 className={useSharedStyles().quiet}>
      Simulated on {whole(paths)} paths
      {valueError !== undefined && `, with a standard error of about ${whole(valueError)} in the value`}. Delta against
      spot is not drawn, as each level would need its own runs.
    </Caption1>
  );
}

function SoFar({ mark: { started, corridor, isConditional } }: { readonly mark: Mark }): ReactElement | null {
  const shared = useSharedStyles();
  if (!started) return null;
  const { past, path, warnings } = started;
  const last = path[path.length - 1];
  const counted = isConditional ? past.daysInRange : past.returns;
  const realized = counted === 0 ? "–" : twoPlaces(Math.sqrt((last.realized * past.expectedDays) / counted));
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
      {path.length > 1 && <PathCharts path={path} corridor={corridor} />}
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
        figure={whole(Number(mark.greeks[0][1]))}
        caption={
          mark.isOver
            ? `to be paid: ${mark.isKnockedOut ? "knocked out" : "nothing more accrues"}`
            : "present value, in currency"
        }
      >
        <GreeksTable greeks={mark.greeks} />
        {mark.simulated && <SimulationNote {...mark.simulated} />}
      </Headline>
      <SoFar mark={mark} />
      {!mark.isOver && !mark.simulated && (
        <Section title="Delta against spot" note={`${moveNote}. The bounds and the strike stay.`}>
          {!deltas && <Spinner size="small" label="Moving spot…" />}
          {deltas?.problem && <Notice intent="error">{deltas.problem.message}</Notice>}
          {deltas?.value && <DeltaChart points={deltas.value} corridor={mark.corridor} spot={spot} />}
        </Section>
      )}
    </>
  );
}
