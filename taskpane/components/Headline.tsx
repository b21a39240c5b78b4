import { Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useSharedStyles } from "./styles";

const useStyles = makeStyles({
  card: { padding: "10px 12px", borderRadius: tokens.borderRadiusLarge, background: tokens.colorNeutralBackground3 },
  headline: { display: "flex", alignItems: "baseline", columnGap: "8px", flexWrap: "wrap" },
  figure: {
    fontSize: tokens.fontSizeHero800,
    lineHeight: tokens.lineHeightHero700,
    fontWeight: tokens.fontWeightSemibold,
    color: tokens.colorBrandForeground1,
  },
});

interface Props {
  readonly label: string;
  readonly figure: string;
  readonly caption: string;
  readonly children: ReactNode;
}

/** A view's main figure, on a card with its details. */
export function Headline({ label, figure, caption, children }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  return (
    <div className={mergeClasses(shared.stack, styles.card)}>
      <div className={styles.headline}>
        <output className={styles.figure} aria-label={label}>
          {figure}
        </output>
        <Caption1>{caption}</Caption1>
      </div>
      {children}
    </div>
  );
}
