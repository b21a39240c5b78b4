import { Button, Caption1, makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { Notice } from "./components/Notice";
import { useSharedStyles } from "./components/styles";
import { type Outcome, problemOf } from "./outcome";
import type { SheetPlan } from "./sheets/plan";
import { addSheets } from "./workbook";

const useStyles = makeStyles({
  bar: {
    padding: "8px 12px",
    rowGap: "6px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    background: tokens.colorNeutralBackground2,
  },
  quote: { display: "flex", justifyContent: "space-between", alignItems: "baseline", columnGap: "8px" },
});

/** What a view offers to write to the workbook. */
export interface Insertion {
  readonly caption: string;
  /** Absent while there is no result to write. */
  readonly result?: {
    /** A report of an insert is shown for as long as this stays the same object. */
    readonly subject: object;
    readonly figure: string;
    readonly sheets: (takenNames: string[]) => SheetPlan[];
  };
}

/** Under every view: the trade with its main figure, and the button that writes it to the workbook. */
export function InsertBar({ caption, result }: Insertion): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const [isWriting, setIsWriting] = useState(false);
  const [last, setLast] = useState<{ subject?: object; outcome: Outcome<string[]> }>();
  // A report goes once the trade changes, but a failure must be seen even if it changed during the write.
  const latest = useRef(result?.subject);
  latest.current = result?.subject;

  async function insert({ subject, sheets }: NonNullable<Insertion["result"]>): Promise<void> {
    setIsWriting(true);
    setLast(undefined);
    const outcome: Outcome<string[]> = await addSheets(sheets).then(
      (value) => ({ value }),
      (error) => ({ problem: problemOf(error) }),
    );
    setLast({ subject: outcome.problem ? latest.current : subject, outcome });
    setIsWriting(false);
  }

  const outcome = last?.subject === result?.subject ? last?.outcome : undefined;
  const [added, problem] = [outcome?.value, outcome?.problem];
  return (
    <footer className={mergeClasses(shared.stack, styles.bar)}>
      {added && <Notice intent="success">Added the sheets {added.join(", ")}.</Notice>}
      {problem && (
        <Notice intent="error" title="Excel did not take the new sheets">
          {problem.message} Your own cells are unchanged. Check that the workbook is not protected or read-only.
        </Notice>
      )}
      <div className={styles.quote}>
        <Caption1 className={shared.quiet}>{caption}</Caption1>
        {result && <strong>{result.figure}</strong>}
      </div>
      <Button
        appearance="primary"
        disabledFocusable={!result || isWriting}
        icon={isWriting ? <Spinner size="extra-tiny" aria-hidden /> : undefined}
        onClick={() => result && void insert(result)}
      >
        {isWriting ? "Writing… (finish editing any cell)" : "Insert in new sheets"}
      </Button>
    </footer>
  );
}
