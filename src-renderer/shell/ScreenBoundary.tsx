import { Component, type ReactNode } from 'react';
import { messageOf } from '../../src-shared/refusal.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/feedback.tsx';

/** Keeps a fault in one screen from blanking the window. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { problem: string | null }> {
  override state = { problem: null };

  static getDerivedStateFromError(error: unknown) {
    return { problem: messageOf(error) };
  }

  override render() {
    if (this.state.problem === null) return this.props.children;
    return (
      <div className="screen">
        <Empty title="This screen failed" actions={<Button onPress={() => location.reload()}>Reload</Button>}>
          Your data are safe, and a running recording continues. Error: {this.state.problem}
        </Empty>
      </div>
    );
  }
}
