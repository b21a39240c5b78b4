// The worksheet functions in the pane's page. The sheet's own time is left out, as it is not Excel's.
import type { Table } from "../src/tables/cells";
import type { Sandbox } from "../test/support/browser";
import type { Timing } from "./measure";

const [CELLS, WORKBOOKS, OPENINGS] = [1000, 5, 3];

/**
 * Each cell has its own bounds and its own copy of the table, on one of ten expiries that are new to each workbook.
 * A call is the most that we hold the thread for. A host that makes many calls in one task adds their times together.
 */
export async function* cellTimings({ page }: Sandbox, surface: Table): AsyncGenerator<Timing> {
  const workbooks: number[][] = [];
  for (let workbook = 0; workbook < WORKBOOKS; workbook++) {
    workbooks.push(
      await page.evaluate(
        async ([json, count, workbook]) => {
          const times: number[] = [];
          for (let i = 0; i < count; i++) {
            const [expiry, shift] = [`${30 * (1 + (i % 10)) + workbook}D`, i / count / 10];
            const args = [JSON.parse(json), [[expiry]], [[0.97 - shift]], [[1.02 + shift]], null];
            const started = performance.now();
            await window.sandbox.host.callDirectly("STRIKE", args);
            times.push(performance.now() - started);
          }
          return times;
        },
        [JSON.stringify(surface), CELLS, workbook] as const,
      ),
    );
  }
  const totals = workbooks.map((times) => times.reduce((sum, time) => sum + time));
  yield { work: "Browser: 1,000 STRIKE cells on one surface, our time", times: totals, target: 1000 };
  yield {
    work: "Browser: the longest of those calls",
    times: workbooks.map((times) => Math.max(...times)),
    target: 50,
  };
}

/** From the start of the pane's navigation to the first STRIKE on a stored surface. The files are in the browser's cache. */
export async function firstAnswerTiming({ page }: Sandbox, surface: Table): Promise<Timing> {
  await page.addInitScript((json) => {
    if (window !== window.top) return;
    async function firstAnswer(): Promise<number> {
      while (!window.sandbox) await new Promise((resolve) => setTimeout(resolve, 5));
      await window.sandbox.host.callDirectly("STRIKE", [JSON.parse(json), [["6M"]], [[0.9]], [[1.1]], null]);
      return document.querySelector<HTMLIFrameElement>("#pane")!.contentWindow!.performance.now();
    }
    Object.assign(window, { firstAnswer: firstAnswer() });
  }, JSON.stringify(surface));
  const times: number[] = [];
  for (let i = 0; i < OPENINGS; i++) {
    await page.reload();
    times.push(await page.evaluate<number>("firstAnswer"));
  }
  return { work: "Browser: opening the pane to the first answer", times };
}
