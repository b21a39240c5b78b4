import { Button, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import type { Table } from "../../src/tables/cells";
import { Notice } from "../components/Notice";
import { problemOf } from "../outcome";
import { addSheets, enterAtSelection, overwrite, type Target } from "../workbook";
import { formulaOf } from "./examples";
import { exampleSheet } from "./exampleSheet";

const useStyles = makeStyles({ buttons: { display: "flex", flexWrap: "wrap", gap: "6px" } });

interface Step {
  readonly isWriting?: boolean;
  readonly occupied?: Target;
  readonly done?: string;
  readonly failure?: string;
}

/** Puts an example in the workbook. `result` is what it will spill. */
export function ExampleActions({ name, result }: { readonly name: string; readonly result: Table }): ReactElement {
  const styles = useStyles();
  const [{ isWriting, occupied, done, failure }, setStep] = useState<Step>({});
  const firstButton = useRef<HTMLButtonElement>(null);
  const [formula, rowCount, columnCount] = [formulaOf(name), result.length, result[0].length];

  const action = (work: () => Promise<Step>) => (): void => {
    // The question's own buttons are about to go, and the focus must not go with them.
    if (occupied) firstButton.current?.focus();
    setStep({ isWriting: true });
    work().then(setStep, (error) => setStep({ failure: problemOf(error).message }));
  };
  const atSelection = action(async () => {
    const target = await enterAtSelection(formula, rowCount, columnCount);
    return target.isOccupied ? { occupied: target } : { done: `Inserted in ${target.address}.` };
  });
  const inNewSheet = action(async () => {
    const [sheet] = await addSheets((taken) => [exampleSheet(name, columnCount, taken)]);
    return { done: `Added the sheet ${sheet}.` };
  });
  const over = (target: Target): (() => void) =>
    action(async () => {
      await overwrite(target, formula);
      return { done: `Inserted in ${target.address}.` };
    });

  return (
    <>
      <div className={styles.buttons}>
        <Button ref={firstButton} size="small" disabledFocusable={isWriting} onClick={atSelection}>
          Insert at selected cell
        </Button>
        <Button size="small" disabledFocusable={isWriting} onClick={inNewSheet}>
          Insert in a new sheet
        </Button>
      </div>
      {occupied && (
        <>
          <Notice intent="warning" title={`${occupied.address} is not empty`}>
            The example needs those cells. Overwriting them may not be undoable.
          </Notice>
          <div className={styles.buttons}>
            <Button size="small" appearance="primary" onClick={action(async () => ({}))}>
              Keep my cells
            </Button>
            <Button size="small" onClick={over(occupied)}>
              Overwrite
            </Button>
          </div>
        </>
      )}
      {done && <Notice intent="success">{done}</Notice>}
      {failure && (
        <Notice intent="error" title="Excel did not take the example">
          {failure}
        </Notice>
      )}
    </>
  );
}
