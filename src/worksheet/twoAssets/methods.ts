import { badInput, missingData } from "../../errors";
import type { HestonParameters } from "../../market/market";
import { allowedCross } from "../../engines/twoAssets/correlations";
import type { Argument } from "../../tables/cells";
import { pathTerm } from "../../tables/contract";
import type { Curve } from "../../tables/terms/kinds";
import { formatTerm, type Terms } from "../../tables/terms/terms";
import { readTimeCurve } from "../../tables/times";
import { constantCurve, type StepCurve, stepPeriods, stepValue } from "../../time/stepCurve";
import type { Call } from "../../runtime/call";
import type { Bump, Estimator } from "../estimates/estimator";
import { assetOf, keepsControls } from "../estimates/oneAsset";
import { factorOf, runSettings } from "../estimates/settings";
import { simulate } from "../../engines/simulation/simulate";
import type { Asset, World } from "../simulation/world";
import { loadPair, type Pair } from "./pair";

export type TwoAssetMethod = "lv" | "slv" | "copula" | "regression";

export interface TwoAssets extends Estimator {
  readonly pair: Pair;
  readonly method: TwoAssetMethod;
  readonly factor?: HestonParameters;
  /** The correlations after a bump, which may take them out of their range. */
  correlations(bump?: Bump): Pick<World, "correlation" | "crossCorrelation">;
  /** What `lv` or `slv` simulates. */
  world(bump?: Bump): World;
}

/** Refuses what it can before any market is fitted. */
function readMethod(terms: Terms): TwoAssetMethod {
  const method = terms.method === undefined || terms.method === "simulation" ? "lv" : terms.method;
  if (method !== "lv" && method !== "slv" && method !== "copula" && method !== "regression") {
    throw badInput(`method: ${method} prices one asset. For two, give lv, slv, copula or regression.`);
  }
  if (method === "regression" && terms.beta === undefined) {
    throw missingData(
      "beta: method=regression needs it. Give the result of CROSSFIT or CROSSREGRESS as terms.",
      "beta",
    );
  }
  if (method !== "regression" && terms.correlation === undefined) {
    throw missingData(`correlation: method=${method} needs it. Add it, as in "correlation=0.7".`, "correlation");
  }
  if (method === "copula" || method === "regression") {
    const isDaily = (terms.observe ?? "continuous") !== "continuous";
    const needy = isDaily ? "observe" : pathTerm(terms);
    if (needy)
      throw badInput(
        `${needy}: method=${method} cannot price ${needy}=${formatTerm(terms[needy])}. Set method=lv or slv.`,
      );
  }
  if (terms.observe === "carr-lewis") {
    throw badInput("observe: carr-lewis splits a move of the corridor asset itself. Give previous, last or both.");
  }
  return method;
}

function stepCurve(name: string, value: number | Curve, { reading }: Pair): StepCurve {
  return typeof value === "number" ? constantCurve(value) : readTimeCurve(name, value, reading.date);
}

function shifted(curve: StepCurve, by: number = 0): StepCurve {
  return curve.map(({ years, value }) => ({ years, value: value + by }));
}

/** Why the correlations cannot hold together, if they cannot. */
export function conflictIn(
  { correlation, crossCorrelation }: Pick<World, "correlation" | "crossCorrelation">,
  rho: number = 0,
): string | undefined {
  if (!correlation) return undefined;
  if (correlation.some(({ value }) => Math.abs(value) > 1)) return "correlation: it must lie between -1 and 1.";
  if (!crossCorrelation) return undefined;
  for (const [from] of stepPeriods([correlation, crossCorrelation], 0, Infinity)) {
    const [spot, cross] = [correlation, crossCorrelation].map((curve) => stepValue(curve, from + 1e-7));
    const [lowest, highest] = allowedCross(spot, rho);
    if (cross >= lowest - 1e-9 && cross <= highest + 1e-9) continue;
    return (
      `crossCorrelation: ${cross} cannot hold together with correlation ${spot} and rho ${Number(rho.toFixed(4))}. ` +
      `Give a value from ${lowest.toFixed(3)} to ${highest.toFixed(3)}.`
    );
  }
  return undefined;
}

export async function loadTwoAssets(
  call: Call,
  cells: readonly [Argument, Argument],
  terms: Terms,
): Promise<TwoAssets> {
  const [method, settings] = [readMethod(terms), runSettings(terms)];
  const pair = await loadPair(call, cells, terms);
  const factor = method === "slv" ? await factorOf(call, pair.sources[0], terms) : undefined;
  const curveOf = (key: "correlation" | "crossCorrelation" | "alpha" | "beta" | "gamma"): StepCurve | undefined =>
    terms[key] === undefined ? undefined : stepCurve(key, terms[key], pair);

  function correlations(bump: Bump = {}): Pick<World, "correlation" | "crossCorrelation"> {
    if (method === "regression") return {};
    const correlation = shifted(curveOf("correlation")!, bump.correlation);
    if (!factor) return { correlation };
    // Liang's condition (C): the corridor asset is tied to the factor only through the variance asset.
    const cross =
      curveOf("crossCorrelation") ?? correlation.map(({ years, value }) => ({ years, value: value * factor.rho }));
    return { correlation, crossCorrelation: shifted(cross, bump.crossCorrelation) };
  }
  const conflict = conflictIn(correlations(), factor?.rho);
  if (conflict) throw badInput(conflict);

  const assetsAfter = (bump: Bump): [Asset, Asset] => [
    assetOf(pair.sources[0], bump.variance, terms),
    assetOf(pair.sources[1], bump.corridor, terms),
  ];
  function world(bump: Bump = {}): World {
    const [variance, corridor] = assetsAfter(bump);
    const controlVariates = settings.controlVariates && keepsControls(variance) && keepsControls(corridor);
    const paths = bump.paths ?? settings.paths;
    return {
      ...settings,
      ...correlations(bump),
      variance,
      corridor,
      process: factor ? "slv" : "lv",
      factor,
      paths,
      controlVariates,
    };
  }

  const estimate: Estimator["estimate"] = (questions, bump = {}) => {
    if (method === "lv" || method === "slv") return simulate(call, world(bump), questions);
    const assets = assetsAfter(bump);
    if (!assets.every(keepsControls))
      throw badInput(`dynamics: method=${method} cannot move a surface under local-vol. Choose another, or method=lv.`);
    const link =
      method === "copula"
        ? { correlation: correlations(bump).correlation! }
        : {
            regression: {
              alpha: curveOf("alpha"),
              beta: curveOf("beta")!,
              gamma: curveOf("gamma") ?? constantCurve(0),
            },
          };
    return call.runner.run("analyticEstimates", { assets, link, questions }, call.signal);
  };
  return {
    variance: pair.variance,
    corridor: pair.corridor,
    isOneAsset: false,
    pair,
    method,
    factor,
    correlations,
    world,
    estimate,
  };
}
