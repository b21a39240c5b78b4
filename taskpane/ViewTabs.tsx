import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { VIEW_IDS, type ViewId } from "./state";
import { VIEWS } from "./views";

const useStyles = makeStyles({
  tabs: {
    display: "grid",
    gridTemplateColumns: "repeat(4, minmax(0, 1fr))",
    "@media (min-width: 590px)": { gridTemplateColumns: "repeat(8, auto)" },
  },
  tab: {
    justifyContent: "start",
    padding: "5px 0 7px 6px",
    columnGap: 0,
    whiteSpace: "nowrap",
    "& .fui-Tab__content": { fontSize: "13px", padding: 0 },
  },
  step: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
});

interface Props {
  readonly view: ViewId;
  readonly onSelect: (view: ViewId) => void;
}

/** Two rows of four in a narrow pane. The steps of the job are numbered. */
export function ViewTabs({ view, onSelect }: Props): ReactElement {
  const styles = useStyles();
  return (
    <TabList
      className={styles.tabs}
      size="small"
      reserveSelectedTabSpace={false}
      aria-label="Views"
      selectedValue={view}
      onTabSelect={(_, { value }) => onSelect(value as ViewId)}
    >
      {VIEW_IDS.map((id, index) => (
        <Tab
          key={id}
          value={id}
          className={styles.tab}
          icon={{
            "aria-hidden": true,
            style: { width: 12, justifyContent: "start" },
            children: <span className={styles.step}>{id === "reference" ? "?" : index + 1}</span>,
          }}
        >
          {VIEWS[id].label}
        </Tab>
      ))}
    </TabList>
  );
}
