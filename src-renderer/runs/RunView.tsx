import { Trash2 } from 'lucide-react';
import { memo } from 'react';
import type { Analysis, Span } from '../../src-shared/contract/analysis.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { findPasses } from '../../src-shared/cuts/passes.ts';
import { formatStart } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { SimulatedData } from '../charts/Figure.tsx';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { Button } from '../ui/Button.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Name } from '../ui/readouts.tsx';
import { navigate } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { showToast } from '../ui/toasts.ts';
import { RunBadges } from './badges.tsx';
import { ContactsTab } from './ContactsTab.tsx';
import { DetailsTab } from './DetailsTab.tsx';
import { DoubtNotice } from './DoubtNotice.tsx';
import { OverlayTab } from './OverlayTab.tsx';
import { RunConditions } from './RunConditions.tsx';
import { SignalTab } from './SignalTab.tsx';
import { SpectrumTab } from './SpectrumTab.tsx';
import { limitsOf } from './time-view.ts';
import { useRunState } from './use-run-state.ts';
import { useTimeView } from './use-time-view.ts';
import { useWindows } from './use-windows.ts';

async function deleteWithUndo({ id, name }: Run): Promise<void> {
  await call('runs.delete', { id });
  navigate('runs');
  const undo = () => attempt(call('runs.restore', { id }).then(() => navigate('runs', id)));
  showToast(`Deleted ${name}.`, { action: { label: 'Undo', run: undo } });
}

function contactsLabel(analysis: Analysis | null): string {
  const passes = analysis ? findPasses(analysis).length : 0;
  return passes > 0 ? `Passes (${passes})` : 'Contacts';
}

interface Props {
  detail: RunDetail;
  overlaid: readonly number[];
  tab: string;
  onTab(tab: string): void;
}

/** Memoised, so that the run being left is not rendered again while the next is on its way. */
export const RunView = memo(function RunView({ detail, overlaid, tab, onTab }: Props) {
  const { run, analysis, sessionName } = detail;
  const outdated = useBackend('runs.changed').data?.runs.some(({ id }) => id === run.id);
  const time = useTimeView(run.id, limitsOf(run.streams));
  const [cursors, setCursors] = useRunState<Span>(run.id);
  const editor = useWindows(run.id, analysis);
  const summary = [`Run ${run.id}`, formatStart(run.startedAt, run.snapshot.undated), sessionName ?? 'No session'];
  return (
    <SimulatedData value={run.simulated}>
      <header className="run-head">
        <div className="row grow">
          <h2>
            <Name>{run.name}</Name>
          </h2>
          <RunBadges run={{ ...run, doubted: Boolean(analysis?.doubts.length), outdated }} />
        </div>
        <Checkbox
          label="Exclude from calibration"
          checked={run.excluded}
          onChange={(excluded) => attempt(call('runs.update', { id: run.id, excluded }))}
        />
        <ExportMenu subject="run" id={run.id} />
        <Button icon={Trash2} isDisabled={run.status === 'recording'} onPress={() => attempt(deleteWithUndo(run))}>
          Delete
        </Button>
        <p className="muted small run-summary">
          <span>
            <RunConditions run={run} />
          </span>
          <span>{summary.join(' · ')}</span>
        </p>
      </header>
      <DoubtNotice key={run.id} runId={run.id} doubts={analysis?.doubts ?? []} onConfirm={editor.clearHistory} />
      <Tabs
        label="Views of the run"
        selected={tab}
        onSelect={onTab}
        tabs={[
          {
            id: 'signal',
            label: 'Signal',
            content: <SignalTab detail={detail} editor={editor} time={time} cursors={cursors} onCursors={setCursors} />,
          },
          { id: 'contacts', label: contactsLabel(analysis), content: <ContactsTab detail={detail} editor={editor} /> },
          {
            id: 'spectrum',
            label: 'Spectrum',
            content: <SpectrumTab key={run.id} detail={detail} time={time} cursors={cursors} />,
          },
          { id: 'overlay', label: 'Overlay', content: <OverlayTab run={run} overlaid={overlaid} /> },
          { id: 'details', label: 'Details', content: <DetailsTab key={run.id} detail={detail} /> },
        ]}
      />
    </SimulatedData>
  );
});
