import type { Spreadsheet } from "./spreadsheet";

const POINTER_GAP_PX = 14;

/** Shows an error's message beside the pointer while it is over the cell. */
export function showErrorTips(spreadsheet: Spreadsheet, tip: HTMLElement): void {
  const { api } = spreadsheet;
  api.addEvent(api.Event.CellPointerMove, ({ worksheet, row, column }) => {
    const message = spreadsheet.errorMessage(worksheet, row, column);
    tip.textContent = message ?? "";
    tip.hidden = !message;
  });
  document.addEventListener("pointermove", ({ clientX, clientY, target }) => {
    if (!(target instanceof HTMLCanvasElement)) tip.hidden = true;
    tip.style.left = `${clientX + POINTER_GAP_PX}px`;
    tip.style.top = `${Math.min(clientY + POINTER_GAP_PX, innerHeight - tip.offsetHeight)}px`;
  });
  document.addEventListener("keydown", () => (tip.hidden = true), { capture: true });
}
