// Exact values on the formula behind the benchmark's chain, by plain quadrature and none of the pricer.
import { black, outOfTheMoney } from "../src/math/black";
import { integratePanels } from "../src/math/quadrature";
import { deviationAt, sampleForward } from "../src/sample/sampleChain";

const SPOT = sampleForward(0);

function timeValue(k: number, years: number): number {
  return black(outOfTheMoney(k), k, deviationAt(k, years));
}

/** The variance accrued below a level on spot, up to a constant: the strip from the forward, and the carry. */
function trueVarianceBelow(level: number, years: number): number {
  const logStrike = (t: number): number => Math.min(Math.max(Math.log(level / sampleForward(t)), -12), 6);
  const k = logStrike(years);
  const strip =
    Math.sign(k) * integratePanels((x) => timeValue(x, years) * Math.exp(-x), [Math.min(k, 0), Math.max(k, 0)], 0.02);
  const carry = (root: number): number => {
    const t = root * root;
    const rate = Math.log(sampleForward(t + 1e-6) / sampleForward(t)) / 1e-6;
    return 2 * root * rate * timeValue(logStrike(t), t) * Math.exp(-logStrike(t));
  };
  return 2 * (strip + integratePanels(carry, [0, Math.sqrt(years)], 0.05));
}

/** In vol points, for bounds as shares of the first spot. */
export function trueStrike(years: number, lower: number = 0, upper: number = Infinity): number {
  return 100 * Math.sqrt((trueVarianceBelow(upper * SPOT, years) - trueVarianceBelow(lower * SPOT, years)) / years);
}

/** As a decimal. */
export function trueVol(k: number, years: number): number {
  return deviationAt(k, years) / Math.sqrt(years);
}
