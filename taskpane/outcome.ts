import { CvsError } from "../src/errors";

export interface Problem {
  readonly message: string;
  /** The setting that would settle it. */
  readonly setting?: string;
}

export type Outcome<Value> =
  { readonly value: Value; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: Problem };

export function problemOf(error: unknown): Problem {
  if (error instanceof CvsError) return { message: error.message, setting: error.setting };
  return { message: error instanceof Error ? error.message : String(error) };
}

/** A refusal starts with the arguments that it is about. */
export function blames(problem: Problem | undefined, name: string): boolean {
  return problem?.message.split(":")[0].split(", ").includes(name) ?? false;
}

export function attempt<Value>(calculate: () => Value): Outcome<Value> {
  try {
    return { value: calculate() };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
