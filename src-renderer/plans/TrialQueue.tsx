import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatQuantity } from '../../src-shared/format.ts';
import { useBackend } from '../backend/queries.ts';
import { Panel } from '../ui/Panel.tsx';

export function TrialQueue({ session }: { session: Session; recording: boolean }) {
  const trials = useBackend('trials.list', { sessionId: session.id }).data ?? [];
  return (
    <Panel title="Trials" className="grow">
      <ol>
        {trials.map(({ id, conditions }) => (
          <li key={id}>
            {Object.entries(conditions)
              .map(([key, value]) => formatQuantity(key, value))
              .join(', ')}
          </li>
        ))}
      </ol>
    </Panel>
  );
}
