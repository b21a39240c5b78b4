import * as Plot from "@observablehq/plot";
import { boundsOf, type Corridor, overlap } from "../../src/product/corridor";
import { COLORS } from "./Chart";

export function evenLevels({ lower, upper }: Corridor, count: number): number[] {
  return Array.from({ length: count }, (_, i) => lower + ((upper - lower) * i) / (count - 1));
}

/** Shades the part of the corridor that is in view. */
export function corridorBand(corridor: Corridor, view: Corridor): Plot.Markish {
  const band = overlap(corridor, view);
  if (boundsOf(corridor).length === 0 || band.lower >= band.upper) return null;
  return Plot.rectX([band], { x1: "lower", x2: "upper", fill: COLORS.neutral, fillOpacity: 0.1 });
}

export function corridorLegend(corridor: Corridor): { label: string; color: string; opacity: number }[] {
  return boundsOf(corridor).length === 0 ? [] : [{ label: "Corridor", color: COLORS.neutral, opacity: 0.25 }];
}

/** A dotted line at a level such as spot, with its name. */
export function levelLine(level: number, label: string): Plot.Markish {
  return [
    Plot.ruleX([level], { stroke: COLORS.neutral, strokeDasharray: "2 3" }),
    Plot.text([level], { x: Plot.identity, text: () => label, frameAnchor: "top", textAnchor: "start", dx: 4, dy: 2 }),
  ];
}
