import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { NameOrUnknown } from '../sessions/ItemSelect.tsx';
import { SessionDialog } from '../sessions/SessionDialog.tsx';
import { sessionOptions } from '../sessions/session-queries.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { SimulatedBadge } from '../ui/feedback.tsx';
import { Select } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { navigate } from '../ui/route.ts';
import type { Calibrating } from './use-calibration.ts';

interface Props {
  session: Session;
  sessions: readonly Session[];
  onImport(): void;
}

export function SessionPanel({ session, sessions, onImport }: Props) {
  const [isEditing, setEditing] = useState(false);
  const actions = (
    <>
      {session.simulated && <SimulatedBadge />}
      <IconButton icon={Pencil} label="Edit session" onPress={() => setEditing(true)} />
    </>
  );
  return (
    <Panel title="Session" className="calibrate-session" actions={actions}>
      <Select
        label="Session to calibrate"
        hideLabel
        value={session.id}
        options={sessionOptions(sessions)}
        onChange={(id) => navigate('calibrate', id)}
      />
      <dl className="facts small">
        <dt>Tool</dt>
        <NameOrUnknown of={session.tool} />
        <dt>Material</dt>
        <NameOrUnknown of={session.material} />
      </dl>
      <div className="row wrap">
        <Button onPress={onImport}>Import…</Button>
        <ExportMenu subject="session" id={session.id} />
      </div>
      {isEditing && <SessionDialog session={session} onClose={() => setEditing(false)} />}
    </Panel>
  );
}

const USES = [
  { value: 'none', label: 'Not used' },
  { value: 'calibration', label: 'Calibration' },
  { value: 'verification', label: 'Verification' },
] as const;

/** Simulated sessions are not on offer to a real one. Those of the same tool and material come first. */
export function OtherSessionsPanel({ state, sessions }: { state: Calibrating; sessions: readonly Session[] }) {
  const { session, selection, select } = state;
  const isAlike = ({ toolId, materialId }: Session) => toolId === session.toolId && materialId === session.materialId;
  const others = sessions
    .filter(({ id, simulated }) => id !== session.id && simulated === session.simulated)
    .sort((a, b) => Number(isAlike(b)) - Number(isAlike(a)));
  if (others.length === 0) return null;
  return (
    <Panel title="Other sessions" className="other-sessions" flush>
      <ul>
        {others.map((other) => (
          <li key={other.id}>
            <div className="grow" title={other.name}>
              <div className="other-name small">{other.name}</div>
              {!isAlike(other) && <div className="muted small">Other tool or material</div>}
            </div>
            <Select
              label={`Use of ${other.name}`}
              hideLabel
              value={selection.sessionUses[other.id] ?? 'none'}
              options={USES}
              onChange={(use) =>
                select({ sessionUses: { ...selection.sessionUses, [other.id]: use === 'none' ? undefined : use } })
              }
            />
          </li>
        ))}
      </ul>
    </Panel>
  );
}
