import './predict.css';
import { useMemo } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { sessionConditions } from '../../src-shared/prediction/session-conditions.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { SimulatedData } from '../charts/Figure.tsx';
import { type Choose, freshChoices, keptChoices, pickedSessionId } from './choices.ts';
import { ForcesPanel } from './ForcesPanel.tsx';
import { InputsPanel } from './InputsPanel.tsx';
import { ModelPanel } from './ModelPanel.tsx';
import { SectionPanel } from './SectionPanel.tsx';
import { useExploration } from './use-exploration.ts';
import { Views } from './views/Views.tsx';

interface Props {
  session: Session | null;
  sessions: readonly Session[];
  library: readonly LibraryItem[];
}

function Explorer({ session, sessions, library }: Props) {
  const sessionId = session?.id ?? null;
  const stored = keptChoices.use();
  const fresh = useMemo(() => freshChoices(sessionId), [sessionId]);
  const choices = stored.sessionId === sessionId ? stored : fresh;
  const exploration = useExploration(choices, session, library);
  const choose: Choose = (change) => keptChoices.set({ ...choices, ...change });
  return (
    <div className="screen">
      <div className="sidebar">
        <ModelPanel
          exploration={exploration}
          choices={choices}
          session={session}
          sessions={sessions}
          onChange={keptChoices.set}
        />
        <InputsPanel exploration={exploration} choices={choices} library={library} onChange={keptChoices.set} />
        <SectionPanel exploration={exploration} />
      </div>
      {!exploration.isLoading && (
        <div className="workspace">
          <ForcesPanel exploration={exploration} />
          <SimulatedData value={session?.simulated ?? false}>
            <Views exploration={exploration} choices={choices} choose={choose} />
          </SimulatedData>
        </div>
      )}
    </div>
  );
}

export function PredictScreen() {
  const current = useBackend('sessions.current').data;
  const sessions = useBackend('sessions.list').data;
  const library = useBackend('library.list').data;
  const pickedId = pickedSessionId.use();
  const picked = sessions?.find(({ id }) => id === pickedId) ?? current ?? sessions?.[0] ?? null;
  const isOpen = picked?.id === current?.id;
  const { data: observations, isLoading } = useBackend(
    'observations.list',
    picked ? { sessionIds: [picked.id] } : skip,
  );
  const session = useMemo(
    () => picked && { ...picked, conditions: sessionConditions(picked, observations ?? [], isOpen) },
    [picked, observations, isOpen],
  );
  if (current === undefined || !sessions || !library || isLoading) return <div className="screen" />;
  return <Explorer session={session} sessions={sessions} library={library} />;
}
