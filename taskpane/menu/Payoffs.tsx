import * as Plot from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { breakEvens, type PayoffAtVol, payoffCurve, type PlainComparison } from "../../src/analytics/comparison";
import { Chart, COLORS } from "../charts/Chart";
import { useSharedStyles } from "../components/styles";
import { compact, twoPlaces, whole } from "../format";

const ROWS = [
  ["strike", "Break-even vol", twoPlaces, "Vol points realized: the strike"],
  ["vegaNotional", "Vega notional", whole, "Currency per vol point"],
  ["worstLoss", "Worst loss", whole, "Currency"],
  ["equalLossVol", "Equal loss at vol", twoPlaces, "Vol points realized, at which each loses the corridor's worst"],
] as const;

function curvePlot(comparison: PlainComparison): Plot.PlotOptions {
  const rows = payoffCurve(comparison);
  const tip = ({ vol, corridor, plain }: PayoffAtVol): string =>
    `At ${vol}\nThis trade ${whole(corridor)}\nPlain ${plain === undefined ? "none" : whole(plain)}`;
  const line = (y: "corridor" | "plain", stroke: string, strokeDasharray?: string): Plot.Markish =>
    comparison[y] && [
      Plot.line(rows, { x: "vol", y, stroke, strokeDasharray }),
      Plot.dot([[comparison[y].strike, 0]], { fill: stroke }),
    ];
  return {
    x: { label: "Realized vol of each contract (vol points)" },
    y: { label: "Payoff (currency)", tickFormat: compact, nice: true },
    marks: [
      Plot.ruleY([0], { stroke: COLORS.neutral }),
      line("plain", COLORS.secondary, "4 4"),
      line("corridor", COLORS.primary),
      Plot.tip(rows, Plot.pointerX({ x: "vol", y: "corridor", title: tip })),
    ],
  };
}

export function Payoffs({ comparison }: { readonly comparison: PlainComparison }): ReactElement {
  const shared = useSharedStyles();
  const { corridor, plain } = breakEvens(comparison);
  return (
    <>
      <Chart
        description="Payoff against realized vol, for this trade and the plain swap"
        options={useMemo(() => curvePlot(comparison), [comparison])}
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
          {ROWS.map(([key, label, show, note]) => (
            <tr key={key} title={note}>
              <th scope="row">{label}</th>
              {[corridor[key], plain?.[key] ?? NaN].map((figure, i) => (
                <td key={i}>
                  {isFinite(figure) ? show(figure) : key === "worstLoss" && figure > 0 ? "unlimited" : "none"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
