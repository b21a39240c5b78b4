import { memoize } from "../../math/memo";
import { broughtForward, countPaid, knotsWith, refuseManyDividends, steppedForward } from "../cashDividends";
import type { CashDividend, Market } from "../market";
import { lognormal, type Mixture, MixtureSmile } from "../mixture";
import { type Carry, carryCurves, movedCarry } from "./carry";
import { diffused, exDividend } from "./cashDividendMixture";

const REMEMBERED_SMILES = 1000;

/** Spot has this vol between ex-dates, and drops by the cash on each. */
export function blackScholes(carry: Carry, vol: number, cashDividends: readonly CashDividend[] = []): Market {
  const curves = carryCurves(carry);
  const forward = steppedForward(curves.forward, cashDividends);
  const variance = vol * vol;

  /** After the first `paid` dividends, at a time t before the next. */
  const mixtureAt = (t: number, paid: number): Mixture =>
    paid === 0
      ? lognormal(vol * Math.sqrt(t))
      : diffused(onExDate(paid - 1), variance * (t - cashDividends[paid - 1].years));
  const onExDate = memoize((index): Mixture => {
    const { years, amount } = cashDividends[index];
    return exDividend(mixtureAt(years, index), amount / (forward(years) + amount), vol * Math.sqrt(years));
  }, Infinity);

  function smile(t: number): MixtureSmile {
    const paid = countPaid(cashDividends, t);
    refuseManyDividends(paid);
    return new MixtureSmile(forward(t), mixtureAt(t, paid), vol * Math.sqrt(t));
  }

  return {
    ...curves,
    name: "Black-Scholes",
    knots: knotsWith(curves.knots, cashDividends),
    cashDividends,
    forward,
    smile: memoize(smile, REMEMBERED_SMILES),
    moved: (spot, rateShift) => blackScholes(movedCarry(carry, spot, rateShift), vol, cashDividends),
    later: (elapsed) => blackScholes(carry, vol, broughtForward(cashDividends, elapsed)),
    localVariance: () => variance,
    heston: cashDividends.length > 0 ? undefined : { v0: variance, kappa: 0, theta: variance, xi: 0, rho: 0 },
  };
}
