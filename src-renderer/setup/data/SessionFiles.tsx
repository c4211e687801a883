import { FolderInput } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { ImportedSession } from '../../../src-shared/contract/imports.ts';
import { counted, formatTime } from '../../../src-shared/format.ts';
import { call } from '../../backend/client.ts';
import { uploadFile } from '../../backend/files.ts';
import { useBackend } from '../../backend/queries.ts';
import { useTask } from '../../backend/task.ts';
import { SessionExportMenu } from '../../exchange/SessionExportMenu.tsx';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice, SimulatedBadge, TaskStatus } from '../../ui/feedback.tsx';
import { Panel } from '../../ui/Panel.tsx';

/** Each session's workbook, report and session file, and the way in for a session from another PC. */
export function SessionFiles() {
  const sessions = useBackend('sessions.list').data;
  const importing = useTask();
  const [imported, setImported] = useState<ImportedSession>();
  async function takeIn(file: File) {
    setImported(undefined);
    setImported(
      await importing.run(async (options) => call('imports.session', await uploadFile(file, options.signal), options)),
    );
  }
  const open = (
    <FileTrigger onSelect={(files) => files?.[0] && takeIn(files[0])}>
      <Button icon={FolderInput} isDisabled={importing.running}>
        Import a session file…
      </Button>
    </FileTrigger>
  );
  return (
    <Panel title="Sessions" actions={open} flush>
      <div className="stack session-status">
        <TaskStatus task={importing} label="Importing the session" />
        {imported && (
          <Notice tone="good">
            Imported “{imported.name}” with {counted(imported.runs, 'run')}. {imported.notices.join(' ')}
          </Notice>
        )}
      </div>
      {sessions?.length === 0 ? (
        <Empty title="No sessions yet">Open one on the Bench, or import a session file from another PC.</Empty>
      ) : (
        <table className="table" aria-label="Sessions">
          <thead>
            <tr>
              <th>Session</th>
              <th>Material</th>
              <th className="number">Opened</th>
              <th className="number">Workbook, report, session file</th>
            </tr>
          </thead>
          <tbody>
            {sessions?.map(({ id, name, simulated, material, createdAt }) => (
              <tr key={id}>
                <th scope="row">
                  {name} {simulated && <SimulatedBadge />}
                </th>
                <td className="muted">{material.name}</td>
                <td className="number muted">{formatTime(createdAt)}</td>
                <td className="number">
                  <SessionExportMenu sessionId={id} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Panel>
  );
}
