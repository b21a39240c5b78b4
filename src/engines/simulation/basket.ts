import type { Market } from "../../market/market";
import type { Basket } from "../../product/payoff";
import { addGroup, FEW_FIGURES, momentCount, OWN, PAYOFF, PLAIN, RANGE } from "./moments";
import type { PathModel } from "./pathModel";
import { Paths } from "./paths";
import { type Batch, forEachBlock } from "./sampling";
import { Workspace } from "./workspace";

/** Each asset's own option is struck where the basket's would be, if both assets ended at the same level. */
function ownStrike({ weights, strike }: Basket): number {
  const level = strike / (weights[0] + weights[1]);
  return level > 0 && level < Infinity ? level : 1;
}

/** The exact means of each asset, and of an option on each. */
export function basketControls(markets: readonly Market[], basket: Basket): number[] {
  const { years, weights, type } = basket;
  const pair = [markets[0], markets[markets.length - 1]];
  const options = pair.map(
    (market, i) =>
      (Math.abs(weights[i]) * market.smile(years).option(type, ownStrike(basket) * market.spot)) / market.spot,
  );
  return [...pair.map((market) => market.forward(years) / market.spot), options[0] + options[1]];
}

/** The moments over the batch. `forwards` are the two assets', over their spots. */
export function runBasket(
  space: Workspace,
  model: PathModel,
  basket: Basket,
  forwards: readonly number[],
  batch: Batch,
): Float64Array {
  const paths = new Paths(space, model);
  const [[w1, w2], own, sign] = [basket.weights, ownStrike(basket), basket.type === "call" ? 1 : -1];
  const pays = (level: number, strike: number): number => Math.max(sign * (level - strike), 0);
  const moments = new Float64Array(momentCount(FEW_FIGURES));
  for (let group = batch.firstGroup; group < batch.firstGroup + batch.groups; group++) {
    const totals = new Float64Array(FEW_FIGURES);
    forEachBlock(paths, batch, group, () => {
      for (let step = 0; step + 1 < model.times.length; step++) paths.move(step);
      const [first, second = first] = paths.assets.map(({ ys }) => space.view(ys, paths.count));
      for (let path = 0; path < paths.count; path++) {
        const [a, b] = [forwards[0] * Math.exp(first[path]), forwards[1] * Math.exp(second[path])];
        totals[PLAIN] += a;
        totals[OWN] += b;
        totals[RANGE] += Math.abs(w1) * pays(a, own) + Math.abs(w2) * pays(b, own);
        totals[PAYOFF] += pays(w1 * a + w2 * b, basket.strike);
      }
    });
    const means = totals.map((total) => total / batch.groupSize);
    addGroup(moments, 0, means, FEW_FIGURES);
  }
  return moments;
}
