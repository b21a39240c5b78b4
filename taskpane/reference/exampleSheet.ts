import { freeNames, NOTE, type SheetPlan, TITLE } from "../sheets/plan";
import { EXAMPLES, formulaOf } from "./examples";

export function exampleSheet(name: string, columnCount: number, takenNames: readonly string[]): SheetPlan {
  const rows = [
    [`CVS.${name}`],
    [`${EXAMPLES[name].about}. The data is invented.`],
    [""],
    [{ formula: formulaOf(name) }],
  ];
  return {
    name: freeNames([`CVS ${name} example`], takenNames)[0],
    blocks: [{ at: "A1", rows }],
    styles: [
      ["A1", TITLE],
      ["A2", NOTE],
    ],
    columnWidths: Array.from({ length: columnCount }, (_, column) => (column === 0 ? 150 : 100)),
  };
}
