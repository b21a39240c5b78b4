// One asset by formula: replication, Lee's Fourier integral, and Cboe's sum.
import { badInput, CvsError } from "../../errors";
import type { Market } from "../../market/market";
import type { Outlook } from "../../product/ageing";
import { type Contract, pathTerm } from "../../product/contract";
import { job } from "../../runtime/call";
import type { Engine, Valuation, ValuationRequest } from "../engine";
import { CLOSED_FORM } from "../resolution";
import { afterMove, exactValuations, losesSmiles } from "../scenario";
import { localVolChange } from "./localVolMove";
import { accruedVariance, type ClosedForm, timeInRange } from "./pricer";

function valueNow(request: ValuationRequest, method: ClosedForm): Valuation[][] {
  function outlookOn(market: Market, contract: Contract, by: ClosedForm): Outlook {
    if (request.measure === "timeInRange") return { variance: NaN, timeInRange: timeInRange(market, contract, by) };
    return {
      variance: accruedVariance(market, contract, by),
      timeInRange: contract.type === "conditional" ? timeInRange(market, contract, by) : NaN,
    };
  }
  return exactValuations(request, ([asset]) => {
    const { ratio = 1, rate = 0, vol, skew, elapsed } = asset.move ?? {};
    // A model with shifted vols has no characteristic function, and replication gives the same values.
    const by = method === "fourier" && (vol || skew) ? "replication" : method;
    const isByEquation = losesSmiles(asset) && (ratio !== 1 || rate !== 0);
    const market = afterMove(isByEquation ? { ...asset, move: { ...asset.move, ratio: 1, rate: 0 } } : asset);
    return (contract) => {
      const outlook = outlookOn(market, contract, by);
      if (!isByEquation) return outlook;
      const change = localVolChange(afterMove({ ...asset, move: { elapsed } }), contract, ratio, rate);
      return { variance: outlook.variance + change.variance, timeInRange: outlook.timeInRange + change.timeInRange };
    };
  });
}

export const closedFormJob = job("closedForm", "short", (input: [ValuationRequest, ClosedForm]) => valueNow(...input));

function refusal({ trades, assets, measure }: ValuationRequest, method: ClosedForm): CvsError | undefined {
  if (assets.length > 1)
    return badInput(`method: ${method} prices one asset. For two, give lv, slv, copula or regression.`);
  for (const { contract } of trades) {
    const term = pathTerm(contract);
    if (term) return badInput(`${term}: method=${method} cannot price it. Remove method, and it is simulated.`);
    if (method !== "replication" && contract.observe !== "continuous") {
      return badInput(
        `observe: method=${method} prices continuous observation only, not ${contract.observe}. Remove one of them.`,
      );
    }
  }
  if (method !== "cboe" || measure !== "value") return undefined;
  return badInput("method: cboe sums raw quotes, so it gives a strike but no value or risk. Remove it.");
}

export function closedFormEngine(method: ClosedForm): Engine {
  return {
    name: method,
    resolution: CLOSED_FORM,
    refusal: (request) => refusal(request, method),
    value: ({ runner, signal }, request) => runner.run(closedFormJob, [request, method], signal),
    valueNow: (request) => valueNow(request, method),
  };
}
