import type { Call, Job } from "../runtime/call";
import { SharedRuns } from "../runtime/sharedRuns";
import type { Cells } from "./cells";
import { ContentCache } from "./contentCache";
import { withinLimits } from "./file/limits";

/** One job, shared by all the cells that give it a range of the same content. */
export class SharedJob<Input, Output> {
  private readonly keys: ContentCache<string>;
  private readonly runs: SharedRuns<Output>;
  private rangesSeen = 0;

  constructor(
    private readonly job: Job<Input, Output>,
    mostEntries: number,
    mostCells: number,
  ) {
    this.keys = new ContentCache(mostEntries, mostCells);
    this.runs = new SharedRuns(mostEntries);
  }

  /** `cells` and `tag` together must determine `input`. */
  run(call: Call, cells: Cells, tag: string, input: Input): Promise<Output> {
    // Checked here, since copying a huge range to a worker would take longer than refusing it.
    const key = this.keys.getOrMake(withinLimits("market", cells), tag, () => String(++this.rangesSeen));
    return this.runs.run(call, key, ({ runner, signal }) => runner.run(this.job, input, signal));
  }
}
