import { type Cells, isErrorCell } from "./cells";
import { MOST_CELLS } from "./file/limits";

const LARGEST_ENTRY = 2 * MOST_CELLS;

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

/** In cells. A row's own array, and each 16 characters of text, take about the memory of one more. */
function sizeOf(cells: Cells, tag: string): number {
  let size = tag.length / 16;
  for (const row of cells) {
    size += row.length + 2;
    for (const cell of row) if (typeof cell === "string") size += cell.length / 16;
  }
  return size;
}

/**
 * Results by the content of a range. Cells are compared in full, so no hash can collide; the least used go first.
 * The newest stays even if it alone is over `mostCells`, up to the size of the largest table that can be read.
 */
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
    return this.add(cells, tag, () => value);
  }

  /** `make` gets the cache's own copy of the cells, which its result may safely refer to. */
  getOrMake(cells: Cells, tag: string, make: (copy: Cells) => Value): Value {
    return this.get(cells, tag) ?? this.add(cells, tag, make);
  }

  private add(cells: Cells, tag: string, make: (copy: Cells) => Value): Value {
    const size = sizeOf(cells, tag);
    if (size > LARGEST_ENTRY) return make(cells);
    // A copy, since the caller may edit its arrays and call again.
    const copy = cells.map((row) => row.slice());
    const value = make(copy);
    this.entries.unshift({ cells: copy, tag, value, size });
    let held = 0;
    this.entries = this.entries.filter(
      (entry, i) => ((held += entry.size) <= this.mostCells && i < this.mostEntries) || i === 0,
    );
    return value;
  }
}
