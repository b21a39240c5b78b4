import { Button, Caption1, makeStyles, Select, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { CvsError } from "../../src/errors";
import {
  type Correction,
  formatCorrections,
  parseCorrections,
  ROLE_NAMES,
  type RoleName,
} from "../../src/tables/chain/corrections";
import { type ColumnReading, describeColumns } from "../../src/tables/chain/describeColumns";
import { Choice } from "../components/Choice";
import { Disclosure } from "../components/Disclosure";
import { useSharedStyles } from "../components/styles";
import type { Settings } from "../state";
import type { Source } from "./loadMarket";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 150px", gap: "8px", alignItems: "center" },
  text: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap", fontSize: tokens.fontSizeBase200 },
});

/** A setting that was mistyped is replaced. */
function correctionsIn(setting: string | undefined): Correction[] {
  try {
    return parseCorrections(setting);
  } catch (error) {
    if (error instanceof CvsError) return [];
    throw error;
  }
}

interface FormProps {
  readonly columns: readonly ColumnReading[];
  readonly setting?: string;
  readonly onApply: (setting: string) => void;
}

function RolesForm({ columns, setting, onApply }: FormProps): ReactElement {
  const [styles, shared] = [useStyles(), useSharedStyles()];
  const [changes, setChanges] = useState<Record<number, RoleName>>({});
  function apply(): void {
    const kept = correctionsIn(setting).filter(({ column }) => !Object.hasOwn(changes, column));
    onApply(formatCorrections([...kept, ...Object.entries(changes).map(([column, role]) => ({ column, role }))]));
  }
  return (
    <div className={shared.stack}>
      {columns.map(({ place, heading, example, role, isInferred }) => (
        <div key={place} className={styles.row}>
          <div className={styles.text} title={heading}>
            {place}. {heading || "No heading"} <Caption1 className={shared.quiet}>{String(example)}</Caption1>
            {isInferred && (
              <Caption1 block className={shared.quiet}>
                Found by its contents
              </Caption1>
            )}
          </div>
          <Select
            size="small"
            aria-label={`Role of column ${place}, ${heading || "no heading"}`}
            value={changes[place] ?? role}
            onChange={(_, { value }) => setChanges({ ...changes, [place]: value as RoleName })}
          >
            {Object.entries(ROLE_NAMES).map(([key, name]) => (
              <option key={key} value={key}>
                {name}
              </option>
            ))}
          </Select>
        </div>
      ))}
      <Button size="small" disabled={Object.keys(changes).length === 0} onClick={apply}>
        Read with these roles
      </Button>
      {setting && (
        <Button size="small" onClick={() => onApply("")}>
          Undo my corrections
        </Button>
      )}
    </div>
  );
}

interface Props {
  readonly source: Source;
  readonly settings: Settings;
  readonly startsOpen: boolean;
  readonly onApply: (settings: Settings) => void;
}

/** The sheet and the columns as they were understood. A correction becomes a setting, so formulas read alike. */
export function Columns({ source, settings, startsOpen, onApply }: Props): ReactElement {
  const { sheet, columns: setting } = settings;
  const { sheets, columns } = useMemo(
    () => describeColumns(source.cells, { sheet: sheet || undefined, columns: setting }),
    [source, sheet, setting],
  );
  const used = columns.filter(({ role }) => role !== "ignore").length;
  return (
    <>
      {sheets.length > 0 && (
        <Choice
          label="Sheet to read"
          value={sheet ?? ""}
          options={{
            "": "Not chosen",
            all: "All, as one table",
            ...Object.fromEntries(sheets.map((name) => [name, name])),
          }}
          onChange={(name) => onApply({ ...settings, sheet: name, columns: "" })}
        />
      )}
      {columns.length > 0 && (
        <Disclosure title="Columns" aside={`${used} of ${columns.length} used`} startsOpen={startsOpen}>
          <RolesForm
            key={`${source.name} ${sheet} ${setting}`}
            columns={columns}
            setting={setting}
            onApply={(text) => onApply({ ...settings, columns: text })}
          />
        </Disclosure>
      )}
    </>
  );
}
