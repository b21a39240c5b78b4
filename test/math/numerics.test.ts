import fc from "fast-check";
import { black, impliedDeviation, outOfTheMoney } from "../../src/math/black";
import { normalCdf } from "../../src/math/normal";
import { dot, solveQuadraticProgram } from "../../src/math/quadraticProgram";
import { integrate, integrateTail } from "../../src/math/quadrature";
import { solveTridiagonal } from "../../src/math/tridiagonal";
import { cdf, normals } from "../support/independent";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test("the normal CDF matches erfc in relative terms, far into the tail", () => {
  let worst = 0;
  for (let x = -37; x < 10; x += 0.0037) worst = Math.max(worst, Math.abs(normalCdf(x) / cdf(x) - 1));
  expect(worst).toBeLessThan(1e-12);
});

test("implied deviation inverts Black's formula", () => {
  fc.assert(
    fc.property(between(-12, 12), between(0.001, 3), (distance, deviation) => {
      const k = distance * deviation;
      expect(impliedDeviation(k, black(outOfTheMoney(k), k, deviation)) / deviation).toBeCloseTo(1, 8);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("quadrature is exact on polynomials, and follows a tail to its end", () => {
  expect(integrate((x) => x ** 15, 0, 2)).toBeCloseTo(2 ** 16 / 16, 9);
  expect(integrateTail((x) => Math.exp(x), 1, -1, 0.01)).toBeCloseTo(Math.E, 9);
});

test("a tail that starts with a stretch of zeros is followed, with or without a break to say where", () => {
  const late = (x: number) => Math.max(x - 3, 0) ** 6 * Math.exp(3 - x);
  for (const breaks of [[], [3]]) expect(integrateTail(late, 0, 1, 0.5, breaks) / 720).toBeCloseTo(1, 6);
  expect(integrateTail(() => 0, 0, 1, 0.5)).toBe(0);
});

test("a tridiagonal system", () => {
  const x = solveTridiagonal([0, 1, 1], [4, 4, 4], [1, 1, 0], [6, 12, 14]);
  [1, 2, 3].forEach((value, i) => expect(x[i]).toBeCloseTo(value, 12));
});

describe("quadratic programs", () => {
  const identity = (n: number) =>
    Array.from({ length: n }, (_, i) => Float64Array.from({ length: n }, (_, j) => +(i === j)));

  test("projection on the simplex agrees with the sorting rule", () => {
    const draw = normals(5);
    for (let trial = 0; trial < 50; trial++) {
      const point = Float64Array.from({ length: 12 }, draw);
      const sorted = [...point].sort((a, b) => b - a);
      const shift = Math.max(...sorted.map((_, i) => (sorted.slice(0, i + 1).reduce((a, b) => a + b) - 1) / (i + 1)));
      const x = solveQuadraticProgram(identity(12), point, [
        { row: new Float64Array(12).fill(1), bound: 1, equality: true },
        ...identity(12).map((row) => ({ row, bound: 0 })),
      ])!;
      point.forEach((value, i) => expect(x[i]).toBeCloseTo(Math.max(value - shift, 0), 9));
    }
  });

  test("projection on random half-spaces agrees with Dykstra's iteration", () => {
    const draw = normals(9);
    for (let trial = 0; trial < 20; trial++) {
      const constraints = Array.from({ length: 15 }, () => ({
        row: Float64Array.from({ length: 5 }, draw),
        bound: -1,
      }));
      const point = Float64Array.from({ length: 5 }, () => 5 * draw());
      const expected = point.slice();
      const pushes = constraints.map(() => 0);
      for (let sweep = 0; sweep < 5000; sweep++) {
        constraints.forEach(({ row, bound }, i) => {
          const step = Math.max(-pushes[i], (bound - dot(row, expected)) / dot(row, row));
          pushes[i] += step;
          row.forEach((value, j) => (expected[j] += step * value));
        });
      }
      solveQuadraticProgram(identity(5), point, constraints)!.forEach((x, j) => expect(x).toBeCloseTo(expected[j], 6));
    }
  });

  test("conflicting constraints give no answer", () => {
    const constraints = [1, -1].map((sign) => ({ row: Float64Array.of(sign), bound: 1 }));
    expect(solveQuadraticProgram(identity(1), Float64Array.of(0), constraints)).toBeUndefined();
  });
});
