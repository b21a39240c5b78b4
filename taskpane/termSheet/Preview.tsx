import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { twoPlaces, whole } from "../format";
import type { TermSheetDraft } from "./draft";
import { shownValue } from "./rowFormats";
import { scenariosOf } from "./scenarios";

const useStyles = makeStyles({
  list: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  row: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)",
    columnGap: "8px",
    padding: "3px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    "& dt": { gridRow: "span 2" },
    "& dd": { margin: 0, gridColumn: 2, overflowWrap: "anywhere" },
  },
  value: { fontWeight: tokens.fontWeightSemibold },
});

/** The term sheet in its parts, and the scenarios, as they will print. */
export function Preview({ draft: { sheet, parts } }: { readonly draft: TermSheetDraft }): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const scenarios = scenariosOf(sheet);
  return (
    <>
      {parts.map(({ title, lines }) => (
        <Section key={title} title={title}>
          <dl className={styles.list}>
            {lines.map((line, i) => (
              <div key={i} className={styles.row}>
                <dt>{line.label}</dt>
                <dd className={styles.value}>{shownValue(line)}</dd>
                {line.note && <dd className={shared.quiet}>{line.note}</dd>}
              </div>
            ))}
          </dl>
        </Section>
      ))}
      <Section title="Scenarios at expiry" note={scenarios.note}>
        <table className={shared.table} aria-label="Scenarios">
          <thead>
            <tr>
              {scenarios.headings.map((heading) => (
                <th key={heading} scope="col" style={{ whiteSpace: "normal" }}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {scenarios.rows.map(([vol, ...amounts], row) => (
              <tr key={row}>
                <th scope="row">{twoPlaces(vol)}</th>
                {amounts.map((amount, i) => (
                  <td key={i}>{whole(amount)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Section>
    </>
  );
}
