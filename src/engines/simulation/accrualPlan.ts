// The questions of one run, sorted by what they accrue. Levels are x = ln(level / initial) of the corridor asset.
import type { Contract } from "../../product/contract";
import type { Corridor } from "../../product/corridor";
import type { Past } from "../../product/trade";
import { rescaled, type Weight } from "../../product/weight";
import { badInput } from "../../errors";
import type { Market } from "../../market/market";
import { firstAtLeast } from "../../math/interpolation";
import { controlCutoff } from "./controls";
import type { PathModel } from "./pathModel";
import { closeTimes, nodeOf } from "./timeSteps";

/** How many questions of one run may need a sum for each path. */
export const MOST_TALLIES = 1000;
const MOST_BINS = 1_000_000;
/** Beyond every path, and safe in single precision. */
const FAR = 1e6;

export interface Question {
  /** What is still to come. Its bounds and weight are in levels of the corridor asset. */
  readonly contract: Contract;
  /** What a started trade has accrued, up to today's level. */
  readonly past?: Pick<Past, "variance" | "returns" | "daysInRange" | "expectedDays">;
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

/** A question that is summed path by path, because its corridors do not add or its payoff is not linear. */
export interface Tally {
  readonly index: number;
  readonly question: Question;
  readonly stream: number;
  readonly range: Corridor;
  readonly first: number;
  readonly last: number;
  /** The levels at which it lives on, and the nodes at which they are tested. */
  readonly survival?: { readonly range: Corridor; readonly closes: Int32Array };
}

/** A region is a stream, its first and last mark, and its first and last bin edge, counting from 1. */
export const REGION_SIZE = 5;

export interface Book {
  readonly streams: readonly Stream[];
  readonly tallies: readonly Tally[];
  /** Two regions a question: its continuous accrual, which gives the controls, and its own. */
  readonly regions: Int32Array;
}

export function isLimited({ cap, floor }: Contract): boolean {
  return cap !== undefined || floor !== undefined;
}

export function needsTally(contract: Contract): boolean {
  return isLimited(contract) || !!contract.knockOut || contract.observe === "both" || contract.observe === "carr-lewis";
}

export function refuseTooManyTallies(questions: readonly Question[]): void {
  const count = questions.filter(({ contract }) => needsTally(contract)).length;
  if (count <= MOST_TALLIES) return;
  throw badInput(
    `lower, upper: a cap, a floor, a knock-out, observe=both and observe=carr-lewis are simulated cell by cell, for at ` +
      `most ${MOST_TALLIES} cells, and this grid has ${count}. Split it.`,
  );
}

/** The least single that counts as at or above the level (side -1), or as above it (side 1). */
function edgeAt(level: number, initial: number, side: 1 | -1): number {
  const x = Math.log(level / initial);
  return Number.isFinite(x) ? Math.fround(x + side * (1e-9 + 1e-7 * Math.abs(x))) : Math.sign(x) * FAR;
}

function isUnit(weight: Weight): boolean {
  const [piece] = weight;
  return (
    weight.length === 1 && piece.power === 0 && piece.coefficient === 1 && piece.lower === 0 && piece.upper === Infinity
  );
}

function sortDistinct(values: number[]): void {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  values.length = 0;
  for (const value of distinct) values.push(value);
}

export function bookOf({ times, assets }: PathModel, varianceMarket: Market, questions: readonly Question[]): Book {
  const { initial } = assets[assets.length - 1];
  const streams: Stream[] = [];
  const [streamIds, weightKeys] = [new Map<string, number>(), new Map<Weight, string>()];
  const closesOf = (contract: Contract): Int32Array => Int32Array.from(closeTimes(contract), (t) => nodeOf(times, t));

  function streamFor(contract: Contract, observe: Contract["observe"]): number {
    const { weight, returns, dividendAdjust, start, expiry, steps } = contract;
    if (!weightKeys.has(weight)) weightKeys.set(weight, JSON.stringify(weight));
    const watched = contract.monitor === "forward" ? nodeOf(times, expiry) : undefined;
    const schedule = observe === "continuous" ? "" : `${observe} ${start} ${expiry} ${steps}`;
    const lowest = schedule ? 0 : controlCutoff(varianceMarket, contract);
    const cutoff = lowest > 0 ? Math.log(lowest / assets[0].initial) : undefined;
    const key = `${cutoff} ${weightKeys.get(weight)} ${returns} ${dividendAdjust} ${watched} ${schedule}`;
    if (!streamIds.has(key)) {
      const closes = schedule ? closesOf(contract) : undefined;
      const scaled = isUnit(weight) ? undefined : rescaled(weight, initial);
      streamIds.set(key, streams.length);
      streams.push({ observe, returns, dividendAdjust, weight: scaled, watched, cutoff, closes, marks: [], edges: [] });
    }
    return streamIds.get(key)!;
  }

  const tallies: Tally[] = [];
  const places = questions.flatMap((question, index) => {
    const { contract } = question;
    const { corridor, knockOut, observe } = contract;
    const lower = edgeAt(corridor.lower, initial, -1);
    const range = { lower, upper: corridor.lower < corridor.upper ? edgeAt(corridor.upper, initial, 1) : lower };
    const [first, last] = [nodeOf(times, contract.start), nodeOf(times, contract.expiry)];
    const continuous = streamFor(contract, "continuous");
    const own = observe === "continuous" ? continuous : streamFor(contract, observe);
    if (needsTally(contract)) {
      const survival = knockOut && {
        range: { lower: edgeAt(knockOut.lower, initial, 1), upper: edgeAt(knockOut.upper, initial, -1) },
        closes: closesOf(contract),
      };
      tallies.push({ index, question, stream: own, range, first, last, survival });
    }
    return [continuous, needsTally(contract) ? continuous : own].map((stream) => {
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
  return { streams, tallies, regions };
}
