import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createInterface } from "node:readline";

const SOURCE = resolve("bench/quantlib/driver.cpp");
const PROGRAM = resolve(".cache/quantlib-driver");

export const HOW_TO_GET =
  "QuantLib's column needs g++ and the library. On Debian or Ubuntu: apt-get install g++ libquantlib0-dev";

function compile(): boolean {
  if (existsSync(PROGRAM) && statSync(PROGRAM).mtimeMs > statSync(SOURCE).mtimeMs) return true;
  mkdirSync(dirname(PROGRAM), { recursive: true });
  const { status, stderr } = spawnSync("g++", ["-O2", "-std=c++17", SOURCE, "-o", PROGRAM, "-lQuantLib"], {
    encoding: "utf8",
  });
  if (status !== 0 && stderr && !/ql\/.*No such file|file not found/.test(stderr)) console.error(stderr);
  return status === 0;
}

/** The compiled driver, kept running so that its tasks can alternate with ours. */
export class QuantLib {
  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly lines: AsyncIterator<string>,
    readonly version: string,
  ) {}

  /** Undefined where it is not installed. */
  static async start(): Promise<QuantLib | undefined> {
    if (!compile()) return undefined;
    const child = spawn(PROGRAM);
    child.stderr.pipe(process.stderr);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const first = await lines.next();
    return first.done ? undefined : new QuantLib(child, lines, first.value);
  }

  /** The milliseconds that the task took, then its results. */
  async run(task: string, numbers: readonly number[]): Promise<number[]> {
    this.child.stdin.write(`${task} ${numbers.join(" ")}\n`);
    const line = await this.lines.next();
    if (line.done) throw new Error(`QuantLib failed on ${task}.`);
    return line.value.trim().split(" ").map(Number);
  }

  stop(): void {
    this.child.stdin.end();
  }
}
