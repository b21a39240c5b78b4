import type { Contract } from "../../product/contract";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { strikeFor, timeInRange } from "../../engines/closedForm/pricer";
import { marketAfter } from "../../market/moves";
import { copulaPricer } from "../../engines/twoAssets/copula";
import { bootstrap, type Coefficients, type CrossQuote } from "../../analytics/crossFit";
import { type Regression, regressionVariance } from "../../engines/twoAssets/regression";
import { legsGiven } from "../../product/ageing";
import type { StepCurve } from "../../time/stepCurve";
import { marketOf, type MarketSource } from "../../tables/loadMarket";
import type { Asset, Estimate, Question } from "../simulation/world";

export interface AnalyticJob {
  readonly assets: readonly [variance: Asset, corridor: Asset];
  readonly link: { readonly correlation: StepCurve } | { readonly regression: Regression };
  readonly questions: readonly Question[];
}

function legPricer(variance: Market, corridor: Market, link: AnalyticJob["link"]): (contract: Contract) => number {
  if ("regression" in link) return (contract) => regressionVariance(variance, corridor, link.regression, contract);
  const bySchedule = new Map<string, (contract: Contract) => number>();
  return (contract) => {
    const key = `${contract.start} ${contract.expiry}`;
    if (!bySchedule.has(key)) bySchedule.set(key, copulaPricer(variance, corridor, link.correlation, contract));
    return bySchedule.get(key)!(contract);
  };
}

/** The two-asset methods that need no paths. */
export function analyticEstimates({ assets, link, questions }: AnalyticJob): Estimate[] {
  const [varianceMarket, corridorMarket] = assets.map(({ source, move = {}, dynamics }) =>
    marketAfter(marketOf(source), move, dynamics),
  );
  const legOf = legPricer(varianceMarket, corridorMarket, link);
  return questions.map(({ contract, past }) => {
    const outlook = { variance: legOf(contract), timeInRange: timeInRange(corridorMarket, contract) };
    if (outlook.variance < -1e-12) {
      throw badInput(
        "alpha, beta, gamma: they give this corridor a negative variance. Fit them to a quote nearer to it, or set method=lv.",
      );
    }
    const { variance: realized, fixedShare } = legsGiven(contract, past, outlook);
    return {
      ...outlook,
      realized,
      fixedShare,
      fairStrike: strikeFor(realized, fixedShare),
      standardError: 0,
      paths: 0,
    };
  });
}

export function bootstrapQuotes({
  sources,
  quotes,
}: {
  sources: readonly MarketSource[];
  quotes: CrossQuote[][];
}): Coefficients[] {
  return bootstrap(marketOf(sources[0]), marketOf(sources[1]), quotes);
}
