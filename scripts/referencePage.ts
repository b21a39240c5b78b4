// docs/reference.md, from Excel's help and the pane's examples. `npm run docs` writes it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addinFolder, projectFolder } from "../cli/folders";
import { nodeRunner } from "../src/node/nodeRunner";
import { type FunctionHelp, grouped, signature } from "../taskpane/reference/catalogue";
import { EXAMPLES, formulaOf, runExample } from "../taskpane/reference/examples";
import { preview } from "../taskpane/reference/preview";

export const REFERENCE_PAGE = join(projectFolder, "docs/reference.md");

const INTRODUCTION = `# Function reference

\`npm run docs\` writes this page from the same source as Excel's help, and runs each example. The pane's Help tab has
the same examples, ready to insert. Their data is invented, and results are rounded. [Functions](functions.md) explains
the arguments, grids and errors, and [Terms](terms.md) the terms.`;

function aligned(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

const fenced = (text: string): string => `\`\`\`text\n${text}\n\`\`\``;

export async function referencePage(): Promise<string> {
  const functions: FunctionHelp[] = JSON.parse(readFileSync(join(addinFolder, "functions.json"), "utf8")).functions;
  const [parts, runner] = [[INTRODUCTION], nodeRunner()];
  for (const [title, members] of grouped(functions)) {
    parts.push(`## ${title}`);
    for (const help of members) {
      const { rows, size } = preview(await runExample({ runner }, help.name));
      parts.push(
        `### ${help.name}`,
        `\`${signature(help)}\``,
        help.description,
        help.parameters.map(({ name, description }) => `- \`${name}\`: ${description}`).join("\n"),
        `${EXAMPLES[help.name].about}${size ? ` (the top left of ${size})` : ""}:`,
        fenced(`${formulaOf(help.name)}\n\n${aligned(rows)}`),
      );
    }
  }
  return `${parts.join("\n\n")}\n`;
}

if (require.main === module) void referencePage().then((page) => writeFileSync(REFERENCE_PAGE, page));
