import { NO_VALUE } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { SavedTextField } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Panel } from '../ui/Panel.tsx';
import { comparedRows } from './compared-rows.ts';
import { RangeFacts } from './RangeFacts.tsx';
import type { SetEntry } from './set-entries.ts';
import type { Calibrating } from './use-calibration.ts';

export function SetComparison({ state, chosen, inUse }: { state: Calibrating; chosen: SetEntry; inUse: SetEntry }) {
  const { model } = state;
  const { set } = chosen;
  const entries = [...new Set([chosen, inUse])];
  return (
    <div className="calibrate-column">
      <Panel title="Comparison" flush>
        <table className="table comparison">
          <thead>
            <tr>
              <td />
              {entries.map(({ key, name, isInUse }) => (
                <th key={key} className="number">
                  {isInUse ? 'In use' : name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {comparedRows(state).map(({ label, of }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {entries.map((entry) => (
                  <td key={entry.key} className="number">
                    <KeepUnits>{model.needsCalibration && !entry.set ? NO_VALUE : of(entry)}</KeepUnits>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Panel>
      {set && (
        <Panel title="Name and range">
          <SavedTextField
            label="Name of the set"
            value={set.name}
            onSave={(name) => attempt(call('coefficients.rename', { id: set.id, name }))}
          />
          {chosen.evidence && <RangeFacts model={model} evidence={chosen.evidence} />}
        </Panel>
      )}
    </div>
  );
}
