import type { JobRunner } from "../../src/runtime/call";
import { SharedRuns } from "../../src/runtime/sharedRuns";

function setUp() {
  const started: { signal?: AbortSignal; resolve: (value: never) => void; reject: (error: Error) => void }[] = [];
  const runner: JobRunner = {
    run: (_job, _input, signal) => new Promise((resolve, reject) => started.push({ signal, resolve, reject })),
  };
  const runs = new SharedRuns(4);
  const ask = (signal?: AbortSignal) =>
    runs.run({ runner, signal }, "key", (call) => runner.run(null!, null, call.signal));
  return { started, ask };
}

test("cells that ask for the same thing share one run, which outlives one of them", async () => {
  const { started, ask } = setUp();
  const first = new AbortController();
  const [cancelled, kept] = [ask(first.signal), ask()];
  first.abort();
  await expect(cancelled).rejects.toBeDefined();
  expect(started.map(({ signal }) => signal!.aborted)).toEqual([false]);
  started[0].resolve([["done"]] as never);
  expect(await kept).toEqual([["done"]]);
});

test("the run stops with its last caller, and a cancelled or crashed run is tried again", async () => {
  const { started, ask } = setUp();
  const only = new AbortController();
  const cancelled = ask(only.signal);
  only.abort();
  await expect(cancelled).rejects.toBeDefined();
  expect(started[0].signal!.aborted).toBe(true);
  const crashed = ask();
  started[1].reject(new Error("worker died"));
  await expect(crashed).rejects.toThrow("worker died");
  void ask();
  expect(started).toHaveLength(3);
});
