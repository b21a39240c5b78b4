// A short sheet for each job beyond pricing.
import { HorizontalAlign } from "@univerjs/presets";
import type { Table } from "../../src/tables/cells";
import { SheetBuilder } from "../sheet/sheetBuilder";
import { format, heading, input, note, right, type Sheet, title, trade } from "./parts";

const MARKET = "Surface!$A$4#";
const PRICE_TERMS = "Price!$A$8:$B$9";
const [points, currency] = [format("#,##0.00"), format("#,##0")];
const banner = (text: string, width: number): string[][] => [[text, ...Array<string>(width - 1).fill("")]];

function jobSheet(name: string, heading: string, about: string, columnWidths: number[]): SheetBuilder {
  return new SheetBuilder(name, columnWidths).put("A1", [[heading]], title).put("A2", [[about]], note);
}

/** Labels in column A, and their yellow cells in B. */
function inputs(sheet: SheetBuilder, row: number, caption: string, pairs: [string, string | number][]): SheetBuilder {
  return sheet
    .put(`A${row}`, banner(caption, 2), heading)
    .put(`A${row + 1}`, pairs)
    .style(`B${row + 1}`, pairs.length, 1, input);
}

export function whatIfSheet(): Sheet {
  const about = "For the trade on the Price sheet. These functions stand in for Goal Seek and Data Tables.";
  const sheet = jobSheet("What-if", "What if", about, [230, 100, 100, 100, 100, 100]);
  return inputs(sheet, 4, "Solve for a strike", [["Target, vol points", 15]])
    .put("A6", [
      ["Lower bound that gives it", `=CVS.SOLVE(${MARKET},Price!$B$5,B5,,Price!$B$7,${PRICE_TERMS})`],
      ["As a share of spot", "=B6/Surface!$B$7"],
      ["Strike at that bound", `=CVS.STRIKE(${MARKET},Price!$B$5,B6,Price!$B$7,${PRICE_TERMS})`],
    ])
    .style("B6", 3, 1, points)
    .style("B7", 1, 1, format("0.0%"))
    .put("A10", banner("Change in value: spot down the side, vol points across", 4), heading)
    .put("B11", [[-2, 0, 2]], input)
    .put("A12", [["-10%"], ["-5%"], ["0%"], ["5%"], ["10%"]], input)
    .put("B12", [[`=CVS.SCENARIO(${trade("Price!")},,A12:A16,B11:D11)`]])
    .style("B12", 5, 3, currency)
    .put("A18", banner("The menu", 6), heading)
    .put("A19", [[`=CVS.MENU(${MARKET},Price!$B$5,,${PRICE_TERMS})`]])
    .style("B19", 7, 5, { ...right, ...points })
    .style("A19", 1, 6, { bl: 1 })
    .build({ showGridlines: 0 });
}

export function termSheet(): Sheet {
  const about = "The Price sheet's corridor as a daily contract, on synthetic data.";
  const sheet = jobSheet("Term sheet", "Indicative term sheet", about, [270, 300, 410]);
  return inputs(sheet, 4, "Terms", [
    ["Counterparty", "Sample fund"],
    ["Currency", "USD"],
    ["Calendar", "NYSE"],
    ["Observe", "both"],
    ["Vega notional", 100_000],
  ])
    .style("B9", 1, 1, currency)
    .put("A10", [
      ["Type", "=Price!B8"],
      ["Monitor", "=Price!B9"],
    ])
    .style("B10", 2, 1, right)
    .put("A13", banner("Term sheet", 3), heading)
    .put("A14", [[`=CVS.TERMSHEET(${MARKET},Price!$B$5,Price!$B$6,Price!$B$7,A5:B11)`]])
    .style("B14", 45, 1, { ht: HorizontalAlign.LEFT })
    .style("C14", 45, 1, note)
    .build({ showGridlines: 0 });
}

export function markSheet(history: Table): Sheet {
  const about =
    "A trade that began three months ago, on the synthetic History sheet. Bounds are shares of the start's close.";
  const sheet = jobSheet("Mark", "Mark and hedge", about, [220, 110, 20, 70, 110, 450]);
  const prices = `History!$A$1:$B$${history.length}`;
  const started = (terms: string): string => `${MARKET},B5,B6,B7,${terms},${prices}`;
  return inputs(sheet, 4, "Trade", [
    ["Expiry", "2026-06-19"],
    ["Lower bound", "90%"],
    ["Upper bound", "110%"],
    ["Start", "2025-12-11"],
    ["Strike", 15],
    ["Vega notional", 100_000],
    ["Side", "long"],
    ["Delta", "hedge"],
  ])
    .style("B10", 1, 1, currency)
    .put("A14", banner("Mark", 2), heading)
    .put("A15", [["Value", `=CVS.VALUE(${started("A8:B11")})`]], { bl: 1, ...currency })
    .put("A16", [
      ["Realized so far, vol points", `=CVS.REALIZED(${prices},B6,B7,A8:B11)`],
      ["Replicating hedge, units", `=CVS.DELTA(${started("A8:B12")})`],
    ])
    .style("B16", 2, 1, points)
    .put("D4", banner("Greeks", 3), heading)
    .put("D5", [[`=CVS.GREEKS(${started("A8:B11")})`]])
    .style("E5", 12, 1, points)
    .style("F5", 12, 1, note)
    .build({ showGridlines: 0 });
}

export function twoAssetsSheet(): Sheet {
  const about = "The sample's variance while an invented second asset is in range. Set Method to lv to simulate it.";
  const sheet = jobSheet("Two assets", "Corridor variance spread", about, [150, 110, 24, 170, 90, 380]);
  inputs(sheet, 4, "Trade", [
    ["Expiry", "1Y"],
    ["Lower bound", "70%"],
    ["Upper bound", "110%"],
    ["Correlation", 0.7],
    ["Method", "copula"],
  ]);
  return inputs(sheet, 11, "The second asset", [
    ["model", "heston"],
    ["spot", 4200],
    ["v0", 0.04],
    ["kappa", 2],
    ["theta", 0.045],
    ["xi", 0.5],
    ["rho", -0.7],
  ])
    .put("D4", banner("Spread", 3), heading)
    .put("D5", [[`=CVS.SPREAD(${MARKET},A12:B18,B5,B6,B7,A8:B9)`]])
    .style("E5", 7, 1, { ...right, ...points })
    .style("E11", 1, 1, currency)
    .style("F5", 12, 1, note)
    .build({ showGridlines: 0 });
}

export function historySheet(history: Table): Sheet {
  return new SheetBuilder("History", [110, 110])
    .put("A1", history)
    .style("A3", 1, 2, { ...heading, ...right })
    .build();
}
