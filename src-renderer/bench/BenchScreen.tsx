import './bench.css';
import { useMemo, useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { recorderState, useIsRecording } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { TrialQueue } from '../plans/TrialQueue.tsx';
import { useSetInUse } from '../sessions/session-queries.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { FolderBar } from '../watch/FolderBar.tsx';
import { useFolder } from '../watch/use-folder.ts';
import { Basis } from './Basis.tsx';
import { BenchNotices } from './BenchNotices.tsx';
import { ChannelPanel } from './ChannelPanel.tsx';
import { useCharts } from './ChartsMenu.tsx';
import { Conditions } from './Conditions.tsx';
import { expectationOf, lastCutOf } from './expectation.ts';
import { Health } from './Health.tsx';
import { RunNotice } from './RunNotice.tsx';
import { Transport } from './Transport.tsx';
import { useBaselines } from './use-baselines.ts';
import { useLastRun, useStoredFrame } from './use-last-run.ts';
import { Welcome } from './Welcome.tsx';

const STRIP_CHOICES = [
  { value: 'stored', label: 'This run' },
  { value: 'live', label: 'Live' },
] as const;

function SessionBench({ session }: { session: Session }) {
  const set = useSetInUse(session);
  const settings = useBackend('recorder.settings').data;
  const recording = useIsRecording();
  const folder = useFolder();
  const hasInstruments = recorderState.usePart((state) => Boolean(state?.instruments.length));
  const [paused, setPaused] = useState(false);
  const expectation = useMemo(() => expectationOf(session, set ?? null), [session, set]);
  const lastRun = useLastRun(session.id);
  const [liveSince, setLiveSince] = useState<number>();
  const showsStored = lastRun !== undefined && lastRun.id !== liveSince;
  const observation = showsStored ? lastRun.observations.at(-1) : undefined;
  const lastCut = useMemo(
    () => observation && lastCutOf(session, set ?? null, observation),
    [session, set, observation],
  );
  const baselines = useBaselines(session, expectation.forces, observation);
  const stored = useStoredFrame(showsStored ? lastRun : undefined);
  const charts = useCharts(expectation.forces, stored);
  const stripChoice = hasInstruments && (
    <Segmented
      label="The charts show"
      options={STRIP_CHOICES}
      value={showsStored ? 'stored' : 'live'}
      onChange={(choice) => setLiveSince(choice === 'live' ? lastRun?.id : undefined)}
    />
  );
  if (set === undefined || !settings) return null;
  return (
    <div className="screen bench">
      <div className="workspace">
        {(hasInstruments || !folder) && <Transport settings={settings} paused={paused} onPause={setPaused} />}
        {folder && <FolderBar state={folder} />}
        <BenchNotices session={session} expectation={expectation} />
        <RunNotice session={session} stripChoice={stripChoice} />
        <div className="channel-panels">
          {charts.map(
            (chart, index) =>
              chart.isShown && (
                <ChannelPanel
                  key={chart.force?.key ?? `channel ${chart.name}`}
                  chart={chart}
                  last={lastCut?.[index]}
                  baseline={baselines[index] ?? null}
                  limitN={settings.limitN}
                  paused={paused}
                  stored={stored}
                />
              ),
          )}
        </div>
        <Health charts={charts} />
      </div>
      <div className="sidebar">
        <Conditions session={session} />
        <TrialQueue session={session} recording={recording} />
        <Basis session={session} set={set} />
      </div>
    </div>
  );
}

export function BenchScreen() {
  const session = useBackend('sessions.current').data;
  if (session === undefined) return null;
  return session ? <SessionBench session={session} /> : <Welcome />;
}
