import { type Cells, isErrorCell } from "../tables/cells";

interface Entry<Value> {
  readonly cells: Cells;
  readonly tag: string;
  readonly size: number;
  readonly value: Value;
}

function isSame(a: Cells, b: Cells): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    const [x, y] = [a[i], b[i]];
    if (x.length !== y.length) return false;
    for (let j = 0; j < x.length; j++) {
      const [p, q] = [x[j], y[j]];
      if (p !== q && !(isErrorCell(p) && isErrorCell(q) && p.code === q.code)) return false;
    }
  }
  return true;
}

/** Results by the content of a range. Cells are compared in full, so no hash can collide; the least used go first. */
export class ContentCache<Value> {
  private entries: Entry<Value>[] = [];

  constructor(
    private readonly mostEntries: number,
    private readonly mostCells: number,
  ) {}

  get(cells: Cells, tag: string): Value | undefined {
    const index = this.entries.findIndex((entry) => entry.tag === tag && isSame(entry.cells, cells));
    if (index < 0) return undefined;
    if (index > 0) this.entries.unshift(...this.entries.splice(index, 1));
    return this.entries[0].value;
  }

  set(cells: Cells, tag: string, value: Value): Value {
    // A copy, since the caller may edit its arrays and call again.
    const copy = cells.map((row) => row.slice());
    this.entries.unshift({ cells: copy, tag, value, size: copy.reduce((total, row) => total + row.length, 0) });
    let held = 0;
    this.entries = this.entries.filter(
      (entry, i) => ((held += entry.size) <= this.mostCells && i < this.mostEntries) || i === 0,
    );
    return value;
  }

  delete(value: Value): void {
    this.entries = this.entries.filter((entry) => entry.value !== value);
  }
}
