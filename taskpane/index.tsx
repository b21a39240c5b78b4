// The functions share this page, and Excel may run it with the pane closed. So the pane's code waits to be seen.

const isShown = (): boolean => document.visibilityState === "visible" && window.innerWidth > 0;

function shown(): Promise<void> {
  return new Promise((resolve) => {
    const look = (): void => void (isShown() && resolve());
    new ResizeObserver(look).observe(document.documentElement);
    document.addEventListener("visibilitychange", look);
    // Whatever a host says of the page, someone who points at it can see it.
    for (const event of ["pointerover", "focus"]) window.addEventListener(event, () => resolve(), { once: true });
    look();
  });
}

async function start(root: HTMLElement): Promise<void> {
  try {
    const { drawPane } = await import(/* webpackChunkName: "pane" */ "./drawPane");
    await drawPane(root);
  } catch {
    root.textContent = "The pane could not be loaded. Check the connection to the add-in's server, and click here.";
    root.addEventListener("click", () => void start(root), { once: true });
  }
}

void Promise.all([Office.onReady(), shown()]).then(() => start(document.getElementById("root")!));
