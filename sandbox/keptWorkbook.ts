// The sandbox's stand-in for a file: the workbook and its settings, kept in this browser's IndexedDB.
import type { IWorkbookData } from "@univerjs/presets";
import { createStore, delMany, getMany, set } from "idb-keyval";
import type { Settings } from "./host/settings";
import type { Spreadsheet } from "./sheet/spreadsheet";

/** Copying a workbook with a whole chain in it takes a while, so a run of edits is kept once. */
const PAUSE_MS = 700;

export interface Kept {
  readonly sheets?: Partial<IWorkbookData>;
  readonly settings?: Settings["values"];
}

export class KeptWorkbook {
  private readonly store = createStore("cvs-sandbox", "workbooks");
  private readonly keys: [sheets: string, settings: string];
  private pending?: () => void;
  private timer?: number;
  private writes: Promise<unknown> = Promise.resolve();
  private isForgotten = false;

  constructor(
    name: string,
    private readonly onFailure: () => void,
  ) {
    this.keys = [`${name} sheets`, `${name} settings`];
  }

  /** Empty on a first visit, and where the browser allows no storage. */
  async read(): Promise<Kept> {
    try {
      const [sheets, settings] = await getMany(this.keys, this.store);
      return { sheets, settings };
    } catch {
      this.onFailure();
      return {};
    }
  }

  follow(spreadsheet: Spreadsheet, settings: Settings): void {
    settings.onChange = (): void => this.put(this.keys[1], settings.values);
    spreadsheet.onEdit(() => {
      this.pending = (): void => this.put(this.keys[0], spreadsheet.workbook.save());
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => void this.flush(), PAUSE_MS);
    });
    // An edit made a moment ago is not on disk yet, so the browser asks before leaving.
    window.addEventListener("beforeunload", (event) => {
      if (!this.pending || this.isForgotten) return;
      void this.flush();
      event.preventDefault();
    });
  }

  /** Resolves once every change so far is kept. */
  async flush(): Promise<void> {
    this.pending?.();
    this.pending = undefined;
    await this.writes;
  }

  async forget(): Promise<void> {
    this.isForgotten = true;
    await this.writes;
    await delMany(this.keys, this.store).catch(this.onFailure);
  }

  private put(key: string, value: unknown): void {
    if (this.isForgotten) return;
    this.writes = this.writes.then(() => set(key, value, this.store)).catch(this.onFailure);
  }
}
