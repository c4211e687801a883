import { useState } from 'react';
import { predictionBand } from '../../src-shared/calibration/band.ts';
import { meanError, pointsOf, predictions } from '../../src-shared/calibration/points.ts';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import { formatNumber, formatPercent, formatUncertain, NO_VALUE } from '../../src-shared/format.ts';
import { inputsOf } from '../../src-shared/inputs.ts';
import { quantityOf } from '../../src-shared/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { TextField } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { RangeFacts } from './RangeFacts.tsx';
import type { SetEntry } from './set-entries.ts';
import type { Calibrating } from './use-calibration.ts';

function SetName({ set }: { set: CoefficientSet }) {
  const [name, setName] = useState(set.name);
  const save = () => name !== set.name && attempt(call('coefficients.rename', { id: set.id, name }));
  return <TextField label="Name of the set" value={name} onChange={setName} onBlur={save} />;
}

/** The rows of the comparison, each with what it shows for a set. */
function comparedRows({ model, session, outcome }: Calibrating): { label: string; of(entry: SetEntry): string }[] {
  const inputs = inputsOf(session);
  const points = pointsOf(outcome?.observations.filter(({ use }) => use !== 'unused') ?? []);
  const forceText = (entry: SetEntry, output: string) => {
    const prediction = model.predict(inputs, entry.values);
    if (!prediction.ok) return NO_VALUE;
    const band = predictionBand(model, entry, inputs)?.[output];
    return `${formatNumber(prediction.forces[output])}${band ? ` (${formatNumber(band.low)}–${formatNumber(band.high)})` : ''} N`;
  };
  return [
    ...model.coefficients.map(({ name }) => ({
      label: name,
      of: ({ values, evidence }: SetEntry) =>
        formatUncertain(
          Number(values[name]),
          evidence?.coefficients.find((estimate) => estimate.name === name)?.stderr,
        ),
    })),
    { label: 'Its observations', of: ({ evidence }) => String(evidence?.observations.length ?? NO_VALUE) },
    {
      label: 'Error on these',
      of: ({ values }) => formatPercent(meanError(points, predictions(model, points, values))),
    },
    ...model.outputs.map((output) => ({
      label: `${quantityOf(output).symbol} at the Bench`,
      of: (entry: SetEntry) => forceText(entry, output),
    })),
  ];
}

export function SetComparison({ state, chosen, inUse }: { state: Calibrating; chosen: SetEntry; inUse: SetEntry }) {
  const { model } = state;
  const entries = [...new Set([chosen, inUse])];
  return (
    <div className="calibrate-column">
      <Panel title="Comparison" flush>
        <table className="table comparison">
          <thead>
            <tr>
              <td />
              {entries.map(({ key, name, isInUse }) => (
                <th key={key} className="number truncate" title={name}>
                  {isInUse ? 'In use' : name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {comparedRows(state).map(({ label, of }) => (
              <tr key={label}>
                <th scope="row" className="truncate" title={label}>
                  {label}
                </th>
                {entries.map((entry) => (
                  <td key={entry.key} className="number">
                    {model.needsCalibration && !entry.set ? NO_VALUE : of(entry)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Panel>
      {chosen.set && (
        <Panel title="Name and range">
          <SetName set={chosen.set} />
          {chosen.evidence && <RangeFacts model={model} evidence={chosen.evidence} />}
        </Panel>
      )}
    </div>
  );
}
