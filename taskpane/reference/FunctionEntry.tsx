import { Caption1, Caption1Strong, makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { workerRunner } from "../../functions/workerPool";
import type { Table } from "../../src/tables/cells";
import { Notice } from "../components/Notice";
import { useSharedStyles } from "../components/styles";
import { useOutcome } from "../useOutcome";
import { type FunctionHelp, signature } from "./catalogue";
import { ExampleActions } from "./ExampleActions";
import { EXAMPLES, formulaOf, runExample } from "./examples";
import { preview } from "./preview";

const useStyles = makeStyles({
  entry: { borderBottom: `1px solid ${tokens.colorNeutralStroke3}`, fontSize: tokens.fontSizeBase200 },
  summary: { cursor: "pointer", padding: "4px 0", lineHeight: tokens.lineHeightBase200 },
  body: { paddingBottom: "10px", lineHeight: tokens.lineHeightBase200 },
  code: {
    padding: "6px",
    fontFamily: tokens.fontFamilyMonospace,
    overflowWrap: "anywhere",
    background: tokens.colorNeutralBackground3,
    borderRadius: tokens.borderRadiusMedium,
  },
  parameters: { margin: 0, "& dt": { fontWeight: tokens.fontWeightSemibold }, "& dd": { margin: "0 0 4px 12px" } },
  result: { overflowX: "auto", "& td:first-child": { textAlign: "left" } },
});

function Result({ name, result }: { readonly name: string; readonly result: Table }): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const { rows, size } = preview(result);
  return (
    <>
      <Caption1 className={shared.quiet}>{size ? `Returns ${size}, starting:` : "Returns:"}</Caption1>
      <div className={styles.result} role="region" aria-label={`Result of ${name}`} tabIndex={0}>
        <table className={shared.table}>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i}>
                {row.map((cell, j) => (
                  <td key={j}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

function Example({ name }: { readonly name: string }): ReactElement {
  const styles = useStyles();
  const outcome = useOutcome(
    useCallback((signal: AbortSignal) => runExample({ runner: workerRunner, signal }, name), [name]),
  );
  return (
    <>
      <Caption1Strong>Example: {EXAMPLES[name].about}</Caption1Strong>
      <code className={styles.code}>{formulaOf(name)}</code>
      {!outcome && <Spinner size="tiny" label="Calculating the example…" />}
      {outcome?.problem && <Notice intent="error">{outcome.problem.message}</Notice>}
      {outcome?.value && <Result name={name} result={outcome.value} />}
      {outcome?.value && <ExampleActions name={name} result={outcome.value} />}
    </>
  );
}

export function FunctionEntry({ help }: { readonly help: FunctionHelp }): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details className={styles.entry} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary className={styles.summary}>
        <strong>{help.name}</strong> <span className={shared.quiet}>{help.description}</span>
      </summary>
      {isOpen && (
        <div className={mergeClasses(shared.stack, styles.body)}>
          <code className={styles.code}>{signature(help)}</code>
          <dl className={styles.parameters}>
            {help.parameters.map(({ name, description }) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{description}</dd>
              </div>
            ))}
          </dl>
          {help.name in EXAMPLES && <Example name={help.name} />}
        </div>
      )}
    </details>
  );
}
