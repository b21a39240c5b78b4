import { FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useReducer } from "react";
import { ErrorBoundary } from "./components/ErrorBoundary";
import { DateSystemWarning } from "./DateSystemWarning";
import { InsertBar } from "./InsertBar";
import { useHistory } from "./mark/useHistory";
import { useMark } from "./mark/useMark";
import { MarketLine } from "./market/MarketLine";
import { fromFiles, type SourceReader } from "./market/sources";
import { useFileDrop } from "./market/useFileDrop";
import { useMarket } from "./market/useMarket";
import { usePrice } from "./price/usePrice";
import { SaveNotices } from "./saved/SaveNotices";
import { saved } from "./saved/workbookPane";
import { type PaneState, settingsText, type ViewId } from "./state";
import { useTermSheet } from "./termSheet/useTermSheet";
import { useOfficeTheme } from "./theme";
import { useSpread } from "./twoAssets/useSpread";
import { type ViewProps, VIEWS } from "./views";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", fontVariantNumeric: "tabular-nums" },
  header: {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    justifyContent: "space-between",
    padding: "2px 12px 0 4px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tabs: { flexWrap: "wrap" },
  main: { flexGrow: 1, minHeight: 0, overflowY: "auto" },
  view: { display: "flex", flexDirection: "column", gap: "12px", padding: "10px 12px" },
  dropTarget: {
    position: "fixed",
    inset: "6px",
    display: "grid",
    placeItems: "center",
    pointerEvents: "none",
    opacity: 0.94,
    fontSize: tokens.fontSizeBase500,
    background: tokens.colorBrandBackground2,
    border: `2px dashed ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});

function merged(state: PaneState, change: Partial<PaneState>): PaneState {
  return { ...state, ...change };
}

export function App(): ReactElement {
  const styles = useStyles();
  const [state, update] = useReducer(merged, saved.state);
  useEffect(() => saved.saveState(state), [state]);
  const slot = useMarket(settingsText(state.settings), "market");
  const { loaded, load: loadSlot } = slot;
  const market = loaded?.market;
  const isMarking = state.view === "mark";
  const { trade, pricing } = usePrice(isMarking || state.view === "twoAssets" ? undefined : loaded, state.trade);
  const spread = useSpread(loaded, state, update);
  const history = useHistory(state.historySettings, "history");
  const { load: loadHistorySlot } = history;
  const marking = useMark(isMarking ? loaded : undefined, history.loaded, state.trade, state.mark);
  const termSheet = useTermSheet(state.view === "termSheet" ? loaded : undefined, state.trade, state.termSheet);

  const load = useCallback(
    (read: SourceReader) => {
      // One chain's spot or date must never carry over to the next.
      update({ view: "market", settings: {}, smileYears: undefined });
      loadSlot(read);
    },
    [loadSlot],
  );
  const loadHistory = useCallback(
    (read: SourceReader) => {
      update({ historySettings: {} });
      loadHistorySlot(read);
    },
    [loadHistorySlot],
  );
  const takesHistory = isMarking && loaded !== undefined && state.mark.stage === "started";
  const takesSecond = state.view === "twoAssets" && loaded !== undefined;
  const loadDropped = takesHistory ? loadHistory : takesSecond ? spread.loadSecond : load;
  const isFileOver = useFileDrop(useCallback((files) => loadDropped(fromFiles(files)), [loadDropped]));

  const { label, View, insertion } = VIEWS[state.view];
  const props: ViewProps = {
    pricing,
    spread,
    state,
    update,
    slot,
    load,
    trade,
    history,
    loadHistory,
    marking,
    termSheet,
  };
  return (
    <FluentProvider theme={useOfficeTheme()} style={{ height: "100%" }}>
      <div className={styles.pane}>
        <header className={styles.header}>
          <TabList
            className={styles.tabs}
            size="small"
            aria-label="Views"
            selectedValue={state.view}
            onTabSelect={(_, { value }) => update({ view: value as ViewId })}
          >
            {Object.entries(VIEWS).map(([id, view]) => (
              <Tab key={id} value={id}>
                {view.label}
              </Tab>
            ))}
          </TabList>
          {market && <MarketLine market={market} onOpenMarket={() => update({ view: "market" })} />}
        </header>
        <main key={state.view} className={styles.main}>
          <div className={styles.view} role="tabpanel" aria-label={label}>
            <SaveNotices />
            <DateSystemWarning />
            <ErrorBoundary>
              <View {...props} />
            </ErrorBoundary>
          </div>
        </main>
        {loaded && <InsertBar {...insertion(props, loaded)} />}
        {isFileOver && (
          <div className={styles.dropTarget}>
            Drop to load the {takesHistory ? "history" : takesSecond ? "second market" : "chain"}
          </div>
        )}
      </div>
    </FluentProvider>
  );
}
