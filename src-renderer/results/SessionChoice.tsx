import { FolderOpen } from 'lucide-react';
import { counted, formatTime } from '../../src-shared/quantities/format.ts';
import { SimulatedBadge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { PopoverButton } from '../ui/PopoverButton.tsx';
import { type CountedSession, choose } from './choices.ts';

export function SessionChoice({ all, chosen }: { all: readonly CountedSession[]; chosen: readonly CountedSession[] }) {
  const ids = chosen.map(({ id }) => id);
  const [only, second] = chosen;
  return (
    <PopoverButton
      title="Sessions"
      icon={FolderOpen}
      label={only && !second ? `Session: ${only.name}` : `Sessions: ${chosen.length}`}
    >
      {all.map(({ id, name, simulated, count, createdAt }) => (
        <div key={id} className="row">
          <Checkbox
            label={name}
            checked={ids.includes(id)}
            onChange={(checked) => choose({ sessionIds: checked ? [...ids, id] : ids.filter((other) => other !== id) })}
          />
          {simulated && <SimulatedBadge />}
          <span className="grow" />
          <span className="muted small results-aside">
            {counted(count, 'row')} · {formatTime(createdAt).slice(0, 10)}
          </span>
        </div>
      ))}
    </PopoverButton>
  );
}
