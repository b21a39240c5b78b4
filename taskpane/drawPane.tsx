import { createRoot } from "react-dom/client";
import { App } from "./App";
import { saved } from "./saved/workbookPane";

export async function drawPane(root: HTMLElement): Promise<void> {
  root.textContent = "Opening… (finish editing any cell)";
  await saved.open();
  createRoot(root).render(<App />);
}
