import { Button, Caption1, makeStyles, ProgressBar } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { RunStatus } from "./useRun";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "1fr auto", alignItems: "center", columnGap: "12px" },
  status: { display: "grid", rowGap: "4px" },
});

/** A bar with Cancel while the work runs. The one button then restarts it, so the keyboard's focus stays. */
export function RunProgress({ run, label }: { readonly run: RunStatus; readonly label: string }): ReactElement | null {
  const styles = useStyles();
  if (!run.isBusy && !run.isCancelled) return null;
  return (
    <div className={styles.row}>
      <div className={styles.status}>
        <Caption1 role="status">{run.isBusy ? `${label}…` : "Cancelled."}</Caption1>
        {run.isBusy && <ProgressBar aria-label={label} thickness="large" value={run.progress} />}
      </div>
      <Button size="small" onClick={run.isBusy ? run.cancel : run.restart}>
        {run.isBusy ? "Cancel" : "Run again"}
      </Button>
    </div>
  );
}
