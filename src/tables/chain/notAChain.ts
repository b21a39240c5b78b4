import { badInput, type CvsError, missingData } from "../../errors";
import { type Cells, isBlank, isErrorCell, quoted } from "../cells";
import { readHeading } from "./headings";
import { parseSymbol } from "./symbols";

const NEEDED =
  "A chain needs a header row with Expiry, Strike, Type, Bid and Ask (or Price, or IV); " +
  "a vol grid needs expiries on one side and strikes on the other.";
const BY_HAND = "To name the columns yourself, set columns=1:expiry 2:strike and so on.";

/** Says why cells in which no table was found are not a chain. */
export function notAChain(cells: Cells): CvsError {
  const rows = cells.map((row) => row.filter((cell) => !isBlank(cell))).filter((row) => row.length > 0);
  if (rows.length === 0) return missingData(`chain: the range is empty. ${NEEDED}`);
  const [[first, second]] = rows;
  if (rows.length === 1 && second === undefined) {
    if (isErrorCell(first)) return badInput(`chain: the cell holds ${first.code}. Mend the formula that fills it.`);
    if (typeof first === "string" && /\.(?:csv|tsv|txt|dat|xlsx?)$/i.test(first.trim())) {
      return badInput(
        `chain: ${quoted(first)} is a file's name, and a formula cannot open files. ` +
          "Load it in the task pane, or paste its cells into a sheet and pass that range.",
      );
    }
    return badInput(`chain: ${quoted(first)} is one cell. Pass the whole range, or add # to a spilled one. ${NEEDED}`);
  }
  const top = rows.slice(0, 30);
  const header = top.find(
    (row) => row.filter(readHeading).length >= 2 && row.every((cell) => typeof cell === "string"),
  );
  if (header) {
    const found = header.slice(0, 8).map(quoted).join(", ");
    const lacks = header.some((cell) => readHeading(cell)?.role === "strike") ? "prices or vols" : "Strike column";
    return badInput(
      `chain: the header ${found}${header.length > 8 ? ", …" : ""} has no ${lacks}. ${NEEDED} ${BY_HAND}`,
    );
  }
  const looksCut = top.some((row) => row.some(parseSymbol)) || rows[0].some((cell) => typeof cell === "number");
  const fix = looksCut ? " If the range starts below the header, extend it upwards." : "";
  return badInput(
    `chain: no header was found in the range, which starts with ${quoted(first)}.${fix} ${NEEDED} ${BY_HAND}`,
  );
}
