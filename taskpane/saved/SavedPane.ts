import { whole } from "../format";
import type { Source } from "../market/loadMarket";
import { problemOf } from "../outcome";
import { INITIAL_STATE, type PaneState } from "../state";
import { isKnownFormat, isRecord, readState } from "./readState";
import { packTable, unpackTable } from "./tableText";

const STATE_KEY = "cvs.pane";
const TABLE_PREFIX = "cvs.table.";
/** Office allows an add-in's settings 2 MB, and Excel is reported to refuse them from about 1 MB. */
export const MOST_CHARACTERS = 900_000;

/** The workbook's settings. A write of undefined deletes one. */
export interface SettingsStore {
  read(): Promise<Record<string, unknown>>;
  write(changes: ReadonlyMap<string, string | undefined>): Promise<void>;
}

export interface SaveStatus {
  /** Why nothing is being saved: the workbook holds a state that must not be overwritten unasked. */
  readonly held?: string;
  /** What could not be restored. */
  readonly lost?: string;
  /** What the last write left unsaved. */
  readonly unsaved?: string;
}

function parsed(text: unknown): unknown {
  try {
    return JSON.parse(text as string);
  } catch {
    return undefined;
  }
}

/** The pane's choices and tables, and their copy in the workbook. Nothing is written until something changes. */
export class SavedPane {
  state: PaneState = INITIAL_STATE;
  status: SaveStatus = {};
  private readonly tables = new Map<string, Source>();
  private readonly packed = new WeakMap<Source, string>();
  private readonly listeners = new Set<() => void>();
  /** Our settings as the workbook has them. */
  private stored = new Map<string, unknown>();
  /** The tables changed since opening. Any other is left as it is, even if it could not be read. */
  private readonly changed = new Set<string>();
  private writing = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly store: SettingsStore,
    /** A drag or a word typed is one write. */
    private readonly pauseMs = 300,
  ) {}

  /** Never rejects: `status` tells what went wrong. */
  async open(): Promise<void> {
    try {
      this.stored = new Map(Object.entries(await this.store.read()).filter(([key]) => key.startsWith("cvs.")));
    } catch (error) {
      return this.report({ held: `Excel did not give the pane's saved state (${problemOf(error).message}).` });
    }
    const lost: string[] = [];
    const saved = parsed(this.stored.get(STATE_KEY));
    if (isRecord(saved) && isKnownFormat(saved.format)) {
      const { state, damaged } = readState(saved);
      this.state = state;
      lost.push(...damaged);
    } else if (isRecord(saved) && saved.format !== undefined) {
      const format = JSON.stringify(saved.format);
      return this.report({ held: `A later release of CVS saved this workbook's pane, in format ${format}.` });
    } else if (this.stored.has(STATE_KEY)) lost.push("the choices");
    for (const [key, text] of this.stored) {
      if (!key.startsWith(TABLE_PREFIX)) continue;
      const name = key.slice(TABLE_PREFIX.length);
      await unpackTable(text as string).then(
        (table) => this.tables.set(name, table),
        () => lost.push(`the table "${name}"`),
      );
    }
    if (lost.length > 0) this.report({ lost: lost.join(", ") });
  }

  table(key: string): Source | undefined {
    return this.tables.get(key);
  }

  /** Saves a table under a key, or with none, forgets it. */
  saveTable(key: string, table: Source | undefined): void {
    const last = this.tables.get(key);
    if (table?.cells === last?.cells && table?.name === last?.name) return;
    if (table) this.tables.set(key, table);
    else this.tables.delete(key);
    this.changed.add(key);
    this.writeSoon();
  }

  saveState(state: PaneState): void {
    if (state === this.state) return;
    this.state = state;
    this.writeSoon();
  }

  /** Replaces a held state with the pane's own, at the user's word. */
  overwrite(): Promise<void> {
    for (const key of this.stored.keys()) {
      if (key.startsWith(TABLE_PREFIX)) this.changed.add(key.slice(TABLE_PREFIX.length));
    }
    this.report({ held: undefined });
    return this.flush();
  }

  dismissLoss(): void {
    this.report({ lost: undefined });
  }

  /** Writes what has changed, after any write under way. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.writing = this.writing.then(() => this.write()).catch((error) => this.report({ unsaved: refusal(error) }));
    return this.writing;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  private writeSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), this.pauseMs);
  }

  private async write(): Promise<void> {
    if (this.status.held) return;
    const [state, tables] = [JSON.stringify(this.state), new Map(this.tables)];
    const next = new Map(this.stored).set(STATE_KEY, state);
    // A table that does not fit must not leave its forerunner behind, to be priced in its place.
    for (const key of this.changed) next.delete(TABLE_PREFIX + key);
    const tooLarge: string[] = [];
    for (const key of this.changed) {
      const table = tables.get(key);
      if (!table) continue;
      const text = this.packed.get(table) ?? (await packTable(table));
      this.packed.set(table, text);
      if ([...next.values(), text].join("").length > MOST_CHARACTERS) tooLarge.push(table.name);
      else next.set(TABLE_PREFIX + key, text);
    }
    const keys = [...new Set([...this.stored.keys(), ...next.keys()])];
    const changes = keys.filter((key) => next.get(key) !== this.stored.get(key));
    if (changes.length > 0) await this.store.write(new Map(changes.map((key) => [key, next.get(key) as string])));
    this.stored = next;
    const unsaved = tooLarge.length > 0 ? oversize(tooLarge) : undefined;
    if (unsaved !== this.status.unsaved) this.report({ unsaved });
  }

  private report(change: SaveStatus): void {
    this.status = { ...this.status, ...change };
    this.listeners.forEach((listener) => listener());
  }
}

function refusal(error: unknown): string {
  return `The pane's state could not be saved (${problemOf(error).message}). Check that the workbook is not read-only.`;
}

function oversize(names: readonly string[]): string {
  const limit = `${whole(MOST_CHARACTERS / 1000)} KB`;
  return `There is no room for ${names.join(" or ")} in the ${limit} that the pane may save. Load it again on reopening.`;
}
