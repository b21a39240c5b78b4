import { Button, Caption1, Field, Spinner, Textarea } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { counted } from "../format";
import { checkHost, type Finding, reportOf } from "./hostChecks";

export function SelfCheck(): ReactElement {
  const shared = useSharedStyles();
  const [{ isRunning, findings }, setRun] = useState<{ isRunning?: boolean; findings?: Finding[] }>({});
  const failed = findings?.filter(({ verdict }) => verdict === "FAILED") ?? [];
  const run = async (): Promise<void> => {
    setRun({ isRunning: true });
    setRun({ findings: await checkHost() });
  };
  return (
    <div className={shared.stack}>
      <Caption1 className={shared.quiet}>
        Tries a few formulas on a scratch sheet, and removes it. The report holds none of your data.
      </Caption1>
      <Button size="small" disabledFocusable={isRunning} onClick={() => void run()}>
        Run the self-check
      </Button>
      {isRunning && <Spinner size="tiny" label="Checking… (finish editing any cell)" />}
      {findings && failed.length === 0 && <Notice intent="success">None of {findings.length} checks failed.</Notice>}
      {failed.length > 0 && (
        <Notice intent="error" title={`${counted(failed.length, "check")} failed`}>
          {failed.map(({ name }) => name).join("; ")}.
        </Notice>
      )}
      {findings && (
        <Field label="Report to paste into a bug" size="small">
          <Textarea readOnly rows={10} value={reportOf(findings)} onFocus={({ target }) => target.select()} />
        </Field>
      )}
    </div>
  );
}
