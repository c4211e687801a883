import { type ReactNode, useMemo } from 'react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { usePalette } from '../charts/palette.ts';
import { Notice } from '../ui/feedback.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { channelKey, signalCurves, signalLayers } from './curves.ts';
import { DriftHandles } from './DriftHandles.tsx';
import { FilterButton, FilterFields, shownFilters } from './FilterFields.tsx';
import { LayerToggles, useLayers } from './LayerToggles.tsx';
import { columnsToDraw } from './lanes.ts';
import { marksOf } from './marks.ts';
import { SpanHandles } from './SpanHandles.tsx';
import { type Plot, TimeChart, ZoomButtons } from './TimeChart.tsx';
import { limitsOf } from './time-view.ts';
import { useLatest } from './use-latest.ts';
import type { TimeView } from './use-time-view.ts';
import type { WindowEditor } from './use-windows.ts';
import { limitedTo, nameWindows, withSpan } from './window-edits.ts';

const LEVELS = [
  { value: 'corrected', label: 'Corrected' },
  { value: 'raw', label: 'Raw, with drift line' },
] as const;

/** More would cover the signal. Zooming in brings them back. */
const MAX_HANDLES = 24;

interface Props {
  /** Says where the predictions come from. */
  source: ReactNode;
  detail: RunDetail;
  time: TimeView;
  editor: WindowEditor;
  corrected: boolean;
  onCorrected(corrected: boolean): void;
  /** While they are out, they take the place of the windows' handles. */
  cursors: Span | null;
  onCursors(cursors: Span): void;
}

export function SignalChart({ detail, time, editor, corrected, onCorrected, cursors, onCursors, source }: Props) {
  const { run, analysis } = detail;
  const palette = usePalette();
  const choice = useLayers(useMemo(() => signalLayers(detail), [detail]));
  const { isShown } = choice;
  const columns = columnsToDraw();
  const request = { ...time.view, runId: run.id, corrected, filters: shownFilters.use(), columns };
  const { data: traces, isBusy } = useLatest('runs.traces', request);
  const marks = useMemo(() => marksOf(detail, palette), [detail, palette]);
  const curves = useMemo(
    () =>
      signalCurves(detail, traces?.channels ?? [], { corrected, isShown }).map((curve) => ({
        ...curve,
        colour: palette[curve.colour],
      })),
    [detail, traces, corrected, isShown, palette],
  );

  function handles(plot: Plot) {
    if (cursors) {
      return (
        <SpanHandles
          name="Cursors"
          kind="cursors"
          span={cursors}
          bounds={time.limits}
          plot={plot}
          onChange={onCursors}
        />
      );
    }
    const named = nameWindows(editor.windows, limitsOf(run.streams.slice(0, 1)));
    const inView = limitedTo(named, plot.view, MAX_HANDLES + 1);
    const analysed = traces?.channels.filter((trace) => trace.stream === 0 && isShown(channelKey(trace))) ?? [];
    return (
      <>
        {(inView.length > MAX_HANDLES ? [] : inView).map((window) => (
          <SpanHandles
            key={window.name}
            name={window.name}
            kind={window.kind}
            span={window}
            bounds={window.bounds}
            plot={plot}
            onChange={(span) => editor.preview(withSpan(editor.windows, window, span))}
            onCommit={editor.commit}
          />
        ))}
        {!corrected && <DriftHandles air={analysis?.air ?? []} channels={analysed} plot={plot} editor={editor} />}
      </>
    );
  }

  return (
    <section className="panel chart-panel" aria-label="Signal" aria-busy={isBusy}>
      <div className="toolbar">
        {analysis?.air.length ? (
          <Segmented
            label="Zero and drift"
            options={LEVELS}
            value={corrected ? 'corrected' : 'raw'}
            onChange={(value) => onCorrected(value === 'corrected')}
          />
        ) : (
          <span className="muted">Raw, with no zero removed</span>
        )}
        <div className="grow prediction-source">{source}</div>
        <FilterButton />
      </div>
      <FilterFields />
      <div className="toolbar">
        <LayerToggles {...choice} />
        <ZoomButtons {...time} />
      </div>
      {traces?.note && <Notice>{traces.note}</Notice>}
      <TimeChart
        title={run.name}
        timeName="Time (s)"
        curves={curves}
        marks={marks}
        isWaiting={!traces}
        {...time}
        onSelect={cursors ? onCursors : undefined}
      >
        {handles}
      </TimeChart>
    </section>
  );
}
