import { Plus, X } from 'lucide-react';
import { useMemo } from 'react';
import type { Session } from '../../../src-shared/contract/sessions.ts';
import { type BestSetting as Best, bestSetting, type Limit } from '../../../src-shared/results/best-setting.ts';
import type { EffectsRequest } from '../../../src-shared/results/effects.ts';
import { bestTable } from '../../../src-shared/results/printed.ts';
import { levelText } from '../../../src-shared/results/settings.ts';
import type { Column, ResultTable } from '../../../src-shared/results/table.ts';
import { call } from '../../backend/client.ts';
import { useBackend } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Badge, Notice } from '../../ui/feedback.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { Figure } from '../../ui/readouts.tsx';
import { createSignal } from '../../ui/signal.ts';
import { showToast } from '../../ui/toasts.ts';
import { columnOptions, Notes, PrintedCells } from '../analysis/parts.tsx';
import { outcomeOf } from '../analysis/use-analysis.ts';

const AIMS = {
  smaller: 'the smallest prediction',
  larger: 'the largest prediction',
  nominal: 'the prediction nearest to the target',
};

const typedLimits = createSignal<readonly Limit[]>([]);
const typedTarget = createSignal<{ response: string; value: number } | null>(null);

function Limits({ limits, response, responses }: Pick<Props, 'response' | 'responses'> & { limits: readonly Limit[] }) {
  const free = responses.filter(({ key }) => !limits.some((limit) => limit.response === key));
  const likely = free.filter((column) => column !== response && !column.detailOf);
  const next = likely.find(({ kind }) => kind === 'measurement') ?? likely[0] ?? free[0];
  return (
    <>
      {limits.map((limit, i) => {
        const column = responses.find(({ key }) => key === limit.response);
        const options = columnOptions(responses.filter((each) => each === column || free.includes(each)));
        const set = (changed: Limit) => typedLimits.set(limits.with(i, changed));
        return (
          <fieldset className="analysis-factors limit-row" key={i} aria-label={`Limit on ${column?.label}`}>
            <Select
              label="Limit on"
              value={limit.response}
              options={options}
              onChange={(key) => set({ response: key })}
            />
            {(['min', 'max'] as const).map((end) => (
              <NumberField
                key={end}
                label={end === 'min' ? 'At least' : 'At most'}
                unit={column?.unit}
                waitsForEnter
                value={limit[end]}
                onChange={(value) => set({ ...limit, [end]: value })}
                onClear={() => set({ ...limit, [end]: undefined })}
              />
            ))}
            <IconButton icon={X} label="Remove this limit" onPress={() => typedLimits.set(limits.toSpliced(i, 1))} />
          </fieldset>
        );
      })}
      {next && (
        <div className="row">
          <Button icon={Plus} onPress={() => typedLimits.set([...limits, { response: next.key }])}>
            Add a limit
          </Button>
        </div>
      )}
    </>
  );
}

/** The trial goes to the open session if that is one of those shown, and otherwise to the first of them. */
function AddTrial({ best, sessions }: { best: Best; sessions: readonly Session[] }) {
  const open = useBackend('sessions.current').data;
  const session = sessions.find(({ id }) => id === open?.id) ?? sessions[0];
  if (!session) return null;
  const { tool, material, ...trial } = { ...best.held, ...best.conditions };
  const needed = [tool !== session.tool?.name && tool, material !== session.material?.name && material].filter(Boolean);
  if (needed.length > 0) {
    return (
      <p className="muted">A trial cannot change the tool or material. Open a session with {needed.join(' and ')}.</p>
    );
  }
  const add = async () => {
    const added = await attempt(call('trials.add', { sessionId: session.id, trials: [trial] }));
    if (added !== undefined) showToast(`The trial is in the queue of “${session.name}”.`, { tone: 'good' });
  };
  return (
    <div className="row">
      <Button variant="primary" onPress={add}>
        Add as a trial
      </Button>
      <span className="muted">It is added to the queue of “{session.name}”.</span>
    </div>
  );
}

interface Props {
  table: ResultTable;
  request: EffectsRequest;
  response: Column;
  responses: readonly Column[];
  sessions: readonly Session[];
}

export function BestSetting({ table, request, response, responses, sessions }: Props) {
  const [all, typed] = [typedLimits.use(), typedTarget.use()];
  const limits = useMemo(
    () => all.filter((limit) => responses.some(({ key }) => key === limit.response)),
    [all, responses],
  );
  const target = typed?.response === response.key ? typed.value : undefined;
  const { result: best, problem } = useMemo(
    () => outcomeOf(() => bestSetting(table, { ...request, target, limits })),
    [table, request, target, limits],
  );
  const { goal = 'smaller' } = request;
  return (
    <Panel title="Best setting" actions={best && <Badge>{best.wasTried ? 'Tried before' : 'Not tried yet'}</Badge>}>
      <div className="surface-body">
        <div className="stack">
          <p className="muted">
            {response.label}: the setting with {AIMS[goal]}, within the range of the trials.
          </p>
          {goal === 'nominal' && (
            <NumberField
              label="Target"
              unit={response.unit}
              waitsForEnter
              value={target}
              onChange={(value) => typedTarget.set({ response: response.key, value })}
            />
          )}
          <Limits limits={limits} response={response} responses={responses} />
        </div>
        <div className="stack">
          {best ? (
            <>
              <dl className="figures wrap">
                {best.factors.map((factor) => (
                  <Figure
                    key={factor.key}
                    name={factor.label}
                    value={levelText({ ...factor, unit: '' }, best.conditions[factor.key])}
                    unit={factor.unit}
                  />
                ))}
              </dl>
              <PrintedCells table={bestTable(best)} />
              <Notes notes={best.notes} />
              <AddTrial best={best} sessions={sessions} />
            </>
          ) : (
            <Notice tone="warning">{problem}</Notice>
          )}
        </div>
      </div>
    </Panel>
  );
}
