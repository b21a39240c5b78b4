import { asRefusal, badInput } from "../errors";
import { type Argument, type Cell, type Cells, isBlank, type Table, toCells } from "./cells";

const MOST_GRID_CELLS = 250_000;

function shapeOf(cells: Cells): [rows: number, columns: number] {
  return [cells.length, cells.reduce((widest, row) => Math.max(widest, row.length), 1)];
}

/** An argument that must be one cell. */
export function singleCell(name: string, argument: Argument): Cell {
  const cells = toCells(name, argument);
  const [rows, columns] = shapeOf(cells);
  if (rows * columns === 1) return cells[0][0] ?? null;
  throw badInput(`${name}: this function takes one value, not a ${rows} x ${columns} range. Select a single cell.`);
}

/**
 * Reads a figure from each cell of the ranges, or an item, whose figures `calculate` then works out together. A column
 * against a row makes a table, and equal shapes pair up; single cells give a single number. In a grid, a cell is empty
 * where nothing was read, or where a range that is `required` has a blank.
 */
export async function overGrid<Item = number>(
  ranges: Readonly<Record<string, Argument>>,
  required: readonly string[],
  read: (cells: Cell[], isGrid: boolean) => Item | undefined,
  calculate: (items: Item[]) => Promise<number[]> = async (figures) => figures as number[],
): Promise<number | Table> {
  const names = Object.keys(ranges);
  const grids = names.map((name) => toCells(name, ranges[name]));
  const shapes = grids.map(shapeOf);
  const [rows, columns] = [0, 1].map((axis) => Math.max(...shapes.map((shape) => shape[axis])));
  if (shapes.some(([r, c]) => (r !== 1 && r !== rows) || (c !== 1 && c !== columns))) {
    const sizes = names.map((name, i) => `${name} is ${shapes[i].join(" x ")}`).join(", ");
    throw badInput(`The ranges do not line up: ${sizes}. Give a column against a row, or ranges of one shape.`);
  }
  if (rows * columns > MOST_GRID_CELLS) {
    throw badInput(
      `${names.join(", ")}: a ${rows} x ${columns} grid is over ${MOST_GRID_CELLS} cells. Select smaller ranges.`,
    );
  }
  const cellsAt = (row: number, column: number): Cell[] =>
    grids.map((grid, i) => grid[shapes[i][0] > 1 ? row : 0][shapes[i][1] > 1 ? column : 0] ?? null);
  if (rows * columns === 1) return (await calculate([read(cellsAt(0, 0), false)!]))[0];

  const optional = required.map((name) => names.indexOf(name)).filter((i) => shapes[i][0] * shapes[i][1] > 1);
  const items: Item[] = [];
  const places: number[] = [];
  let place = 0;
  try {
    for (; place < rows * columns; place++) {
      const cells = cellsAt(Math.floor(place / columns), place % columns);
      const item = optional.some((i) => isBlank(cells[i])) ? undefined : read(cells, true);
      if (item !== undefined) places[items.push(item) - 1] = place;
    }
    const figures = await calculate(items);
    const table: Table = Array.from({ length: rows }, () => Array(columns).fill(""));
    places.forEach((at, i) => (table[Math.floor(at / columns)][at % columns] = figures[i]));
    return table;
  } catch (error) {
    const refusal = asRefusal(error);
    const at = place < rows * columns ? place : places[refusal.index ?? -1];
    if (at !== undefined)
      refusal.message += ` (Row ${Math.floor(at / columns) + 1}, column ${(at % columns) + 1} of the grid.)`;
    throw refusal;
  }
}
