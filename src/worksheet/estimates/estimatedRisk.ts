// Values and Greeks from an estimator. Bumps are wide, since a simulation is noisy at small ones.
import { positionAt } from "../../product/position";
import type { Close } from "../../product/realized";
import type { Trade } from "../../product/trade";
import { spotPerLevel } from "../../engines/closedForm/replication";
import { dayLater, type Greeks, tradingDay } from "../../analytics/risk/greeks";
import { marketAfter, type Move } from "../../market/moves";
import { stencilSlopes, stencilSteps } from "../../analytics/risk/stencil";
import { isOver, type LegChoice, legsValue, pastUpTo, valueGiven } from "../../product/ageing";
import type { Terms } from "../../tables/terms/terms";
import type { Question } from "../simulation/world";
import type { Draft } from "../tradeGrid";
import { type Bump, type Estimator, strikeOf } from "./estimator";

const SPOT_BUMP = 0.01;
const VOL_BUMP = 0.005;
const SKEW_BUMP = 0.001;
const RATE_BUMP = 0.0025;

export type AssetName = "variance" | "corridor";

function closesAfter({ variance, corridor, isOneAsset }: Estimator, bump: Bump): Close {
  const close = variance.forward(0) * (bump.variance?.ratio ?? 1);
  return { close, corridorClose: isOneAsset ? close : corridor.forward(0) * (bump.corridor?.ratio ?? 1) };
}

/** Marks trades under bumps, all on the same random numbers. */
export class Marker {
  private constructor(
    private readonly estimator: Estimator,
    readonly trades: readonly Trade[],
    private readonly leg: LegChoice,
    private readonly paths: number | undefined,
  ) {}

  /** A first run settles the number of paths, and the strike of a trade that has none. */
  static async of(estimator: Estimator, drafts: readonly Draft[], terms: Terms): Promise<Marker> {
    const now = closesAfter(estimator, {});
    const questions = drafts.map((draft) => questionOf(draft, now, terms.strike));
    const open = questions.filter((question) => question !== undefined);
    const estimates = open.length > 0 ? await estimator.estimate(open) : [];
    const trades = drafts.map((draft, i) => ({
      ...draft,
      position: positionAt(terms.strike ?? strikeOf(estimates[i]), terms),
    }));
    return new Marker(estimator, trades, terms.leg ?? "both", estimates[0]?.paths || undefined);
  }

  async values(bump: Bump = {}, trades: readonly Trade[] = this.trades): Promise<number[]> {
    const { estimator, leg, paths } = this;
    const now = closesAfter(estimator, bump);
    const questions = trades.map((trade) => questionOf(trade, now, trade.position.strike));
    const open = questions.filter((question) => question !== undefined);
    const estimates = open.length > 0 ? await estimator.estimate(open, { ...bump, paths }) : [];
    let next = 0;
    return trades.map((trade, i) => {
      const payment = Math.max(trade.contract.payment, 0);
      const discount = marketAfter(estimator.variance, bump.variance ?? {}).discount(payment);
      if (!questions[i]) return valueGiven(trade, { now, discount }, undefined, leg);
      const { realized, fixedShare } = estimates[next++];
      return legsValue({ variance: realized, fixedShare }, trade.position, discount, leg);
    });
  }

  /** For each trade, in units of the asset, with its spot multiplied by `ratio`. */
  async spotGreeks(asset: AssetName, ratio: number = 1): Promise<Pick<Greeks, "delta" | "gamma">[]> {
    const { estimator, trades } = this;
    const level = ratio * estimator[asset].forward(0);
    const isTested = estimator.isOneAsset || asset === "corridor";
    const stencils = trades.map(({ contract }) =>
      isTested ? stencilSteps(contract, level / spotPerLevel(estimator.corridor, contract, 0), SPOT_BUMP) : [-1, 0, 1],
    );
    const byStep = new Map<number, number[]>();
    for (const step of new Set(stencils.flat()))
      byStep.set(step, await this.values({ [asset]: { ratio: ratio * (1 + step * SPOT_BUMP) } }));
    return stencils.map((steps, i) => {
      const { slope, curvature } = stencilSlopes(
        steps,
        steps.map((step) => byStep.get(step)![i]),
        SPOT_BUMP,
      );
      return { delta: slope / level, gamma: (0.01 * curvature) / level };
    });
  }

  /** The first trade's, as are the Greeks below. */
  async slope(asset: AssetName, key: keyof Move, step: number): Promise<number> {
    const [[up], [down]] = [
      await this.values({ [asset]: { [key]: step } }),
      await this.values({ [asset]: { [key]: -step } }),
    ];
    return (up - down) / (2 * step);
  }

  async spotAndVol(asset: AssetName): Promise<Pick<Greeks, "delta" | "gamma" | "vega">> {
    return { ...(await this.spotGreeks(asset))[0], vega: (await this.slope(asset, "vol", VOL_BUMP)) / 100 };
  }

  async oneAssetGreeks(): Promise<Greeks> {
    return {
      ...(await this.valueAndTheta()),
      ...(await this.spotAndVol("variance")),
      skew: (await this.slope("variance", "skew", SKEW_BUMP)) / 100,
      rho: (await this.slope("variance", "rate", RATE_BUMP)) / 10_000,
    };
  }

  async valueAndTheta(): Promise<Pick<Greeks, "value" | "theta">> {
    const [value] = await this.values();
    const move = { elapsed: tradingDay(this.trades[0].contract) };
    const [later] = await this.values({ variance: move, corridor: move }, [
      dayLater(closesAfter(this.estimator, {}), this.trades[0]),
    ]);
    return { value, theta: later - value };
  }
}

/** Undefined for a trade that has nothing still to come. */
function questionOf({ contract, past }: Draft, now: Close, strike: number | undefined): Question | undefined {
  const untilNow = past && pastUpTo(now, contract, past);
  return isOver({ contract, past: untilNow }) ? undefined : { contract, past: untilNow, strike };
}
