import { Component, type ReactNode } from 'react';

interface Props {
  /** What the user would call the children. */
  readonly part: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one part of the page from taking the rest, and the user's network, with it. */
export class ErrorBoundary extends Component<Props, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.reason === undefined) return this.props.children;
    return (
      <div className="shell-fault" role="alert">
        <strong>The {this.props.part} could not be shown.</strong>
        <span className="muted">{this.state.reason}</span>
        <button onClick={() => this.setState({ reason: undefined })}>Try again</button>
      </div>
    );
  }
}
