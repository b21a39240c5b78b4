import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../src/tables/cells";
import { Section } from "../components/Section";
import { useSharedStyles } from "../components/styles";
import { twoPlaces, whole } from "../format";
import { PARTS, shownValue } from "./rowFormats";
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

/** TERMSHEET's rows in their parts, and the scenarios, as they will print. */
export function Preview({ rows }: { readonly rows: Table }): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const starts = rows.flatMap(([label], i) => (Object.hasOwn(PARTS, String(label)) ? [i] : []));
  const scenarios = scenariosOf(rows);
  return (
    <>
      {starts.map((start, part) => (
        <Section key={start} title={PARTS[String(rows[start][0])]}>
          <dl className={styles.list}>
            {rows.slice(start, starts[part + 1]).map((row, i) => (
              <div key={i} className={styles.row}>
                <dt>{row[0]}</dt>
                <dd className={styles.value}>{shownValue(row)}</dd>
                {row[2] && <dd className={shared.quiet}>{row[2]}</dd>}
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
