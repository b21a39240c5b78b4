import { badInput } from "../../errors";
import { memoize } from "../../math/memo";
import type { HestonParameters, Market } from "../market";
import { type Carry, carryCurves, movedCarry } from "./carry";
import { HestonSmile } from "./hestonSmile";

/** Enough for a daily contract of two years. */
const REMEMBERED_SMILES = 640;

export function refuseStillPrice({ v0, kappa, theta }: Partial<HestonParameters>): void {
  if (v0 !== 0 || (kappa !== 0 && theta !== 0)) return;
  throw badInput("v0: with v0=0 and kappa or theta at 0 the price never moves. Give a variance, such as v0=0.04.");
}

export function heston(carry: Carry, model: HestonParameters): Market {
  refuseStillPrice(model);
  const curves = carryCurves(carry);
  const smile = memoize((t) => new HestonSmile(curves.forward(t), model, t), REMEMBERED_SMILES);
  return {
    ...curves,
    name: "Heston",
    heston: model,
    smile,
    moved: (spot, rateShift) => heston(movedCarry(carry, spot, rateShift), model),
    factor: () => model,
    localVariance: (t, level) => (t > 0 ? smile(t).localVariance(level) : model.v0),
  };
}
