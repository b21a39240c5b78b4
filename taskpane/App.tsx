import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useReducer } from "react";
import { useHistory } from "./mark/useHistory";
import { useMark } from "./mark/useMark";
import { MarketLine } from "./market/MarketLine";
import { fromFiles, type SourceReader } from "./market/sources";
import { useFileDrop } from "./market/useFileDrop";
import { useMarket } from "./market/useMarket";
import { useMenu } from "./menu/useMenu";
import { OpenView } from "./OpenView";
import { usePrice } from "./price/usePrice";
import { saved } from "./saved/workbookPane";
import { type PaneState, settingsText, type ViewId } from "./state";
import { useTermSheet } from "./termSheet/useTermSheet";
import { useOfficeTheme } from "./theme";
import { useSpread } from "./twoAssets/useSpread";
import type { ViewProps } from "./views";
import { ViewTabs } from "./ViewTabs";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", fontVariantNumeric: "tabular-nums" },
  header: {
    display: "grid",
    padding: "2px 6px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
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

/** These views price what they show, and do not read the shared strike. */
const PRICING_THEMSELVES: readonly ViewId[] = ["mark", "twoAssets", "whatIf"];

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
  const { trade, pricing } = usePrice(PRICING_THEMSELVES.includes(state.view) ? undefined : loaded, state.trade);
  const spread = useSpread(loaded, state, update);
  const history = useHistory(state.historySettings, "history");
  const { load: loadHistorySlot } = history;
  const marking = useMark(isMarking ? loaded : undefined, history.loaded, state.trade, state.mark);
  const menu = useMenu(state.view === "menu" ? loaded : undefined, state, trade?.value, history.loaded);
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
  const takesHistory = loaded !== undefined && (state.view === "menu" || (isMarking && state.mark.stage === "started"));
  const takesSecond = state.view === "twoAssets" && loaded !== undefined;
  const loadDropped = takesHistory ? loadHistory : takesSecond ? spread.loadSecond : load;
  const isFileOver = useFileDrop(useCallback((files) => loadDropped(fromFiles(files)), [loadDropped]));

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
    menu,
    termSheet,
  };
  return (
    <FluentProvider theme={useOfficeTheme()} style={{ height: "100%" }}>
      <div className={styles.pane}>
        <header className={styles.header}>
          <ViewTabs view={state.view} onSelect={(view) => update({ view })} />
          {market && <MarketLine market={market} onOpenMarket={() => update({ view: "market" })} />}
        </header>
        <OpenView key={state.view} {...props} />
        {isFileOver && (
          <div className={styles.dropTarget}>
            Drop to load the {takesHistory ? "history" : takesSecond ? "second market" : "chain"}
          </div>
        )}
      </div>
    </FluentProvider>
  );
}
