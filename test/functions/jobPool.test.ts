import { expose } from "comlink";
import { JobPool } from "../../functions/jobPool";
import { CvsError } from "../../src/errors";
import { job } from "../../src/runtime/call";
import type { JobReply } from "../../src/runtime/workerQueue";

/** A pool whose workers are message channels, and whose jobs end when the test says so. */
function testPool(size: number) {
  const workers: (MessagePort & { ended: boolean })[] = [];
  const started = new Map<string, (reply: JobReply) => void>();
  const pool = new JobPool(() => {
    const { port1, port2 } = new MessageChannel();
    expose((_name: string, input: string) => new Promise((resolve) => started.set(input, resolve)), port2);
    const worker = Object.assign(port1, {
      ended: false,
      terminate() {
        worker.ended = true;
        port1.close();
      },
    });
    ports.push(port1);
    workers.push(worker);
    return worker as unknown as Worker;
  }, size);
  const run = (input: string, signal?: AbortSignal) => pool.run(job("job", "long", String), input, signal);
  const whenStarted = async (input: string) => {
    while (!started.has(input)) await new Promise(setImmediate);
    return started.get(input)!;
  };
  const finish = async (input: string, reply: JobReply = { output: input }) => (await whenStarted(input))(reply);
  return { workers, started, run, whenStarted, finish };
}

const ports: MessagePort[] = [];
afterAll(() => ports.forEach((port) => port.close()));

test("workers start when needed, up to the limit, and are reused in the order of the calls", async () => {
  const { workers, started, run, finish } = testPool(2);
  expect(workers).toHaveLength(0);
  const results = Promise.all(["a", "b", "c", "d"].map((input) => run(input)));
  for (const input of ["b", "c", "d", "a"]) await finish(input);
  expect(await results).toEqual(["a", "b", "c", "d"]);
  expect([...started.keys()].slice(2)).toEqual(["c", "d"]);
  expect(workers).toHaveLength(2);
});

test("a refusal arrives as a CvsError, with its code and setting", async () => {
  const { run, finish } = testPool(1);
  const refusal = { code: "#N/A", message: "date: none found.", setting: "date" } as const;
  const [error] = await Promise.all([run("a").catch((error) => error), finish("a", { refusal })]);
  expect(error).toBeInstanceOf(CvsError);
  expect(error).toMatchObject(refusal);
});

test("aborting ends a running job's worker, drops a waiting job, and leaves the rest", async () => {
  const { workers, started, run, whenStarted, finish } = testPool(1);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const results = Promise.allSettled([run("a", running.signal), run("b", waiting.signal), run("c")]);
  await whenStarted("a");
  waiting.abort("b cancelled");
  running.abort("a cancelled");
  await finish("c");
  expect(await results).toMatchObject([{ reason: "a cancelled" }, { reason: "b cancelled" }, { value: "c" }]);
  expect(started.has("b")).toBe(false);
  expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
});

test("a worker that dies fails its own call only", async () => {
  const { workers, run, whenStarted, finish } = testPool(2);
  const results = Promise.allSettled([run("a"), run("b"), run("c")]);
  await whenStarted("a");
  workers[0].dispatchEvent(Object.assign(new Event("error"), { message: "out of memory" }));
  await finish("c");
  await finish("b");
  expect(await results).toMatchObject([
    { reason: { message: expect.stringContaining("out of memory") } },
    { value: "b" },
    { value: "c" },
  ]);
});
