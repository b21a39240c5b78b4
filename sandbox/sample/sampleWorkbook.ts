import { HorizontalAlign, Tools } from "@univerjs/presets";
import { sampleChain } from "../../src/sample/sampleChain";
import { sampleHistory } from "../../src/sample/sampleHistory";
import type { Table } from "../../src/tables/cells";
import { SheetBuilder } from "../sheet/sheetBuilder";
import { historySheet, markSheet, termSheet, twoAssetsSheet, whatIfSheet } from "./jobSheets";
import { format, heading, input, note, right, type Sheet, title, trade } from "./parts";

/** The first sheet is the one that opens. */
export function sampleWorkbook(): Sheet[] {
  const [chain, history] = [sampleChain(), sampleHistory()];
  const jobs = [priceSheet(), whatIfSheet(), termSheet(), markSheet(history), twoAssetsSheet()];
  return [...jobs, stripSheet(), surfaceSheet(chain), chainSheet(chain), historySheet(history)];
}

function priceSheet(): Sheet {
  return new SheetBuilder("Price", [230, 140, 24, 110, 76, 76, 76, 76, 76])
    .put("A1", [["Corridor variance swap"]], title)
    .put("A2", [["Priced on a synthetic chain, not on market data. Change a yellow cell, and the rest follows."]], note)
    .put("A4", [["Trade", ""]], heading)
    .put("A5", [["Expiry"], ["Lower bound"], ["Upper bound"], ["Type"], ["Monitor"]])
    .put("B5", [["6M"], ["90%"], ["110%"], ["corridor"], ["spot"]], input)
    .put("A11", [["Price", ""]], heading)
    .put("A12", [["Fair strike, vol points", `=CVS.STRIKE(${trade()})`]], { bl: 1 })
    .put("A13", [
      ["Plain variance strike", "=CVS.STRIKE(Surface!$A$4#,$B$5)"],
      ["At-the-money vol", "=CVS.VOL(Surface!$A$4#,$B$5,100%)"],
      ["Forward", "=CVS.FORWARD(Surface!$A$4#,$B$5)"],
      ["Expected time in range", `=CVS.INRANGE(${trade()})`],
    ])
    .style("B12", 4, 1, format("#,##0.00"))
    .style("B16", 1, 1, format("0.0%"))
    .put("D4", [["Strike by lower and upper bound", "", "", "", "", ""]], heading)
    .put("E5", [["100%", "105%", "110%", "115%", "120%"]], input)
    .put("D6", [["70%"], ["80%"], ["85%"], ["90%"], ["95%"]], input)
    .put("E6", [["=CVS.STRIKE(Surface!$A$4#,$B$5,D6:D10,E5:I5,$A$8:$B$9)"]])
    .style("E6", 5, 5, format("0.00"))
    .put("D12", [["Strike by expiry", "", "", "", "", ""]], heading)
    .put("D13", [["Expiry"], ["This corridor"], ["Plain variance"]])
    .put("E13", [["1M", "2M", "3M", "6M", "1Y"]], input)
    .put("E14", [["=CVS.STRIKE(Surface!$A$4#,E13:I13,$B$6,$B$7,$A$8:$B$9)"], ["=CVS.STRIKE(Surface!$A$4#,E13:I13)"]])
    .style("E14", 2, 5, format("0.00"))
    .put("A18", [["How the strike comes about", ""]], heading)
    .put("A19", [[`=CVS.EXPLAIN(${trade()})`]])
    .style("B19", 60, 1, { ht: HorizontalAlign.LEFT, ...format("#,##0.00##") })
    .build({ showGridlines: 0 });
}

function stripSheet(): Sheet {
  const rows = 900;
  return new SheetBuilder("Strip", [70, 96, 90, 70, 110, 90, 80, 80, 80, 110])
    .put("A1", [["Replicating portfolio"]], title)
    .put("A2", [["The options and hedges that replicate the trade on the Price sheet."]], note)
    .put("A4", [[`=CVS.STRIP(${trade("Price!")})`]])
    .style("A4", 1, 10, heading)
    .style("B4", rows, 9, right)
    .style("C5", rows, 1, format("#,##0.00"))
    .style("E5", rows, 5, format("#,##0.00"))
    .style("J5", rows, 1, format("#,##0"))
    .build({ freeze: { xSplit: 0, ySplit: 4, startRow: 4, startColumn: -1 } });
}

function surfaceSheet(chain: Table): Sheet {
  const lastCell = `$${Tools.chatAtABC(chain[0].length - 1)}$${chain.length}`;
  return new SheetBuilder("Surface", [110, 100, 90, 90, 80])
    .put("A1", [["Fitted surface"]], title)
    .put("A2", [["The market for every other formula. Pasted as values, it is a frozen mark."]], note)
    .put("A4", [[`=CVS.SURFACE(Chain!$A$1:${lastCell})`]])
    .style("A12", 1, 15, heading)
    .style("C12", 1, 10, right)
    .style("C13", 60, 1, format("#,##0.00"))
    .style("D13", 60, 1, format("0.0000"))
    .style("E13", 60, 1, format("0.00"))
    .style("H13", 60, 1, format("0.0%"))
    .style("K13", 60, 1, format("#,##0.00"))
    .build({ defaultColumnWidth: 132 });
}

function chainSheet(chain: Table): Sheet {
  const headerRow = chain.findIndex((cells) => cells.some((cell) => /^strike$/i.test(String(cell))));
  return new SheetBuilder("Chain", [110, 110])
    .put("A1", chain)
    .style(`A${headerRow + 1}`, 1, chain[0].length, { ...heading, ...right })
    .build({
      rowCount: chain.length + 100,
      freeze: { xSplit: 0, ySplit: headerRow + 1, startRow: headerRow + 1, startColumn: -1 },
    });
}
