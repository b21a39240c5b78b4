import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  list: {
    display: "grid",
    gridTemplateColumns: "repeat(3, auto)",
    gap: "6px 8px",
    margin: 0,
    "& dt": {
      color: tokens.colorNeutralForeground3,
      fontSize: tokens.fontSizeBase200,
      lineHeight: tokens.lineHeightBase200,
    },
    "& dd": { margin: 0, fontWeight: tokens.fontWeightSemibold, overflowWrap: "anywhere" },
  },
});

export type Figure = readonly [label: string, value: string, meaning?: string];

export function Figures({ figures }: { readonly figures: readonly Figure[] }): ReactElement {
  return (
    <dl className={useStyles().list}>
      {figures.map(([label, value, meaning]) => (
        <div key={label} title={meaning}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
