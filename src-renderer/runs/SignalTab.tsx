import { useState } from 'react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { CursorsPane } from './CursorsPane.tsx';
import { PredictionSource, useShownPrediction } from './PredictionSource.tsx';
import { SignalChart } from './SignalChart.tsx';
import { durationOf, rounded } from './time-view.ts';
import type { TimeView } from './use-time-view.ts';
import type { WindowEditor } from './use-windows.ts';
import { WindowsPane } from './WindowsPane.tsx';

const MODES = [
  { value: 'windows', label: 'Windows' },
  { value: 'cursors', label: 'Cursors' },
] as const;

const middleThird = (view: Span): Span => ({
  startS: rounded(view.startS + durationOf(view) / 3, view),
  endS: rounded(view.endS - durationOf(view) / 3, view),
});

interface Props {
  detail: RunDetail;
  editor: WindowEditor;
  time: TimeView;
  cursors: Span | null;
  onCursors(cursors: Span | null): void;
}

export function SignalTab({ detail: stored, editor, time, cursors, onCursors }: Props) {
  const detail = useShownPrediction(stored);
  const [wantsCorrected, setCorrected] = useState(true);
  const corrected = wantsCorrected || !detail.analysis?.air.length;

  return (
    <>
      <SignalChart
        detail={detail}
        time={time}
        editor={editor}
        corrected={corrected}
        onCorrected={setCorrected}
        cursors={cursors}
        onCursors={onCursors}
        source={<PredictionSource detail={stored} />}
      />
      <section className="panel figures-panel" aria-label="Values">
        <div className="figures-switch">
          <Segmented
            label="Values of"
            options={MODES}
            value={cursors ? 'cursors' : 'windows'}
            onChange={(mode) => onCursors(mode === 'cursors' ? middleThird(time.view) : null)}
          />
        </div>
        {cursors ? (
          <CursorsPane
            runId={detail.run.id}
            corrected={corrected}
            cursors={cursors}
            onCursors={onCursors}
            time={time}
          />
        ) : (
          <WindowsPane detail={detail} editor={editor} view={time.view} />
        )}
      </section>
    </>
  );
}
