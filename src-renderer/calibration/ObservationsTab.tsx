import { Fragment, useState } from 'react';
import type { Use } from '../../src-shared/contract/calibration.ts';
import type { FitOutcome, FitPoint, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import { counted, formatNumber, formatPercent } from '../../src-shared/quantities/format.ts';
import { varies } from '../../src-shared/quantities/levels.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { own } from '../../src-shared/quantities/values.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { FactorCell, FactorHeading } from '../plans/factor-cells.tsx';
import { Button } from '../ui/Button.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { Select } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';
import { relativeResidual } from './fit-charts.ts';
import { RemoveImport } from './RemoveImport.tsx';
import { chosenUse } from './selection.ts';
import type { Calibrating } from './use-calibration.ts';

/** A row of a table has no run to lead to. */
function ObservationLink({ observation: { label, runId } }: { observation: Observation }) {
  return runId === null ? label : <a href={hrefOf('runs', runId)}>{label}</a>;
}

const PAGE_ROWS = 200;
const USES = [
  { value: 'calibration', label: 'Calibration' },
  { value: 'verification', label: 'Verification' },
  { value: 'excluded', label: 'Excluded' },
] as const;

interface RowProps {
  state: Calibrating;
  observation: ScreenedObservation;
  keys: readonly string[];
  points: readonly FitPoint[];
}

function Row({ state: { model, selection, select }, observation, keys, points }: RowProps) {
  const { id, label, inputs, forces, excluded, note } = observation;
  function use(next: Use | 'excluded') {
    if (next !== 'excluded') select({ observationUses: { ...selection.observationUses, [id]: next } });
    if (excluded || next === 'excluded') void attempt(call('observations.exclude', { ids: [id], excluded: !excluded }));
  }
  return (
    <tr className={observation.use === 'unused' ? 'muted' : undefined}>
      <td className="observation-use">
        <Select
          label={`Use of ${label}`}
          hideLabel
          value={excluded ? 'excluded' : chosenUse(selection, observation)}
          options={USES}
          onChange={use}
        />
      </td>
      <th scope="row">
        <ObservationLink observation={observation} />{' '}
        {points.some(({ outlier }) => outlier) && <Badge tone="danger">Outlier</Badge>}{' '}
        {!observation.corrected && <Badge tone="warning">Not zeroed</Badge>}
        {note && !excluded && (
          <Disclosure label={observation.use === 'unused' ? 'Left out' : 'Partly left out'}>
            <p>
              <KeepUnits>{note}</KeepUnits>
            </p>
          </Disclosure>
        )}
      </th>
      {keys.map((key) => (
        <FactorCell key={key} value={own(inputs, key)} />
      ))}
      {model.outputs.map((output) => {
        const point = points.find((other) => other.output === output);
        return (
          <Fragment key={output}>
            <td className="number">{formatNumber(own(forces, output), 4)}</td>
            <td className={point?.outlier ? 'number flagged' : 'number muted'}>
              {formatPercent(point && relativeResidual(point), { signed: true }).replace(' %', '')}
            </td>
          </Fragment>
        );
      })}
    </tr>
  );
}

export function ObservationsTab({
  state,
  outcome: { observations, calibration },
}: {
  state: Calibrating;
  outcome: FitOutcome;
}) {
  const { model, session } = state;
  const [shown, setShown] = useState(PAGE_ROWS);
  const inputs = observations.map((observation) => observation.inputs);
  const keys = model.inputs.filter((key) => model.factors.some((factor) => factor.key === key) || varies(inputs, key));
  const points = Map.groupBy(calibration?.points ?? [], ({ observationId }) => observationId);
  const uses = Object.groupBy(observations, ({ use }) => use);
  const title = [
    `${uses.calibration?.length ?? 0} fitted`,
    uses.verification && `${uses.verification.length} for verification`,
    uses.unused && `${uses.unused.length} left out`,
  ];
  const actions = (
    <>
      {session.simulated && <SimulatedBadge />}
      <RemoveImport observations={observations.filter(({ sessionId }) => sessionId === session.id)} />
    </>
  );
  return (
    <Panel title={title.filter(Boolean).join(', ')} actions={actions} className="grow" flush>
      <table className="table observations">
        <thead>
          <tr>
            <th>Use</th>
            <th>Observation</th>
            {keys.map((key) => (
              <FactorHeading key={key} quantity={key} />
            ))}
            {model.outputs.map((output) => (
              <Fragment key={output}>
                <th className="number">
                  <span className={`swatch role-${roleOf(session.outputRoles, output)}`} /> {quantityOf(output).label}
                  <div className="factor-unit">{quantityOf(output).unit}</div>
                </th>
                <th className="number" title="Measured − predicted, as a share of the prediction">
                  Residual<div className="factor-unit">%</div>
                </th>
              </Fragment>
            ))}
          </tr>
        </thead>
        <tbody>
          {observations.slice(0, shown).map((observation) => (
            <Row
              key={observation.id}
              state={state}
              observation={observation}
              keys={keys}
              points={points.get(observation.id) ?? []}
            />
          ))}
        </tbody>
      </table>
      {observations.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown + PAGE_ROWS)}>
          Show more ({counted(observations.length - shown, 'row')} left)
        </Button>
      )}
    </Panel>
  );
}
