import { type Constraint, dot } from "../../math/quadraticProgram";
import { type Lognormal, meanOf, normalized } from "../mixture";
import { fittedPart, logStrikesAround, type Slice, sliceOf } from "../mixtureInTime";
import { basisFor, basisPricer } from "./basis";
import { backstop, CalendarChecks, calendarFloor } from "./calendarOrder";
import { initialWeights } from "./fitMixture";
import type { MoveProblem } from "./kind";
import { leastSquares, limitOn, type Term, unitRow } from "./leastSquares";
import { farLogStrikes } from "./wings";

/** A change of this share of a weight, or of this much probability in the put wing, costs as much as half a spread. */
const WEIGHT_CHANGE = 0.3;
const WING_CHANGE = 2e-4;
/** A weight keeps at least this share of itself, so that the density stays positive. */
const LEAST_KEPT = 0.01;
const SWAP_TOLERANCE = 1e-5;
const CALENDAR_ROUNDS = 4;

/** The slice's own lognormals, after weightless ones far out in the put wing. */
function partsOf({ slice, guide }: MoveProblem<Slice>): Lognormal[] {
  let own = fittedPart(slice.mixture);
  if (own.length === 1) {
    const basis = basisFor(guide, []);
    const weights = initialWeights(basis, guide);
    own = basis.map((shape, j) => ({ ...shape, weight: weights[j] }));
  }
  // These deviations keep the lognormals' higher moments small.
  const far = farLogStrikes(own[0].centre).map((centre) => ({
    weight: 1e-14,
    centre,
    deviation: Math.min(-0.22 * centre, 0.45 * Math.sqrt(-centre)),
  }));
  return [...far, ...own];
}

/** Prices and the swap are both linear in the weights, so this is one quadratic programme. */
export function moveMixture(problem: MoveProblem<Slice>): Slice | undefined {
  const { years, guide, bands, previous, swapVariance } = problem;
  const parts = partsOf(problem);
  const tail = backstop(years);
  const before = Float64Array.from(parts, ({ weight }) => weight);
  const scales = Float64Array.from(
    parts,
    ({ weight, centre }) => WEIGHT_CHANGE * weight + (centre < -2 * guide.width ? WING_CHANGE : 1e-7),
  );
  const terms: Term[] = parts.map(({ weight }, j) => ({
    row: unitRow(parts.length, j),
    target: weight,
    tolerance: scales[j],
  }));
  const constraints: Constraint[] = [
    { row: before.map(() => 1), bound: 1 - tail.weight, equality: true },
    { row: Float64Array.from(parts, (part) => meanOf(part) - 1), bound: 0, equality: true },
    ...parts.map(({ weight }, j) => ({
      row: unitRow(parts.length, j, 1 / scales[j]),
      bound: (LEAST_KEPT * weight) / scales[j],
    })),
  ];
  const pricesAt = basisPricer(parts);
  for (const { k, low, high } of bands) {
    const row = pricesAt(k);
    constraints.push(limitOn(row, "most", high));
    if (low === 0) continue;
    constraints.push(limitOn(row, "least", low));
    terms.push({ row, target: Math.min(Math.max(dot(row, before), low), high), tolerance: (high - low) / 2 });
  }
  if (swapVariance !== undefined) {
    const row = Float64Array.from(parts, ({ centre }) => -2 * centre);
    terms.push({ row, target: swapVariance, tolerance: SWAP_TOLERANCE * dot(row, before) });
  }
  const strikes = previous ? logStrikesAround(parts, 6) : [];
  const calendar = new CalendarChecks(parts, calendarFloor(years, previous), tail, strikes);
  for (let round = 1; ; round++) {
    const weights = leastSquares(terms, [...constraints, ...calendar.constraints], scales);
    if (!weights) return undefined;
    if (round < CALENDAR_ROUNDS && calendar.refine(weights)) continue;
    const moved = parts.map((part, j) => ({ ...part, weight: Math.max(weights[j], LEAST_KEPT * part.weight) }));
    return sliceOf(normalized([...moved, tail]));
  }
}
