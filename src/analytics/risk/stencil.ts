import type { Contract } from "../../product/contract";
import { contains } from "../../product/corridor";
import { knocksOut } from "../../product/realized";

/**
 * Three neighbouring multiples of the bump at which to value a trade. Under a daily rule or a knock-out, the value jumps
 * where spot passes a barrier, so near one all three lie on spot's own side of it.
 */
export function stencilSteps(contract: Contract, level: number, bump: number): [number, number, number] {
  const side = (step: number): string => {
    const moved = level * (1 + step * bump);
    return `${contract.observe !== "continuous" && contains(contract.corridor, moved)} ${knocksOut(contract, moved)}`;
  };
  const [isBelowOther, isAboveOther] = [-1, 1].map((step) => contract.start <= 0 && side(step) !== side(0));
  const middle = Number(isBelowOther) - Number(isAboveOther);
  return [middle - 1, middle, middle + 1];
}

/** The slope and curvature at step 0, per unit of bump, of the parabola through the values at the steps. */
export function stencilSlopes(
  [, middle]: readonly number[],
  [down, at, up]: readonly number[],
  bump: number,
): { slope: number; curvature: number } {
  const curvature = (up - 2 * at + down) / (bump * bump);
  return { slope: (up - down) / (2 * bump) - middle * bump * curvature, curvature };
}
