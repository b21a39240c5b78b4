import { Component, type ReactNode } from "react";
import { type Problem, problemOf } from "../outcome";

interface Props {
  readonly children: ReactNode;
  /** What to draw in their place. `retry` draws them again. */
  readonly fallback: (problem: Problem, retry: () => void) => ReactNode;
}

interface State {
  readonly problem?: Problem;
}

/** Keeps a fault in one view from blanking the pane, which a shared runtime would not reload. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: problemOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    return problem ? this.props.fallback(problem, () => this.setState({ problem: undefined })) : this.props.children;
  }
}
