import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Correction, RunDetail } from '../../src-shared/contract/runs.ts';
import { formatNumber, formatQuantity, formatTime } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { SavedTextField } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Panel } from '../ui/Panel.tsx';
import { CorrectDialog } from './CorrectDialog.tsx';
import { EVENT_NAMES } from './marks.ts';
import { ConditionFacts, SettingFacts, StreamFacts } from './RunFacts.tsx';

/** "Feed rate: 53 mm/min → 35 mm/min". */
function correctionText({ subject, name, oldValue, newValue }: Correction): string {
  const what = {
    condition: quantityOf(name).label,
    role: `Role of ${name}`,
    unit: `Unit of ${name}`,
    session: 'Session',
    tool: 'Tool',
    material: 'Material',
    model: 'Model',
  };
  const shown = (value: Correction['oldValue']) =>
    typeof value === 'number' ? formatQuantity(name, value) : value || 'none';
  return `${what[subject]}: ${shown(oldValue)} → ${shown(newValue)}`;
}

function Log({ lines, empty }: { lines: readonly (readonly [when: string, what: string])[]; empty: string }) {
  if (lines.length === 0) return <p className="muted">{empty}</p>;
  return (
    <ol className="run-log">
      {lines.map(([when, what], position) => (
        <li key={position}>
          <span className="muted nowrap">{when}</span>{' '}
          <span>
            <KeepUnits>{what}</KeepUnits>
          </span>
        </li>
      ))}
    </ol>
  );
}

export function DetailsTab({ detail }: { detail: RunDetail }) {
  const { run, corrections, events, eventCount } = detail;
  const [correcting, setCorrecting] = useState(false);
  const correct = (
    <Button icon={Pencil} isDisabled={run.status === 'recording'} onPress={() => setCorrecting(true)}>
      Correct…
    </Button>
  );
  return (
    <div className="run-details">
      <div className="stack">
        <Panel title="Name and notes">
          <SavedTextField
            value={run.name}
            onSave={(name) => attempt(call('runs.update', { id: run.id, name }))}
            label="Name"
          />
          <SavedTextField
            value={run.notes}
            onSave={(notes) => attempt(call('runs.update', { id: run.id, notes }))}
            label="Notes"
            rows={5}
          />
        </Panel>
        <Panel title="Samples">
          <StreamFacts detail={detail} />
        </Panel>
      </div>
      <div className="stack">
        <Panel title="Conditions" actions={correct}>
          <ConditionFacts detail={detail} />
        </Panel>
        <Panel title="History">
          <Log
            lines={corrections.map((each) => [formatTime(each.correctedAt), correctionText(each)])}
            empty="Nothing has been corrected."
          />
        </Panel>
        <Panel title={eventCount > events.length ? `Events (${events.length} of ${eventCount})` : 'Events'}>
          <Log
            lines={events.map(({ kind, startS, text }) => [
              `${formatNumber(startS, 4)} s`,
              `${EVENT_NAMES[kind]}${text && `: ${text}`}`,
            ])}
            empty="No marker, gap or alarm."
          />
        </Panel>
      </div>
      <Panel title="Model, tool and material">
        <SettingFacts detail={detail} />
      </Panel>
      {correcting && <CorrectDialog detail={detail} onClose={() => setCorrecting(false)} />}
    </div>
  );
}
