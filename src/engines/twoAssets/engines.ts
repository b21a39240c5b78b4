// The two-asset methods that need no paths.
import { badInput, CvsError, missingData } from "../../errors";
import type { Market } from "../../market/market";
import type { Outlook } from "../../product/ageing";
import { type Contract, pathTerm } from "../../product/contract";
import { job } from "../../runtime/call";
import { constantCurve } from "../../time/stepCurve";
import { timeInRange } from "../closedForm/pricer";
import { correlationsUnder, missingCorrelation } from "../correlations";
import type { Engine, PricingSettings, Scenario, ValuationRequest } from "../engine";
import { ON_A_GRID } from "../resolution";
import { afterMove, defaultRisk, exactValuations, losesSmiles, movedMarkets } from "../scenario";
import { copulaBasket, copulaPricer, terminalCorrelation } from "./copula";
import { regressionVariance } from "./regression";

type TwoAssetFormula = "copula" | "regression";

/** An accrued variance below this is more than rounding. */
const NEGATIVE_VARIANCE = -1e-12;

function legPricer(
  method: TwoAssetFormula,
  [variance, corridor]: readonly Market[],
  settings: PricingSettings,
  scenario: Scenario,
): (contract: Contract) => number {
  if (method === "regression") {
    const { alpha, beta, gamma = constantCurve(0) } = settings;
    return (contract) => regressionVariance(variance, corridor, { alpha, beta: beta!, gamma }, contract);
  }
  const { correlation } = correlationsUnder(settings, scenario);
  const bySchedule = new Map<string, (contract: Contract) => number>();
  return (contract) => {
    const key = `${contract.start} ${contract.expiry} ${contract.monitor} ${contract.dividendAdjust}`;
    if (!bySchedule.has(key)) bySchedule.set(key, copulaPricer(variance, corridor, correlation!, contract));
    return bySchedule.get(key)!(contract);
  };
}

export const twoAssetJob = job("twoAssets", "long", ([request, method]: [ValuationRequest, TwoAssetFormula]) =>
  exactValuations(request, (assets, scenario) => {
    const markets = assets.map(afterMove);
    const legOf = legPricer(method, markets, request.settings, scenario);
    return (contract): Outlook => {
      const variance = legOf(contract);
      if (variance >= NEGATIVE_VARIANCE) return { variance, timeInRange: timeInRange(markets[1], contract) };
      throw badInput(
        "alpha, beta, gamma: they give this corridor a negative variance. Fit them to a quote nearer to it, or set method=lv.",
      );
    };
  }),
);

function refusal(request: ValuationRequest, method: TwoAssetFormula): CvsError | undefined {
  const { trades, assets, scenarios, settings } = request;
  if (assets.length === 1) {
    return badInput(`method: ${method} prices two assets. For one, remove it, or give replication, lv or slv.`);
  }
  if (method === "regression" && !settings.beta) {
    return missingData(
      "beta: method=regression needs it. Give the result of CROSSFIT or CROSSREGRESS as terms.",
      "beta",
    );
  }
  for (const { contract } of trades) {
    const term = contract.observe === "continuous" ? pathTerm(contract) : "observe";
    const what = term === "observe" ? `observe=${contract.observe}` : "it";
    if (term) return badInput(`${term}: method=${method} cannot price ${what}. Set method=lv or slv.`);
  }
  if (scenarios.some((scenario) => movedMarkets(request, scenario).some(losesSmiles))) {
    return badInput(`dynamics: method=${method} cannot move a surface under local-vol. Choose another, or method=lv.`);
  }
  return (method === "copula" ? missingCorrelation(method, settings) : undefined) ?? defaultRisk(request);
}

function engine(method: TwoAssetFormula): Engine {
  return {
    name: method,
    resolution: ON_A_GRID,
    refusal: (request) => refusal(request, method),
    value: ({ runner, signal }, request) => runner.run(twoAssetJob, [request, method], signal),
  };
}

export const REGRESSION_ENGINE = engine("regression");

export const COPULA_ENGINE: Engine = {
  ...engine("copula"),
  correlations: ["correlation"],
  async basketPrice(_call, request, basket): Promise<number> {
    const [scenario] = request.scenarios;
    const { correlation } = correlationsUnder(request.settings, scenario);
    const markets = movedMarkets(request, scenario).map(afterMove);
    return copulaBasket(markets, basket, terminalCorrelation(correlation!, basket.years));
  },
};
