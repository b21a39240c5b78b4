import { createRoot } from "react-dom/client";
import { App } from "./App";
import { saved } from "./saved/workbookPane";

void Office.onReady(async () => {
  await saved.open();
  createRoot(document.getElementById("root")!).render(<App />);
});
