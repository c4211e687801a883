import { Download, Upload } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import { GRADE_NAMES } from '../../src-shared/calibration/wording.ts';
import type { Scope } from '../../src-shared/contract/coefficient-set.ts';
import { formatTime, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatRelativeError } from '../../src-shared/quantities/precision.ts';
import { call } from '../backend/client.ts';
import { saveDownload, uploadFile } from '../backend/files.ts';
import { useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { attempt, useTask } from '../backend/task.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Badge, Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';
import { SetComparison } from './SetComparison.tsx';
import { type SetEntry, setEntries } from './set-entries.ts';
import type { Calibrating } from './use-calibration.ts';
import { GRADE_TONES } from './Verdict.tsx';

export function SetsTab({ state, scope }: { state: Calibrating; scope: Scope }) {
  const { model } = state;
  const history = useBackend('coefficients.history', scope).data;
  const [chosenKey, setChosenKey] = useState<string>();
  const [notices, setNotices] = useState<string[]>([]);
  const importing = useTask();
  if (!history) return null;
  const entries = setEntries(model, history.sets, history.adoptions);
  const inUse = entries.find(({ isInUse }) => isInUse);
  const chosen = entries.find(({ key }) => key === chosenKey) ?? entries.find((entry) => entry !== inUse) ?? inUse;

  async function importFile(file: File) {
    const result = await importing.run(async (options) =>
      call('coefficients.import', { file: await uploadFile(file, options.signal), scope }, options),
    );
    setNotices(result?.notices ?? []);
    if (result) setChosenKey(String(result.set.id));
  }
  const adopt = ({ set, alternative }: SetEntry) =>
    attempt(
      set ? call('coefficients.adopt', { id: set.id }) : call('coefficients.adoptPublished', { ...scope, alternative }),
    );
  const exportSet = (id: number) => attempt(call('coefficients.export', { id }).then(saveDownload));
  const actions = (
    <>
      {scope.simulated && <SimulatedBadge />}
      <FileTrigger acceptedFileTypes={['.json']} onSelect={(files) => files?.[0] && importFile(files[0])}>
        <Button icon={Upload}>Import set…</Button>
      </FileTrigger>
    </>
  );

  return (
    <div className="calibrate-columns">
      <div className="calibrate-column">
        <TaskStatus task={importing} label="Reading the set" />
        {notices.length > 0 && <Notice tone="warning">{notices.join(' ')}</Notice>}
        <Panel title={`${model.name}, for this tool and material`} actions={actions} flush>
          <table className="table sets">
            <thead>
              <tr>
                <th>Set</th>
                <th className="number">Leave-one-out</th>
                <td />
                <td />
              </tr>
            </thead>
            <tbody>
              {entries.map((entry) => {
                const { key, name, evidence, set, isInUse, adoptedAt } = entry;
                const made = set && formatTime(set.createdAt);
                const adopted = adoptedAt && formatTime(adoptedAt);
                const dates = [made && `Created ${made}`, adopted && adopted !== made && `Last adopted ${adopted}`];
                return (
                  <tr key={key} className={entry === chosen ? 'selected' : undefined}>
                    <th scope="row">
                      <label className="checkbox">
                        <input
                          type="radio"
                          name="compared-set"
                          checked={entry === chosen}
                          onChange={() => setChosenKey(key)}
                        />
                        <span>
                          {name}{' '}
                          {evidence && <Badge tone={GRADE_TONES[evidence.grade]}>{GRADE_NAMES[evidence.grade]}</Badge>}
                          <span className="muted small set-dates">{dates.filter(Boolean).join(' · ')}</span>
                        </span>
                      </label>
                    </th>
                    <td className="number">{evidence ? formatRelativeError(evidence.looMape) : NO_VALUE}</td>
                    <td className="number">
                      {isInUse ? (
                        <Badge tone="good">In use</Badge>
                      ) : (
                        <Button aria-label={`Adopt ${name}`} onPress={() => adopt(entry)}>
                          Adopt
                        </Button>
                      )}
                    </td>
                    <td>
                      {set && (
                        <IconButton
                          icon={Download}
                          label={`Export ${name} as JSON`}
                          onPress={() => exportSet(set.id)}
                        />
                      )}
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </Panel>
      </div>
      {chosen && inUse && <SetComparison key={chosen.key} state={state} chosen={chosen} inUse={inUse} />}
    </div>
  );
}
