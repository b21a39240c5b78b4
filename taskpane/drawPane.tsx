import { createRoot } from "react-dom/client";
import { App } from "./App";
import { ErrorBoundary } from "./components/ErrorBoundary";
import { saved } from "./saved/workbookPane";
import { INITIAL_STATE } from "./state";

export async function drawPane(root: HTMLElement): Promise<void> {
  root.textContent = "Opening… (finish editing any cell)";
  await saved.open();
  createRoot(root).render(
    <ErrorBoundary
      fallback={({ message }, retry) => (
        <main role="alert" style={{ padding: 12, fontFamily: "sans-serif" }}>
          <p>The pane could not be drawn: {message}</p>
          <button
            onClick={() => {
              saved.saveState(INITIAL_STATE);
              retry();
            }}
          >
            Reset its choices
          </button>
        </main>
      )}
    >
      <App />
    </ErrorBoundary>,
  );
}
