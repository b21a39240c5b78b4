// The What-if view, which must be open. A time runs from an event's first listener to the end of the frame that shows it.
import type { Sandbox } from "../test/support/browser";
import { paneOf } from "../test/support/pane";
import type { Timing } from "./measure";

const [MOVES, EXPIRIES] = [80, 12];

/** Does `act`, and times the `event` that it causes. What `selector` finds must have changed in that frame. */
async function timeToPaint(
  { pane }: Sandbox,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const probe = await pane.evaluateHandle(
    ([event, selector]) => {
      const shown = (): string | undefined => document.querySelector(selector)?.outerHTML;
      const before = shown();
      const time = new Promise<number>((resolve, reject) => {
        const onEvent = (): void => {
          const started = performance.now();
          const onFrame = (): void => {
            if (performance.now() - started > 30_000) return reject(new Error(`${selector} did not change.`));
            if (shown() === before || !shown()) return void requestAnimationFrame(onFrame);
            // A message that is posted in a frame's callback arrives after its layout and paint.
            const { port1, port2 } = new MessageChannel();
            port1.onmessage = (): void => resolve(performance.now() - started);
            port2.postMessage(undefined);
          };
          requestAnimationFrame(onFrame);
        };
        window.addEventListener(event, onEvent, { capture: true, once: true });
      });
      return { time };
    },
    [event, selector],
  );
  await act();
  return probe.evaluate(({ time }) => time);
}

/** Each move is to a level that has not been priced. */
export async function dragTiming(sandbox: Sandbox): Promise<Timing> {
  const { mouse } = sandbox.page;
  const times: number[] = [];
  for (const [name, direction] of [
    ["Lower bound", -1],
    ["Upper bound", 1],
  ] as const) {
    const box = (await sandbox.pane.getByRole("slider", { name }).boundingBox())!;
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await mouse.move(x, y);
    await mouse.down();
    for (let i = 1; i <= MOVES / 2; i++) {
      // Outwards and then inwards, so that neither bound reaches the chart's edge.
      const offset = direction * (i <= MOVES / 4 ? 2 * i : 2 * (MOVES / 4 - i));
      const slider = `[role=slider][aria-label="${name}"]`;
      times.push(await timeToPaint(sandbox, "pointermove", slider, () => mouse.move(x + offset, y)));
    }
    await mouse.up();
  }
  return { work: "Browser: a dragged bound, pointer to painted frame", times, target: 16 };
}

/** From typing an expiry that has not been priced, so it includes the rest of the view's redraw. */
export async function heatMapTiming(sandbox: Sandbox): Promise<Timing> {
  const pane = paneOf(sandbox);
  await pane.frame.locator("summary", { hasText: "Trade" }).click();
  await pane.frame.getByRole("application").scrollIntoViewIfNeeded();
  const times: number[] = [];
  for (let i = 0; i < EXPIRIES; i++) {
    await pane.frame.locator("table[aria-busy=false]").waitFor();
    times.push(await timeToPaint(sandbox, "input", "[role=application]", () => pane.expiry.fill(`${95 + 23 * i}D`)));
  }
  return { work: "Browser: 50 x 50 heat map on a new expiry, with the whole view", times, target: 100 };
}
