import { FolderInput } from 'lucide-react';
import { FileTrigger } from 'react-aria-components';
import { formatTime } from '../../../src-shared/format.ts';
import { useBackend } from '../../backend/queries.ts';
import { ExportMenu } from '../../exchange/ExportMenu.tsx';
import { importSessionFiles } from '../../exchange/Imports.tsx';
import { Button } from '../../ui/Button.tsx';
import { Empty, SimulatedBadge } from '../../ui/feedback.tsx';
import { Panel } from '../../ui/Panel.tsx';

/** Each session's workbook, report and session file, and the way in for a session from another PC. */
export function SessionFiles() {
  const sessions = useBackend('sessions.list').data;
  const open = (
    <FileTrigger onSelect={(files) => importSessionFiles([...(files ?? [])])}>
      <Button icon={FolderInput}>Import a session file…</Button>
    </FileTrigger>
  );
  return (
    <Panel title="Sessions" actions={open} flush>
      {sessions?.length === 0 ? (
        <Empty title="No sessions yet">Open one on the Bench, or import a session file from another PC.</Empty>
      ) : (
        <table className="table" aria-label="Sessions">
          <thead>
            <tr>
              <th>Session</th>
              <th>Material</th>
              <th className="number">Started</th>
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
                  <ExportMenu subject="session" id={id} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Panel>
  );
}
