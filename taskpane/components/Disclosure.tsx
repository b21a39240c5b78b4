import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";

const useStyles = makeStyles({
  summary: { cursor: "pointer", padding: "4px 0", fontSize: tokens.fontSizeBase200 },
  aside: { float: "right", paddingRight: "4px" },
});

interface Props {
  readonly title: string;
  /** Shown at the right of the title. */
  readonly aside?: string;
  readonly startsOpen?: boolean;
  readonly children: ReactNode;
}

/** Its content is drawn only while it is open. */
export function Disclosure({ title, aside, startsOpen = false, children }: Props): ReactElement {
  const styles = useStyles();
  const [isOpen, setIsOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary className={styles.summary}>
        {title} {aside && <span className={styles.aside}>{aside}</span>}
      </summary>
      {isOpen && children}
    </details>
  );
}
