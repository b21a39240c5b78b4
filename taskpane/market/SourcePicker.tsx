import { Button, Caption1, makeStyles, mergeClasses, Subtitle2, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { useSharedStyles } from "../components/styles";
import { fromFiles, fromSample, fromSelection, type SourceReader } from "./sources";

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

interface Props {
  /** Nothing is loaded, so there is room to say what can be. */
  readonly isEmpty: boolean;
  readonly onPick: (read: SourceReader) => void;
}

export function SourcePicker({ isEmpty, onPick }: Props): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const fileInput = useRef<HTMLInputElement>(null);
  const size = isEmpty ? "medium" : "small";
  return (
    <div className={shared.stack}>
      {isEmpty && (
        <div className={mergeClasses(shared.stack, styles.invitation)}>
          <Subtitle2>Drop an option chain here</Subtitle2>
          <Caption1 align="center" className={shared.quiet}>
            A Cboe download, a table of bids and asks, or a vol grid, as CSV, text or xlsx. The add-in reads it on this
            computer and sends it nowhere.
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
        <Button size={size} onClick={() => onPick(fromSample)}>
          Sample
        </Button>
      </div>
      <input
        ref={fileInput}
        type="file"
        hidden
        aria-label="Option chain file"
        accept=".csv,.tsv,.txt,.dat,.xlsx"
        onChange={({ target }) => {
          if (target.files?.length) onPick(fromFiles([...target.files]));
          // So that choosing the same file again, after a new download, loads it again.
          target.value = "";
        }}
      />
    </div>
  );
}
