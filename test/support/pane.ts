// Works the task pane as a user does, by roles and labels.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type AxeResults, source as axeSource } from "axe-core";
import { unparse } from "papaparse";
import type { Table } from "../../src/tables/cells";
import type { Sandbox } from "./browser";

/** Returns a function that saves a table as a CSV file, in a folder that goes when the test file ends. */
export function useCsvFiles() {
  let folder: string;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), "cvs-"))));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name: string, table: Table) => {
    writeFileSync(join(folder, name), unparse(table));
    return join(folder, name);
  };
}

export function paneOf(sandbox: Sandbox) {
  const frame = sandbox.pane;
  const button = (name: string) => frame.getByRole("button", { name });
  return {
    frame,
    button,
    expiry: frame.getByRole("combobox", { name: "Expiry", exact: true }),
    field: (label: string) => frame.getByLabel(label, { exact: true }),
    tab: (name: string) => frame.getByRole("tab", { name, exact: true }).click(),
    openFile: (path: string) => frame.setInputFiles("input[type=file]", path),
    loaded: () => frame.getByRole("heading", { name: "What was read" }).waitFor(),
    figure: (label: string) => frame.locator(`dt:text-is("${label}") + dd`).first().innerText(),
    strike: () => frame.getByLabel("Fair strike").innerText(),
    alert: () => frame.getByRole("alert").innerText(),

    async loadSample() {
      await button("Sample").click();
      await this.loaded();
    },

    /** The value in the Mark view, once the latest inputs have one. */
    async value() {
      return Number((await this.field("Value").innerText()).replaceAll(",", "").replace("−", "-"));
    },

    async drop(name: string, text: string) {
      const dataTransfer = await frame.evaluateHandle(
        ([name, text]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], name));
          return transfer;
        },
        [name, text],
      );
      await frame.dispatchEvent("main", "dragover", { dataTransfer });
      await frame.getByText("Drop to load").waitFor();
      await frame.dispatchEvent("main", "drop", { dataTransfer });
    },

    /** Back to the trade that the pane opens with, but for its further terms. A market must be loaded. */
    async resetTrade() {
      await this.tab("Price");
      const choices = { "Bounds in": "percent", Type: "corridor", "Monitored on": "spot" };
      for (const [label, value] of Object.entries(choices)) await this.field(label).selectOption(value);
      await this.field("Lower bound").fill("90");
      await this.field("Upper bound").fill("110");
      await this.expiry.fill("6M");
      await this.expiry.press("Tab");
    },

    async insert() {
      await button("Insert in new sheets").click();
      await frame.getByText("Added the sheets").waitFor();
      await sandbox.calculated();
    },

    /** What axe finds serious or critical, a line each. */
    async accessibilityFaults() {
      // Colours fade in, and axe would measure their contrast halfway.
      await frame.waitForFunction(() => document.getAnimations().every(({ playState }) => playState !== "running"));
      // The page's policy refuses an inline script, and a `waitForFunction` given as text.
      if (!(await frame.evaluate("'axe' in window"))) await frame.evaluate(axeSource);
      // Fluent's focus sentinels are hidden and focusable by design.
      const { violations } = await frame.evaluate<AxeResults>("axe.run({ exclude: ['[data-tabster-dummy]'] })");
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
    },
  };
}
