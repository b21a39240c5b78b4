import { Button, makeStyles, Spinner } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { ErrorBoundary } from "./components/ErrorBoundary";
import { Notice } from "./components/Notice";
import { DateSystemWarning } from "./DateSystemWarning";
import { InsertBar } from "./InsertBar";
import { SaveNotices } from "./saved/SaveNotices";
import { INITIAL_STATE, type PaneState, type ViewId } from "./state";
import { useOutcome } from "./useOutcome";
import { type ViewCode, type ViewProps, VIEWS } from "./views";

const useStyles = makeStyles({
  main: { flexGrow: 1, minHeight: 0, overflowY: "auto" },
  view: { display: "flex", flexDirection: "column", gap: "12px", padding: "10px 12px" },
});

/** So that a tab opened before is drawn at once. */
const fetched = new Map<ViewId, ViewCode>();

function Panel({ view, children }: { readonly view: ViewId; readonly children: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <main className={styles.main}>
      <div className={styles.view} role="tabpanel" aria-label={VIEWS[view].label}>
        <SaveNotices />
        <DateSystemWarning />
        {children}
      </div>
    </main>
  );
}

function LoadedView(props: ViewProps): ReactElement {
  const { view } = props.state;
  const outcome = useOutcome(fetched.has(view) ? undefined : VIEWS[view].load);
  const code = fetched.get(view) ?? outcome?.value;
  useEffect(() => void (code && fetched.set(view, code)), [view, code]);
  const { loaded } = props.slot;
  return (
    <>
      <Panel view={view}>
        {code && <code.View {...props} />}
        {!code && !outcome && <Spinner size="small" delay={200} label="Opening the view…" />}
        {outcome?.problem && (
          <Notice intent="error" title="This view could not be loaded">
            {outcome.problem.message} Check the connection to the add-in&apos;s server, and open the tab again.
          </Notice>
        )}
      </Panel>
      {loaded && code?.insertion && <InsertBar {...code.insertion(props, loaded)} />}
    </>
  );
}

/** The choices that are a view's own, at their defaults. */
function defaultsOf(view: ViewId): Partial<PaneState> {
  if (view === "market") return { smileYears: undefined };
  return view === "price" ? { trade: INITIAL_STATE.trade } : { [view]: INITIAL_STATE[view] };
}

/** The selected view, over its insert bar. Saved choices that it cannot draw must not lock the user out of it. */
export function OpenView(props: ViewProps): ReactElement {
  const { view } = props.state;
  return (
    <ErrorBoundary
      fallback={({ message }, retry) => (
        <Panel view={view}>
          <Notice intent="error" title="This view could not be drawn">
            {message}
          </Notice>
          <Button
            onClick={() => {
              props.update(defaultsOf(view));
              retry();
            }}
          >
            Reset its choices
          </Button>
        </Panel>
      )}
    >
      <LoadedView {...props} />
    </ErrorBoundary>
  );
}
