import { guesswork } from "../../src/analytics/guesswork";
import type { Leg } from "../../src/analytics/hedging/portfolio";
import { replicatingPortfolio } from "../../src/analytics/hedging/strip";
import { fairStrikes, priceable, resolved, strikesIn, timesInRange } from "../../src/analytics/pricing";
import { valueTradesNow } from "../../src/engines/choose";
import type { Pricing } from "../../src/engines/engine";
import { asRefusal } from "../../src/errors";
import type { Corridor } from "../../src/product/corridor";
import { positionAt } from "../../src/product/position";
import type { Trade } from "../../src/product/trade";
import type { Call } from "../../src/runtime/call";
import { attempt } from "../outcome";
import { stripOptions } from "../price/portfolioSummary";
import type { Frame, Structure } from "./frame";

/** STRIKE, the same with no bounds, and INRANGE. The last two are absent where their formula would refuse. */
export interface StructureFigures {
  readonly strike: number;
  readonly plainStrike?: number;
  readonly timeInRange?: number;
}

/** For a frame's preview, which is always priced at once. */
export function previewStrikes(trades: readonly Trade[], pricing: Pricing): number[] {
  return strikesIn(valueTradesNow(priceable(trades, pricing), pricing, "strike")!);
}

/** Leaves out `frame.omitted`. Throws whatever STRIKE would. */
export function quickFigures({ preview: { trade, pricing } }: Frame, corridor: Corridor): StructureFigures {
  const bounded = [{ ...trade, corridor }];
  const measure = "timeInRange";
  return {
    strike: previewStrikes(bounded, pricing)[0],
    plainStrike: attempt(() => previewStrikes([trade], pricing)[0]).value,
    timeInRange: attempt(() => valueTradesNow(priceable(bounded, pricing, measure), pricing, measure)![0].timeInRange)
      .value,
  };
}

/** Under all of the trade's terms. */
export async function exactFigures(call: Call, { frame, corridor }: Structure): Promise<StructureFigures> {
  const [bounded, pricing] = [[{ ...frame.trade, corridor }], { ...frame.pricing, call }];
  const ifGiven = (figures: Promise<number[]>): Promise<number | undefined> =>
    figures.then(
      ([figure]) => figure,
      (error: unknown) => void asRefusal(error),
    );
  return {
    strike: (await fairStrikes(bounded, pricing))[0],
    timeInRange: await ifGiven(timesInRange(bounded, pricing)),
    plainStrike: await ifGiven(fairStrikes([frame.trade], pricing)),
  };
}

/** A share of the plain strike. It is negative where the structure is the dearer. */
export function discountOf({ strike, plainStrike }: StructureFigures): number | undefined {
  return plainStrike === undefined ? undefined : 1 - strike / plainStrike;
}

/** The price would be refused, had the user not allowed extrapolation. */
export function isExtrapolated({ trade, pricing, terms }: Frame, corridor: Corridor): boolean {
  return (
    terms.extrapolate === true && guesswork(resolved({ ...trade, corridor }, pricing), pricing.markets) !== undefined
  );
}

/** Neither a daily rule nor a conditional fixed leg changes the strip, but in size. */
export function quickStrip(
  { market, quick, trade: { position }, terms }: Frame,
  corridor: Corridor,
  strike: number,
): Leg[] {
  const size = positionAt(position.strike ?? strike, position);
  return stripOptions(replicatingPortfolio(market, { ...quick, corridor, type: "corridor" }, size, terms.strikeStep));
}
