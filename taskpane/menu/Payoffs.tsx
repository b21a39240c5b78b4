import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import type { Table } from "../../src/tables/cells";
import { Chart, COLORS } from "../charts/Chart";
import { useSharedStyles } from "../components/styles";
import { compact, twoPlaces, whole } from "../format";

const ROWS: Readonly<Record<string, readonly [label: string, show: (value: number) => string]>> = {
  "Break-even": ["Break-even vol", twoPlaces],
  "Vega notional": ["Vega notional", whole],
  "Worst loss": ["Worst loss", whole],
  "Equal loss at": ["Equal loss at vol", twoPlaces],
};

function curvePlot(curve: Table, breakEven: Table): Plot.PlotOptions {
  const rows = curve.slice(1);
  const amount = (cell: Table[number][number]): string => (typeof cell === "number" ? whole(cell) : "none");
  const tip = ([vol, corridor, plain]: Table[number]): string =>
    `At ${vol}\nThis trade ${amount(corridor)}\nPlain ${amount(plain)}`;
  const line = (column: number, stroke: string, strokeDasharray?: string): Plot.Markish =>
    typeof breakEven[1][column] === "number"
      ? [
          Plot.line(rows, { x: "0", y: String(column), stroke, strokeDasharray }),
          Plot.dot([[breakEven[1][column], 0]], { fill: stroke }),
        ]
      : null;
  return {
    x: { label: "Realized vol of each contract (vol points)" },
    y: { label: "Payoff (currency)", tickFormat: compact, nice: true },
    marks: [
      Plot.ruleY([0], { stroke: COLORS.neutral }),
      line(2, COLORS.secondary, "4 4"),
      line(1, COLORS.primary),
      Plot.tip(rows, Plot.pointerX({ x: "0", y: "1", title: tip })),
    ],
  };
}

export function Payoffs({ breakEven, curve }: { readonly breakEven: Table; readonly curve: Table }): ReactElement {
  const shared = useSharedStyles();
  return (
    <>
      <Chart
        description="Payoff against realized vol, for this trade and the plain swap"
        options={useMemo(() => curvePlot(curve, breakEven), [curve, breakEven])}
        legend={[
          { label: "This trade", color: COLORS.primary },
          { label: "Plain", color: COLORS.secondary },
        ]}
      />
      <table className={shared.table} aria-label="Break-even">
        <thead>
          <tr>
            <td />
            <th scope="col">This trade</th>
            <th scope="col">Plain</th>
          </tr>
        </thead>
        <tbody>
          {breakEven
            .filter(([name]) => Object.hasOwn(ROWS, name))
            .map(([name, corridor, plain, note]) => (
              <tr key={name} title={String(note)}>
                <th scope="row">{ROWS[name][0]}</th>
                {[corridor, plain].map((cell, i) => (
                  <td key={i}>{typeof cell === "number" ? ROWS[name][1](cell) : cell}</td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
    </>
  );
}
