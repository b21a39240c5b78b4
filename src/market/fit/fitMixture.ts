import { black, outOfTheMoney } from "../../math/black";
import type { Constraint } from "../../math/quadraticProgram";
import { lognormal, meanOf, normalized } from "../mixture";
import { fittedPart, logStrikesAround, type Slice, sliceOf } from "../mixtureInTime";
import { basisFor, basisPricer, type Shape } from "./basis";
import { backstop, CalendarChecks, calendarFloor } from "./calendarOrder";
import type { SliceProblem } from "./kind";
import { reweigh, type Row } from "./leastSquares";
import { WeightSteps } from "./weightSteps";
import type { Guide } from "./wings";

const FEWEST_ROUNDS = 6;
const MOST_ROUNDS = 14;
/** How closely, as a share of the price, a wing is held to its rule. */
const WING_TOLERANCE = 0.1;
const CALENDAR_CHECKS_A_GAP = 4;

function rowsOf(problem: SliceProblem<Slice>, basis: readonly Shape[], floor: (k: number) => number): Row[] {
  const { targets, guide } = problem;
  const pricesAt = basisPricer(basis);
  const row = (kind: Row["kind"], k: number, target: number, tolerance: number): Row => ({
    kind,
    row: pricesAt(k),
    target,
    tolerance,
    weight: kind === "ceiling" ? 0 : 1,
  });
  const wingRows = basis.flatMap(({ centre: k }) => {
    if (k >= guide.left.edge && k <= guide.right.edge) return [];
    const variance = Math.min(guide.variance(k), 0.97 * problem.varianceCeiling(k));
    const price = Math.max(black(outOfTheMoney(k), k, Math.sqrt(variance)), 1.02 * floor(k));
    return [row("wing", k, price, WING_TOLERANCE * price + 1e-8 * guide.width * Math.min(1, Math.exp(k)))];
  });
  return [
    ...targets.prices.map(({ k, price, tolerance }) => row("quote", k, price, tolerance)),
    ...targets.ceilings.map(({ k, price }) => row("ceiling", k, 0.9 * price, price / 4)),
    ...wingRows,
  ];
}

/** Roughly the guide's own density, as a start. */
export function initialWeights(basis: readonly Shape[], guide: Guide): Float64Array {
  const weights = Float64Array.from(basis, ({ centre, deviation }) => {
    const variance = guide.variance(centre);
    return (deviation / Math.sqrt(variance)) * (Math.exp(-((centre + variance / 2) ** 2) / (2 * variance)) + 1e-9);
  });
  const mass = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / mass);
}

/** A smile with one vol is one lognormal, exactly. */
function flatFit({ targets, guide, previous }: SliceProblem<Slice>): Slice | undefined {
  const isFlat = targets.prices.every(({ deviation }) => Math.abs(deviation / guide.width - 1) < 1e-7);
  const follows = !previous || (previous.slice.mixture.length === 1 && previous.slice.width < guide.width);
  return isFlat && follows ? sliceOf(lognormal(guide.width)) : undefined;
}

/**
 * The weights of fixed lognormals that best reprice one expiry, by least squares in units of each quote's spread,
 * with mass, mean and calendar order held. Undefined where those cannot all hold.
 */
export function fitMixture(problem: SliceProblem<Slice>): Slice | undefined {
  const flat = flatFit(problem);
  if (flat) return flat;
  const { years, guide, previous } = problem;
  const basis = basisFor(guide, previous ? fittedPart(previous.slice.mixture) : []);
  const floor = calendarFloor(years, previous);
  const rows = rowsOf(problem, basis, floor);
  const tail = backstop(years);
  const constraints: Constraint[] = [
    { row: Float64Array.from(basis, () => 1), bound: 1 - tail.weight, equality: true },
    { row: Float64Array.from(basis, (shape) => meanOf(shape) - 1), bound: 0, equality: true },
  ];
  const calendar = new CalendarChecks(
    basis,
    floor,
    tail,
    previous ? logStrikesAround(basis, CALENDAR_CHECKS_A_GAP) : [],
  );
  const steps = new WeightSteps(rows, basis.length);
  let weights = initialWeights(basis, guide);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = steps.from(weights, constraints.concat(calendar.constraints));
    if (!next) {
      if (round === 0) return undefined;
      break;
    }
    weights = next;
    if (round === 0) continue;
    const [isSettled, isRefined] = [reweigh(rows, weights), calendar.refine(weights)];
    if (isSettled && !isRefined && round + 1 >= FEWEST_ROUNDS) break;
  }
  return sliceOf(
    normalized([...basis.map(({ centre, deviation }, j) => ({ weight: weights[j], centre, deviation })), tail]),
  );
}
