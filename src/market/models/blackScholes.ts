import type { Market } from "../market";
import { lognormal, MixtureSmile } from "../mixture";
import { type Carry, carryCurves } from "./carry";

export function blackScholes(carry: Carry, vol: number): Market {
  const curves = carryCurves(carry);
  return {
    ...curves,
    name: "Black-Scholes",
    smile: (t) => new MixtureSmile(curves.forward(t), lognormal(vol * Math.sqrt(t)), vol * Math.sqrt(t)),
  };
}
