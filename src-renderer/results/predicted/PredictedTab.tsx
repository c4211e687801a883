import { KeepUnits } from '../../ui/KeepUnits.tsx';
import './predicted.css';
import { useMemo, useState } from 'react';
import { panelOption, panelRows, panelStyle } from '../../../src-shared/charts/results/panel-option.ts';
import type { Session } from '../../../src-shared/contract/sessions.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { factorPanels } from '../../../src-shared/results/factor-panels.ts';
import type { ResultTable } from '../../../src-shared/results/table.ts';
import { forceKeys, modelOf } from '../../../src-shared/sessions/sessions.ts';
import { skip, useBackend } from '../../backend/queries.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Figure } from '../../charts/Figure.tsx';
import { usePalette } from '../../charts/palette.ts';
import { EditSessionButton } from '../../sessions/EditSessionButton.tsx';
import { useSetInUse } from '../../sessions/session-queries.ts';
import { Empty, Notice } from '../../ui/feedback.tsx';
import { Select } from '../../ui/fields.tsx';

/** Sessions that share these share their coefficients. */
const scopeText = ({ model, toolId, materialId, simulated, outputRoles }: Session) =>
  JSON.stringify([model, toolId, materialId, simulated, outputRoles]);

function usePanels(table: ResultTable, session: Session, sessionIds: readonly number[]) {
  const set = useSetInUse(session);
  const given = useBackend('observations.modelInputs', session.model ? { sessionIds: [...sessionIds] } : skip).data;
  const model = useMemo(() => modelOf(session), [session]);
  const panels = useMemo(() => {
    if (set === undefined || (model && !given)) return undefined;
    const inputs = new Map(given?.observations.map(({ id, inputs }) => [id, inputs]));
    const rows = table.rows.filter(({ sessionId }) => sessionId !== null && sessionIds.includes(sessionId));
    return factorPanels(
      { ...table, rows },
      forceKeys(model),
      model && { model, set, inputsOf: ({ id }) => inputs.get(id) },
    );
  }, [table, sessionIds, model, set, given]);
  return { model, set, panels, assumptions: given?.assumptions ?? [] };
}

function Panels({
  table,
  session,
  sessionIds,
}: {
  table: ResultTable;
  session: Session;
  sessionIds: readonly number[];
}) {
  const { model, set, panels, assumptions } = usePanels(table, session, sessionIds);
  const palette = usePalette();
  const style = useMemo(() => panelStyle(session, set, palette), [session, set, palette]);
  const charts = useMemo(() => panels?.map((panel) => ({ panel, option: panelOption(panel, style) })), [panels, style]);
  if (!charts) return null;
  if (charts.length === 0) {
    return <Empty title="No factor was varied">This figure needs forces at two or more levels of a factor.</Empty>;
  }
  const hasPrediction = charts.some(({ panel }) =>
    panel.forces.some(({ points }) => points.some(({ predicted }) => predicted !== null)),
  );
  return (
    <>
      {!model && (
        <Notice action={<EditSessionButton session={session}>Choose a model…</EditSessionButton>}>
          This session has no model, so nothing is predicted.
        </Notice>
      )}
      {model && !set?.evidence && hasPrediction && (
        <Notice tone="warning">
          {model.name} is not calibrated for this tool and material. Use only the trend of its prediction.
        </Notice>
      )}
      {model && !hasPrediction && (
        <Notice tone="warning">{model.name} predicts none of these trials. The Calibrate screen shows why.</Notice>
      )}
      <p className="row wrap muted small">
        {charts[0]?.panel.forces.map(({ output }) => (
          <span key={output}>
            <span style={{ color: style.colourOf(output) }}>●</span> {quantityOf(output).label}
          </span>
        ))}
        <span>
          Filled points: {style.source}, ± 1 standard deviation of the repeats.{' '}
          {model &&
            hasPrediction &&
            `Dashed lines and rings: predicted by ${model.name}${set ? `, with “${set.name}”` : ''}.`}{' '}
          {assumptions.join(' ')}
        </span>
      </p>
      <div className="panel predicted-panels">
        <Figure title="Measured and predicted forces">
          {charts.map(({ panel, option }) => (
            <div key={panel.factor.key}>
              <Chart
                title={`Force against ${panel.factor.label}`}
                option={option}
                rows={() => panelRows(panel, style)}
              />
              <p className="muted small">
                <KeepUnits>{panel.caption}</KeepUnits>
              </p>
            </div>
          ))}
        </Figure>
      </div>
    </>
  );
}

/** One tool, material and model at a time, since each has coefficients of its own. */
export function PredictedTab({ table }: { table: ResultTable }) {
  const all = useBackend('sessions.list').data;
  const [chosen, setChosen] = useState<string>();
  const groups = useMemo(() => {
    const shown = new Set(table.rows.map(({ sessionId }) => sessionId));
    return [...Map.groupBy(all?.filter(({ id }) => shown.has(id)) ?? [], scopeText)].map(([value, sessions]) => ({
      value,
      label: sessions.map(({ name }) => name).join(', '),
      session: sessions[0] as Session,
      sessionIds: sessions.map(({ id }) => id),
    }));
  }, [all, table]);
  const group = groups.find(({ value }) => value === chosen) ?? groups[0];
  if (!group) return all && <Empty title="No rows">Change the filter, or choose another session.</Empty>;
  return (
    <>
      {groups.length > 1 && (
        <Select
          label="Sessions with one tool, material and model"
          value={group.value}
          options={groups}
          onChange={setChosen}
        />
      )}
      <Panels table={table} session={group.session} sessionIds={group.sessionIds} />
    </>
  );
}
