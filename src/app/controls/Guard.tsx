import { Component, type ReactNode } from "react";

/** Keeps a fault in one panel from taking the page with it. */
export class Guard extends Component<{ children: ReactNode; fallback?: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      this.props.fallback ?? (
        <p className="problem" role="alert">
          This part could not be shown ({error.message}). Your work is safe.{" "}
          <button className="link" onClick={() => this.setState({ error: undefined })}>
            Try again
          </button>
        </p>
      )
    );
  }
}
