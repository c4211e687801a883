import './plans.css';
import { Check, Ellipsis, Plus, Target } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Trial } from '../../src-shared/contract/plans.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { factorsOf } from '../../src-shared/sessions/own-columns.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { MenuButton } from '../ui/MenuButton.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';
import { FactorCell, FactorHeading } from './factor-cells.tsx';
import { PlanDialog } from './PlanDialog.tsx';
import { tellingKeys } from './plan-draft.ts';
import { SuggestDialog } from './SuggestDialog.tsx';

interface RowProps {
  trial: Trial;
  number: number;
  keys: readonly string[];
  recording: boolean;
}

function Row({ trial, number, keys, recording }: RowProps) {
  const { id, sessionId, status, runId } = trial;
  const factors = factorsOf(trial);
  const row = useRef<HTMLTableRowElement>(null);
  const isCurrent = status === 'current';
  useEffect(() => {
    if (isCurrent) row.current?.scrollIntoView({ block: 'nearest' });
  }, [isCurrent]);
  const choose = () => attempt(call('trials.choose', { id }));
  const isLocked = isCurrent && recording;
  return (
    <tr
      ref={row}
      className={`trial-${status} ${isCurrent ? 'selected' : ''}`}
      aria-current={isCurrent ? 'step' : undefined}
    >
      <th scope="row">
        {runId === null ? (
          <Button
            variant={isCurrent ? 'primary' : 'default'}
            className="trial-number"
            aria-label={`Set the Bench to trial ${number}${status === 'skipped' ? ', which was skipped' : ''}`}
            isDisabled={recording}
            onPress={choose}
          >
            {number}
          </Button>
        ) : (
          <a
            className="trial-number"
            href={hrefOf('runs', runId)}
            aria-label={`Trial ${number} is done: open its run`}
            title="Done: open its run"
          >
            <Check size={14} aria-hidden />
          </a>
        )}
      </th>
      {keys.map((key) => (
        <FactorCell key={key} value={factors[key]} />
      ))}
      <td>
        <MenuButton
          label={`Trial ${number}: more`}
          icon={Ellipsis}
          iconOnly
          items={[
            { label: 'Use these conditions', run: choose, isDisabled: recording || isCurrent || status === 'done' },
            {
              label: 'Skip',
              run: () => attempt(call('trials.skip', { id })),
              isDisabled: isLocked || status === 'done' || status === 'skipped',
            },
            { label: 'Repeat at the end', run: () => attempt(call('trials.add', { sessionId, trials: [factors] })) },
            {
              label: 'Remove',
              run: () => attempt(call('trials.remove', { sessionId, ids: [id] })),
              isDisabled: isLocked,
            },
          ]}
        />
      </td>
    </tr>
  );
}

/** The session's queue, for the Bench's sidebar. */
export function TrialQueue({ session, recording }: { session: Session; recording: boolean }) {
  const trials = useBackend('trials.list', { sessionId: session.id }).data;
  const [dialog, setDialog] = useState<'plan' | 'suggest' | null>(null);
  if (!trials) return null;
  const keys = tellingKeys(trials.map(factorsOf));
  const done = trials.filter(({ status }) => status === 'done').length;
  const waiting = trials.filter(({ status }) => status !== 'done' && !(recording && status === 'current'));
  const clear = () => attempt(call('trials.remove', { sessionId: session.id, ids: waiting.map(({ id }) => id) }));
  const actions = (
    <>
      {trials.length > 0 && (
        <span className="muted small">
          {done} of {trials.length} done
        </span>
      )}
      <Button icon={Plus} onPress={() => setDialog('plan')}>
        Plan…
      </Button>
    </>
  );
  return (
    <Panel title="Trials" actions={actions} className="grow trial-queue" flush>
      <div className="trial-list">
        {trials.length === 0 ? (
          <p className="muted small">
            Press Plan to list your trials. The Bench then sets their conditions one by one. You can also record without
            a plan.
          </p>
        ) : (
          <table className="table">
            <thead>
              <tr>
                <td />
                {keys.map((key) => (
                  <FactorHeading key={key} quantity={key} />
                ))}
                <th aria-label="Actions">
                  <MenuButton
                    label="Queue: more"
                    icon={Ellipsis}
                    iconOnly
                    items={[{ label: 'Remove all that are not done', run: clear, isDisabled: waiting.length === 0 }]}
                  />
                </th>
              </tr>
            </thead>
            <tbody>
              {trials.map((trial, index) => (
                <Row key={trial.id} trial={trial} number={index + 1} keys={keys} recording={recording} />
              ))}
            </tbody>
          </table>
        )}
      </div>
      {session.model && (
        <Button variant="quiet" className="trial-suggest" icon={Target} onPress={() => setDialog('suggest')}>
          Suggest next trial…
        </Button>
      )}
      {dialog === 'plan' && <PlanDialog session={session} onClose={() => setDialog(null)} />}
      {dialog === 'suggest' && <SuggestDialog session={session} trials={trials} onClose={() => setDialog(null)} />}
    </Panel>
  );
}
