import { useEffect, useState } from "react";
import { type Outcome, problemOf } from "./outcome";

/** The outcome of the latest task, and undefined while it runs: an answer never outlives its inputs. */
export function useOutcome<Value>(
  task: ((signal: AbortSignal) => Promise<Value>) | undefined,
): Outcome<Value> | undefined {
  const [settled, setSettled] = useState<{ task: unknown; outcome: Outcome<Value> }>();
  useEffect(() => {
    if (!task) return;
    const controller = new AbortController();
    const settle = (outcome: Outcome<Value>): void => {
      if (!controller.signal.aborted) setSettled({ task, outcome });
    };
    task(controller.signal).then(
      (value) => settle({ value }),
      (error) => settle({ problem: problemOf(error) }),
    );
    return (): void => controller.abort();
  }, [task]);
  return task && settled?.task === task ? settled.outcome : undefined;
}
