import { Component, type ReactNode } from "react";
import { type Problem, problemOf } from "../outcome";
import { Notice } from "./Notice";

interface State {
  readonly problem?: Problem;
}

/** Keeps a fault in one view from blanking the pane, which a shared runtime would not reload. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: problemOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (!problem) return this.props.children;
    return (
      <Notice intent="error" title="This view could not be drawn">
        {problem.message}
      </Notice>
    );
  }
}
