// The trades of one run, sorted by what they accrue. Levels are x = ln(level / initial) of the corridor asset.
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import type { PastSums } from "../../product/ageing";
import { closeTimes, scheduleKey } from "../../product/closes";
import { type Contract, pathTerm } from "../../product/contract";
import type { Corridor } from "../../product/corridor";
import { isUnitWeight, rescaled, type Weight } from "../../product/weight";
import { controlCutoff } from "./controls";
import { ALL_FIGURES, FEW_FIGURES } from "./moments";
import type { PathModel } from "./pathModel";
import { nodeOf } from "./timeSteps";

const MOST_BINS = 1_000_000;
/** Beyond every path, and safe in single precision. */
const FAR = 1e6;

/** All that paths need of a trade that is not over. */
export interface OpenTrade {
  /** What is still to come. Its bounds and weight are in levels of the corridor asset. */
  readonly contract: Contract;
  /** What a started trade has accrued, up to today's level. */
  readonly past?: PastSums;
  /** The vol strike that a cap or floor multiplies. Where absent, the fair one. */
  readonly strike?: number;
}

/** One way to accrue, summed by period of time and by bin of the tested level. */
export interface Stream extends Pick<Contract, "observe" | "returns" | "dividendAdjust"> {
  /** In levels over `initial`. Absent where it is 1. */
  readonly weight?: Weight;
  /** Where a forward is watched, the node of its expiry. */
  readonly watched?: number;
  /** The log level of the variance asset below which its controls do not accrue. */
  readonly cutoff?: number;
  /** The nodes of the closes, under a daily rule. */
  readonly closes?: Int32Array;
  /** The rising nodes that part the periods, and the rising levels that part the bins. */
  readonly marks: number[];
  readonly edges: number[];
}

/** A trade that is summed path by path. */
export interface PathwiseTrade {
  readonly index: number;
  readonly trade: OpenTrade;
  readonly stream: number;
  readonly range: Corridor;
  readonly first: number;
  readonly last: number;
  /** The levels at which it lives on, and the nodes at which they are tested. */
  readonly survival?: { readonly range: Corridor; readonly closes: Int32Array };
}

/** A stream and a `Region` of its histogram, packed, since a large grid goes to the workers many times. */
export const REGION_SIZE = 5;

export interface AccrualPlan {
  readonly streams: readonly Stream[];
  readonly pathwise: readonly PathwiseTrade[];
  /** Two regions a trade: its continuous accrual, which gives the controls, and its own. */
  readonly regions: Int32Array;
}

export function figuresOf({ pathwise }: AccrualPlan): number {
  return pathwise.length > 0 ? ALL_FIGURES : FEW_FIGURES;
}

/** Its corridors do not add, or its payoff is not linear, so it cannot be read from a histogram. */
export function isPathwise(contract: Contract): boolean {
  return pathTerm(contract) !== undefined || contract.observe === "both" || contract.observe === "carr-lewis";
}

/** The least single that counts as at or above the level (side -1), or as above it (side 1). */
function edgeAt(level: number, initial: number, side: 1 | -1): number {
  const x = Math.log(level / initial);
  return Number.isFinite(x) ? Math.fround(x + side * (1e-9 + 1e-7 * Math.abs(x))) : Math.sign(x) * FAR;
}

function sortDistinct(values: number[]): void {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  values.length = 0;
  for (const value of distinct) values.push(value);
}

export function accrualPlan(
  { times, assets }: PathModel,
  varianceMarket: Market,
  trades: readonly OpenTrade[],
): AccrualPlan {
  const { initial } = assets[assets.length - 1];
  const streams: Stream[] = [];
  const [streamIds, weightKeys] = [new Map<string, number>(), new Map<Weight, string>()];
  const closesOf = (contract: Contract): Int32Array => Int32Array.from(closeTimes(contract), (t) => nodeOf(times, t));

  function streamFor(contract: Contract, observe: Contract["observe"]): number {
    const { weight, returns, dividendAdjust, expiry } = contract;
    if (!weightKeys.has(weight)) weightKeys.set(weight, JSON.stringify(weight));
    const watched = contract.monitor === "forward" ? nodeOf(times, expiry) : undefined;
    const schedule = observe === "continuous" ? "" : `${observe} ${scheduleKey(contract)}`;
    const lowest = schedule ? 0 : controlCutoff(varianceMarket, contract);
    const cutoff = lowest > 0 ? Math.log(lowest / assets[0].initial) : undefined;
    const key = `${cutoff} ${weightKeys.get(weight)} ${returns} ${dividendAdjust} ${watched} ${schedule}`;
    if (!streamIds.has(key)) {
      const closes = schedule ? closesOf(contract) : undefined;
      const scaled = isUnitWeight(weight) ? undefined : rescaled(weight, initial);
      streamIds.set(key, streams.length);
      streams.push({ observe, returns, dividendAdjust, weight: scaled, watched, cutoff, closes, marks: [], edges: [] });
    }
    return streamIds.get(key)!;
  }

  const pathwise: PathwiseTrade[] = [];
  const places = trades.flatMap((trade, index) => {
    const { contract } = trade;
    const { corridor, knockOut, observe } = contract;
    const lower = edgeAt(corridor.lower, initial, -1);
    const range = { lower, upper: corridor.lower < corridor.upper ? edgeAt(corridor.upper, initial, 1) : lower };
    const [first, last] = [nodeOf(times, contract.start), nodeOf(times, contract.expiry)];
    const continuous = streamFor(contract, "continuous");
    const own = observe === "continuous" ? continuous : streamFor(contract, observe);
    if (isPathwise(contract)) {
      const survival = knockOut && {
        range: { lower: edgeAt(knockOut.lower, initial, 1), upper: edgeAt(knockOut.upper, initial, -1) },
        closes: closesOf(contract),
      };
      pathwise.push({ index, trade, stream: own, range, first, last, survival });
    }
    return [continuous, isPathwise(contract) ? continuous : own].map((stream) => {
      streams[stream].marks.push(first, last);
      streams[stream].edges.push(...[range.lower, range.upper].filter((x) => Math.abs(x) < FAR));
      return { stream, first, last, range };
    });
  });
  for (const { marks, edges } of streams) [marks, edges].forEach(sortDistinct);
  if (streams.reduce((total, { marks, edges }) => total + marks.length * (edges.length + 2), 0) > MOST_BINS) {
    throw badInput(
      "expiry, lower, upper: there are too many different dates and bounds for one simulation. Split the grid.",
    );
  }

  const regions = new Int32Array(REGION_SIZE * places.length);
  places.forEach(({ stream, first, last, range }, i) => {
    const { marks, edges } = streams[stream];
    const edge = (x: number): number => (x <= -FAR ? 0 : 1 + firstAtLeast(edges, x));
    regions.set(
      [stream, firstAtLeast(marks, first), firstAtLeast(marks, last), edge(range.lower), edge(range.upper)],
      REGION_SIZE * i,
    );
  });
  return { streams, pathwise, regions };
}
