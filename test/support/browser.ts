// Drives the built sandbox in a real browser. Run `npm run build:web` first; `CVS_DIST` says where the build is.
//
//   const open = useSandbox();
//   test("…", async () => {
//     const sandbox = await open({ empty: true });
//     await sandbox.enter("A1", "=1+1");
//     expect(await sandbox.value("A1")).toBe(2);
//   });
import type { Browser, Frame, Page } from "playwright-core";
import { type RunningServer, serveSandbox } from "../../cli/server";
import type {} from "../../sandbox/main";
import type { CellValue } from "../../sandbox/sheet/cellValues";
import { launchBrowser } from "./browserLauncher";

export interface SandboxOptions {
  /** Start with one empty sheet, Sheet1, in place of the sample workbook. */
  empty?: boolean;
  /** Runs before the page loads, to add listeners or routes. */
  prepare?: (page: Page) => unknown;
}

/** An open sandbox. An address is "B2", "Price!B2:C4", or "Price!" for a sheet from A1 to its last used cell. */
export class Sandbox {
  /** Uncaught errors and console errors, from the sheet and the pane. */
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  /** Resolves once the add-in has loaded and the workbook is calculated. */
  static async open(browser: Browser, url: string, { empty, prepare }: SandboxOptions = {}) {
    const sandbox = new Sandbox(await browser.newPage({ viewport: { width: 1400, height: 900 } }));
    const { page } = sandbox;
    page.setDefaultTimeout(60_000);
    await prepare?.(page);
    await page.goto(empty ? `${url}?empty` : url);
    await sandbox.loaded();
    return sandbox;
  }

  /** Closes the workbook and opens it again, as it was last kept. */
  async reload() {
    await this.page.evaluate(() => window.sandbox.kept.flush());
    await this.page.reload();
    await this.loaded();
  }

  /** The add-in's settings in the workbook, once the pane's saved choices hold this text. */
  async settingsWith(text: string) {
    const holds = (text: string) => String(window.sandbox.host.settings.values["cvs.pane"]).includes(text);
    await this.page.waitForFunction(holds, text);
    return this.page.evaluate(() => window.sandbox.host.settings.values);
  }

  private async loaded() {
    const { page, errors } = this;
    await page
      .waitForFunction(() => window.sandbox?.host.ready.then(() => true))
      .catch((cause) => Promise.reject(new Error(`The add-in did not load.\n${errors.join("\n")}`, { cause })));
    await this.calculated();
  }

  /** The task pane's frame, where `Excel` and `Office` are defined. */
  get pane(): Frame {
    return this.page.frame("pane")!;
  }

  calculated() {
    return this.page.evaluate(() => window.sandbox.calculated());
  }

  /** Enters a value, a formula or rows of them as if typed, and waits for the recalculation. */
  async enter(address: string, entry: CellValue | (CellValue | null)[][]) {
    const rows = Array.isArray(entry) ? entry : [[entry]];
    await this.page.evaluate(
      ([at, json]) => window.sandbox.enter(at, JSON.parse(json)),
      [address, JSON.stringify(rows)],
    );
    await this.calculated();
  }

  /** An empty cell is "", and an error is its code. After the pane has written formulas, await `calculated()` first. */
  async values(address: string): Promise<CellValue[][]> {
    return JSON.parse(await this.page.evaluate((at) => JSON.stringify(window.sandbox.area(at).values()), address));
  }

  async value(address: string) {
    return (await this.values(address))[0][0];
  }

  async formulas(address: string): Promise<CellValue[][]> {
    return JSON.parse(await this.page.evaluate((at) => JSON.stringify(window.sandbox.area(at).formulas()), address));
  }

  errorMessage(address: string) {
    return this.page.evaluate((at) => window.sandbox.errorMessage(at), address);
  }

  select(address: string) {
    return this.page.evaluate((at) => window.sandbox.area(at).select(), address);
  }

  /** Leaves an empty sandbox's one sheet, with nothing on it. Far quicker than opening another. */
  async clear() {
    await this.page.evaluate(() => {
      const { workbook } = window.sandbox.spreadsheet;
      const [first, ...others] = workbook.getSheets();
      workbook.setActiveSheet(first);
      others.forEach((sheet) => workbook.deleteSheet(sheet));
      first.clear();
    });
    await this.calculated();
  }

  sheetNames() {
    return this.page.evaluate(() => window.sandbox.sheetNames());
  }
}

/** Starts a server and a browser, for a script. Call `close` when done. */
export async function startSandboxes() {
  const server: RunningServer = await serveSandbox(0);
  const browser = await launchBrowser().catch(async (error) => {
    await server.close();
    throw error;
  });
  return {
    browser,
    open: (options?: SandboxOptions) => Sandbox.open(browser, server.url, options),
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** The same for a test file: returns a function that opens a fresh sandbox. All close when the file ends. */
export function useSandbox() {
  let sandboxes: Awaited<ReturnType<typeof startSandboxes>> | undefined;
  beforeAll(async () => {
    sandboxes = await startSandboxes();
  });
  afterAll(() => sandboxes?.close());
  return (options?: SandboxOptions) => sandboxes!.open(options);
}
