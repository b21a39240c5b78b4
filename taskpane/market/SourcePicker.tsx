import { Button, Caption1, makeStyles, mergeClasses, Subtitle2, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { useSharedStyles } from "../components/styles";
import { fromFiles, fromSample, fromSampleHistory, fromSelection, type SourceReader } from "./sources";

const useStyles = makeStyles({
  buttons: { display: "flex", gap: "6px", "> button": { flexGrow: 1, minWidth: 0, whiteSpace: "nowrap" } },
  invitation: {
    padding: "28px 16px",
    textAlign: "center",
    alignItems: "center",
    border: `1px dashed ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});

const KINDS = {
  chain: {
    invitation: "Drop an option chain here",
    forms: "A Cboe download, a table of bids and asks, or a vol grid",
    fileLabel: "Option chain file",
    sample: fromSample,
  },
  history: {
    invitation: "Drop a price history here",
    forms: "Dates and daily closes, in either order",
    fileLabel: "Price history file",
    sample: fromSampleHistory,
  },
};

interface Props {
  readonly kind: keyof typeof KINDS;
  /** Nothing is loaded, so there is room to say what can be. */
  readonly isEmpty: boolean;
  readonly onPick: (read: SourceReader) => void;
}

export function SourcePicker({ kind, isEmpty, onPick }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const fileInput = useRef<HTMLInputElement>(null);
  const { invitation, forms, fileLabel, sample } = KINDS[kind];
  const size = isEmpty ? "medium" : "small";
  return (
    <div className={shared.stack}>
      {isEmpty && (
        <div className={mergeClasses(shared.stack, styles.invitation)}>
          <Subtitle2>{invitation}</Subtitle2>
          <Caption1 align="center" className={shared.quiet}>
            {forms}, as CSV, text, a workbook, JSON or a zip. The add-in reads it on this computer and sends it nowhere.
          </Caption1>
        </div>
      )}
      <div className={styles.buttons}>
        <Button size={size} appearance={isEmpty ? "primary" : "secondary"} onClick={() => fileInput.current?.click()}>
          Open file
        </Button>
        <Button size={size} onClick={() => onPick(fromSelection)}>
          Use selection
        </Button>
        <Button size={size} onClick={() => onPick(sample)}>
          Sample
        </Button>
      </div>
      <input
        ref={fileInput}
        type="file"
        hidden
        aria-label={fileLabel}
        accept=".csv,.tsv,.txt,.dat,.xlsx,.xlsm,.xls,.json,.jsonl,.ndjson,.zip,.gz,.htm,.html,.xml"
        onChange={({ target }) => {
          if (target.files?.length) onPick(fromFiles([...target.files]));
          // So that choosing the same file again, after a new download, loads it again.
          target.value = "";
        }}
      />
    </div>
  );
}
