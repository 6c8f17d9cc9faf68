import { CircleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { messageOf } from "../../shared/errors.ts";
import { Button } from "../components/button.tsx";
import { EmptyState } from "../components/empty-state.tsx";

/** A fault in one view must not take STOP down with it. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <EmptyState
        icon={CircleAlert}
        title="This part of the window failed"
        actions={<Button onClick={() => location.reload()}>Reload the window</Button>}
      >
        {this.state.fault} Your data and any running measurement are not affected.
      </EmptyState>
    );
  }
}
