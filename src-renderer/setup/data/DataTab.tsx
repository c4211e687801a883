import { FileInput } from 'lucide-react';
import { formatNumber } from '../../../src-shared/quantities/format.ts';
import { useBackend } from '../../backend/queries.ts';
import { askToImport } from '../../import/Imports.tsx';
import { Button } from '../../ui/Button.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { BackupPanel } from './BackupPanel.tsx';
import './data.css';
import { FolderInput } from 'lucide-react';
import { FileTrigger } from 'react-aria-components';
import { ExportMenu } from '../../export/ExportMenu.tsx';
import { importSessionFiles } from '../../import/Imports.tsx';
import { SessionTable } from '../../sessions/SessionTable.tsx';
import { Empty } from '../../ui/feedback.tsx';

/** Each session's workbook, report and session file, and the way in for a session from another PC. */
function SessionFiles() {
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
        <SessionTable sessions={sessions ?? []} action={({ id }) => <ExportMenu subject="session" id={id} />} />
      )}
    </Panel>
  );
}

const sizeText = (bytes: number) =>
  bytes < 1e9 ? `${formatNumber(bytes / 1e6)} MB` : `${formatNumber(bytes / 1e9)} GB`;

function StoragePanel() {
  const storage = useBackend('exports.storage').data;
  return (
    <Panel title="Storage">
      {storage && (
        <dl className="facts data-facts">
          <dt>Database</dt>
          <dd>
            <code>{storage.databasePath}</code>
          </dd>
          <dt>Error log</dt>
          <dd>
            <code>{storage.logPath}</code>
          </dd>
          <dt>Runs</dt>
          <dd>{storage.runs}</dd>
          <dt>Size</dt>
          <dd>{sizeText(storage.bytes)}</dd>
          <dt>Free disk space</dt>
          <dd>{sizeText(storage.freeBytes)}</dd>
        </dl>
      )}
    </Panel>
  );
}

function OldFilesPanel() {
  return (
    <Panel title="Recordings from other programs">
      <p className="muted">Delimited text, DynoWare exports, LabVIEW LVM, NI TDMS, MAT-files and Excel.</p>
      <div className="row">
        <Button icon={FileInput} onPress={askToImport}>
          Import recordings…
        </Button>
      </div>
    </Panel>
  );
}

export function DataTab() {
  return (
    <div className="data-tab">
      <div className="stack">
        <StoragePanel />
        <BackupPanel />
        <OldFilesPanel />
      </div>
      <SessionFiles />
    </div>
  );
}
