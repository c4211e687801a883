import './predict.css';
import { useMemo } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { useBackend } from '../backend/queries.ts';
import { createSignal } from '../ui/signal.ts';
import { type Choices, type Choose, freshChoices } from './choices.ts';
import { ForcesPanel } from './ForcesPanel.tsx';
import { InputsPanel } from './InputsPanel.tsx';
import { ModelPanel } from './ModelPanel.tsx';
import { SectionPanel } from './SectionPanel.tsx';
import { useExploration } from './use-exploration.ts';
import { Views } from './views/Views.tsx';

/** Outside the component, so that a look at another screen loses nothing. */
const kept = createSignal<Choices>(freshChoices(null));

function Explorer({ session, library }: { session: Session | null; library: readonly LibraryItem[] }) {
  const sessionId = session?.id ?? null;
  const stored = kept.use();
  const fresh = useMemo(() => freshChoices(sessionId), [sessionId]);
  const choices = stored.sessionId === sessionId ? stored : fresh;
  const exploration = useExploration(choices, session, library);
  const choose: Choose = (change) => kept.set({ ...choices, ...change });
  return (
    <div className="screen">
      <div className="sidebar">
        <ModelPanel exploration={exploration} choices={choices} session={session} onChange={kept.set} />
        <InputsPanel exploration={exploration} choices={choices} library={library} onChange={kept.set} />
        <SectionPanel exploration={exploration} />
      </div>
      {!exploration.isLoading && (
        <div className="workspace">
          <ForcesPanel exploration={exploration} />
          <Views exploration={exploration} choices={choices} choose={choose} />
        </div>
      )}
    </div>
  );
}

export function PredictScreen() {
  const session = useBackend('sessions.current').data;
  const library = useBackend('library.list').data;
  return session === undefined || !library ? (
    <div className="screen" />
  ) : (
    <Explorer session={session} library={library} />
  );
}
