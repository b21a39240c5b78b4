import type { Cells } from "../tables/cells";
import { ContentCache } from "../tables/contentCache";
import { withinLimits } from "../tables/file/limits";
import type { Call, JobInput, JobName, JobOutput } from "../runtime/call";
import { SharedRuns } from "../runtime/sharedRuns";

/** One job, shared by all the cells that give it a range of the same content. */
export class SharedJob<Name extends JobName> {
  private readonly keys: ContentCache<string>;
  private readonly runs: SharedRuns<JobOutput<Name>>;
  private rangesSeen = 0;

  constructor(
    private readonly name: Name,
    mostEntries: number,
    mostCells: number,
  ) {
    this.keys = new ContentCache(mostEntries, mostCells);
    this.runs = new SharedRuns(mostEntries, Infinity);
  }

  /** `cells` and `tag` together must determine `input`. */
  run(call: Call, cells: Cells, tag: string, input: JobInput<Name>): Promise<JobOutput<Name>> {
    // Checked here, since copying a huge range to a worker would take longer than refusing it.
    const key = this.keys.getOrMake(withinLimits("market", cells), tag, () => String(++this.rangesSeen));
    return this.runs.run(call, key, ({ runner, signal }) => runner.run(this.name, input, signal));
  }
}
