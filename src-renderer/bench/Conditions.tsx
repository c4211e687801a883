import { type KeyboardEvent, useEffect, useRef } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatQuantity } from '../../src-shared/quantities/format.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { factorOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { benchKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import { MeasureAmplitude } from '../amplitude/MeasureAmplitude.tsx';
import { call } from '../backend/client.ts';
import { recorderState, useIsBusy } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { FactorField } from '../own-columns/FactorField.tsx';
import { FactorMenu, useShownFactors } from '../own-columns/FactorMenu.tsx';
import { useColumns } from '../own-columns/use-columns.ts';
import { AmplitudeBadge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';

const AMPLITUDE = QUANTITIES.amplitude.key;

/** The Bench's keys do nothing in a field, so Enter leaves it, unless its text is refused. */
function leaveOnEnter({ key, target }: KeyboardEvent): void {
  if (key === 'Enter' && target instanceof HTMLInputElement && target.ariaInvalid !== 'true') target.blur();
}

/** After a run the Bench may move to the next trial, and the field with the focus must not go on showing what was typed. */
function useTypingEndsWithRun() {
  const fields = useRef<HTMLDivElement>(null);
  const lastRunId = recorderState.usePart((state) => state?.lastRun?.id ?? null);
  useEffect(() => {
    const field = lastRunId && fields.current?.querySelector<HTMLInputElement>('input:focus');
    if (!field) return;
    field.blur();
    field.focus();
  }, [lastRunId]);
  return fields;
}

export function Conditions({ session }: { session: Session }) {
  const busy = useIsBusy();
  const measured = useBackend('amplitude.current', { sessionId: session.id }).data;
  const fields = useTypingEndsWithRun();
  const inputs = { ...inputsOf(session), ...session.levels };
  const columns = useColumns();
  const own = useShownFactors(Object.keys(inputs));
  const keys = [...new Set([...benchKeys(modelOf(session)), ...own.shown])];
  const change = (key: string, value: Level | null) => {
    const edit = value === null ? { conditions: {}, cleared: [key] } : splitFactors({ [key]: value });
    return attempt(call('sessions.setConditions', { id: session.id, ...edit }));
  };
  const toolNote = (key: string) => {
    const ofTool = session.tool?.values[key];
    return ofTool === undefined || ofTool === inputs[key] ? undefined : `The tool has ${formatQuantity(key, ofTool)}`;
  };
  return (
    <Panel
      title="Conditions"
      actions={
        <>
          <MeasureAmplitude session={session} isDisabled={busy} />
          <FactorMenu {...own} iconOnly canEdit />
        </>
      }
    >
      <div className="halves" ref={fields} onKeyDownCapture={leaveOnEnter}>
        {keys.map((key) => (
          <FactorField
            key={key}
            factor={factorOf(key, columns)}
            value={inputs[key]}
            hint={toolNote(key)}
            mark={key === AMPLITUDE && key in inputs && <AmplitudeBadge isMeasured={Boolean(measured)} />}
            onChange={(value) => change(key, value)}
          />
        ))}
      </div>
    </Panel>
  );
}
