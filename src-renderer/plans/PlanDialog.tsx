import { Table2 } from 'lucide-react';
import { useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { DESIGN_IDS, DESIGNS, MAX_CENTRE_POINTS, MAX_REPEATS } from '../../src-shared/plans/plan.ts';
import { counted, formatExact } from '../../src-shared/quantities/format.ts';
import { factorHeading, factorOf } from '../../src-shared/sessions/own-columns.ts';
import { benchKeys, modelOf, plannedFactors, plannedKeys } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { useTask } from '../backend/task.ts';
import { type AcceptedTable, TableDialog } from '../import/TableDialog.tsx';
import { FactorMenu, useShownFactors } from '../own-columns/FactorMenu.tsx';
import { useColumns } from '../own-columns/use-columns.ts';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { Checkbox, NumberField, type Option, Select, TextField } from '../ui/fields.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { PlanPreview } from './PlanPreview.tsx';
import { type PlanDraft, planOf } from './plan-draft.ts';

const KINDS: Option<PlanDraft['kind']>[] = [
  ...DESIGN_IDS.map((value) => ({ value, label: DESIGNS[value].label })),
  { value: 'paper', label: 'From the paper' },
  { value: 'table', label: 'From a table' },
];
const AXIAL = [
  { value: 'faces', label: 'Face-centred' },
  { value: 'rotatable', label: 'Rotatable' },
];

const wholeUpTo = (max: number) => (count: number) =>
  Number.isInteger(count) && count >= 1 && count <= max ? undefined : `Enter a whole number from 1 to ${max}.`;

export function PlanDialog({ session, onClose }: { session: Session; onClose(): void }) {
  const model = modelOf(session);
  const plans = model?.presets.plans ?? [];
  const columns = useColumns();
  const bench = plannedFactors(session, columns);
  const own = useShownFactors(Object.keys(bench));
  const keys = [...new Set([...plannedKeys(session, columns), ...own.shown])];
  const [draft, setDraft] = useState<PlanDraft>({
    kind: 'single',
    levels: {},
    paperPlan: 0,
    table: [],
    times: 1,
    shuffleSeed: null,
  });
  const [isPasting, setPasting] = useState(false);
  const adding = useTask();
  const change = (part: Partial<PlanDraft>) => setDraft({ ...draft, ...part });
  const design = draft.kind === 'paper' || draft.kind === 'table' ? null : DESIGNS[draft.kind];
  const levels = Object.fromEntries(keys.map((key) => [key, draft.levels[key] ?? '']));
  const { trials, notes, problem } = planOf({ ...draft, levels }, session, columns);

  async function add() {
    const added = await adding.run(() => call('trials.add', { sessionId: session.id, trials }));
    if (added !== undefined) onClose();
  }

  if (isPasting) {
    const accept = ({ rows, own: factors }: AcceptedTable) => {
      change({ table: rows.map((row, index) => ({ ...row, ...factors[index] })) });
      setPasting(false);
    };
    return (
      <TableDialog
        title="A table of trials"
        keys={benchKeys(model)}
        required={[]}
        hasStandIns
        own={{ kinds: ['factor'] }}
        addsColumns
        onAccept={accept}
        onClose={() => setPasting(false)}
      />
    );
  }
  return (
    <ConfirmDialog
      title="Plan trials"
      wide
      onClose={onClose}
      confirm={trials.length === 0 ? 'Add trials' : `Add ${counted(trials.length, 'trial')}`}
      isDisabled={trials.length === 0 || adding.running}
      onConfirm={add}
    >
      <div className="plan-columns">
        <div className="stack plan-levels">
          <Select
            label="Design"
            value={draft.kind}
            options={KINDS.filter(({ value }) => value !== 'paper' || plans.length > 0)}
            onChange={(kind) => change({ kind })}
          />
          {design && (
            <>
              <p className="muted small">
                Type {design.hint}, with spaces between. An empty factor keeps its value from the Bench.
              </p>
              {keys.map((key) => {
                const factor = factorOf(key, columns);
                return (
                  <TextField
                    key={key}
                    label={factorHeading(factor)}
                    placeholder={typeof bench[key] === 'string' ? bench[key] : formatExact(bench[key])}
                    hint={factor.levels ? `Levels: ${factor.levels.join(', ')}` : undefined}
                    value={draft.levels[key] ?? ''}
                    onChange={(text) => change({ levels: { ...draft.levels, [key]: text } })}
                  />
                );
              })}
              <div className="row">
                <FactorMenu {...own} canEdit />
              </div>
            </>
          )}
          {draft.kind === 'paper' && (
            <Select
              label={`Plan from ${model?.name}`}
              value={draft.paperPlan}
              options={plans.map(({ name }, value) => ({ value, label: name }))}
              onChange={(paperPlan) => change({ paperPlan })}
            />
          )}
          {draft.kind === 'table' && (
            <>
              <p className="muted small">Use one row for each trial. An empty factor keeps its value from the Bench.</p>
              <Button icon={Table2} onPress={() => setPasting(true)}>
                Choose or paste a table…
              </Button>
            </>
          )}
        </div>
        <div className="stack">
          <div className="plan-order">
            <NumberField
              label="Run each"
              unit="times"
              value={draft.times}
              check={wholeUpTo(MAX_REPEATS)}
              onChange={(times) => change({ times })}
            />
            <Checkbox
              label="Shuffle the order"
              checked={draft.shuffleSeed !== null}
              onChange={(on) => change({ shuffleSeed: on ? Date.now() % 2 ** 31 : null })}
            />
            <Checkbox
              label="Add baselines at amplitude 0"
              checked={draft.hasBaselines ?? false}
              onChange={(hasBaselines) => change({ hasBaselines })}
            />
          </div>
          {design?.usualCentrePoints && (
            <div className="plan-order">
              <NumberField
                label="Centre points"
                value={draft.centrePoints ?? design.usualCentrePoints}
                check={wholeUpTo(MAX_CENTRE_POINTS)}
                onChange={(centrePoints) => change({ centrePoints })}
              />
              {draft.kind === 'central-composite' && (
                <Segmented
                  label="Axial points"
                  value={draft.isRotatable ? 'rotatable' : 'faces'}
                  options={AXIAL}
                  onChange={(axial) => change({ isRotatable: axial === 'rotatable' })}
                />
              )}
            </div>
          )}
          <PlanPreview session={session} trials={trials} />
          {notes.length > 0 && <Notice>{notes.join(' ')}</Notice>}
          {(problem ?? adding.error) && <Notice tone="danger">{problem ?? adding.error}</Notice>}
        </div>
      </div>
    </ConfirmDialog>
  );
}
