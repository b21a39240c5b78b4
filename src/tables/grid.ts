import { badInput, CvsError } from "../errors";
import { type Argument, type Cell, type Cells, isBlank, type Table, toCells } from "./cells";

export const MOST_GRID_CELLS = 250_000;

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
 * Applies `calculate` across ranges: a column against a row makes a table, and equal shapes pair up.
 * Single cells give a single number. In a grid, a blank in the range named `required` gives an empty cell.
 */
export function overGrid(
  ranges: Readonly<Record<string, Argument>>,
  required: readonly string[],
  calculate: (cells: Cell[], isGrid: boolean) => number | "",
): number | Table {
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
  if (rows * columns === 1) return calculate(cellsAt(0, 0), false) as number;

  const optional = required.map((name) => names.indexOf(name)).filter((i) => shapes[i][0] * shapes[i][1] > 1);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const cells = cellsAt(row, column);
      try {
        return optional.some((i) => isBlank(cells[i])) ? "" : calculate(cells, true);
      } catch (error) {
        if (error instanceof CvsError) error.message += ` (Row ${row + 1}, column ${column + 1} of the grid.)`;
        throw error;
      }
    }),
  );
}
