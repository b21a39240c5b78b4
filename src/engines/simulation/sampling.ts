import { PATH_MULTIPLE } from "./kernel";
import { BLOCK, type Paths } from "./paths";

/** Every run has this many groups of paths, which measure its standard error to within 5%. */
export const GROUPS = 256;
/** Leaves each group room for the most blocks that it can have. */
const STREAMS_A_GROUP = 65_536;

/** Some of a run's groups. A group's paths depend on the seed, its number and its size alone. */
export interface Batch {
  readonly seed: number;
  readonly groupSize: number;
  readonly firstGroup: number;
  readonly groups: number;
}

/** The count is rounded up to fill the groups. */
export function groupSizeFor(paths: number): number {
  return PATH_MULTIPLE * Math.max(1, Math.ceil(paths / (GROUPS * PATH_MULTIPLE)));
}

/** Starts each block of a group in turn, and hands it to `run`. */
export function forEachBlock(paths: Paths, { seed, groupSize }: Batch, group: number, run: () => void): void {
  for (let block = 0; block * BLOCK < groupSize; block++) {
    paths.start(Math.min(BLOCK, groupSize - block * BLOCK), seed, group * STREAMS_A_GROUP + block);
    run();
  }
}

/** How many particles calibrate the leverage of a run. They keep pace with its paths, so that their noise falls too. */
export function particlesFor(paths: number): number {
  return 2 ** Math.min(Math.max(Math.floor(Math.log2(GROUPS * groupSizeFor(paths))) - 1, 16), 19);
}
