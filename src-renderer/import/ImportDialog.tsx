import { Plus, TableProperties } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted } from '../../src-shared/quantities/format.ts';
import { isQuantityKey } from '../../src-shared/quantities/quantities.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { conditionKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import { useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { FactorMenu, useShownFactors } from '../own-columns/FactorMenu.tsx';
import { SessionDialog } from '../sessions/SessionDialog.tsx';
import { sessionOptions } from '../sessions/session-queries.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { Select } from '../ui/fields.tsx';
import { navigate } from '../ui/route.ts';
import { showToast } from '../ui/toasts.ts';
import { FileDetails } from './FileDetails.tsx';
import { FileDrop } from './FileDrop.tsx';
import { FileTable } from './FileTable.tsx';
import { previewOf } from './import-entries.ts';
import { NamePatternFields } from './NamePatternFields.tsx';
import { type AcceptedTable, TableDialog } from './TableDialog.tsx';
import { useImport } from './use-import.ts';

interface Props {
  /** Files that were dropped on the window. */
  files: readonly File[];
  onClose(): void;
}

const NO_SESSION = { value: 0, label: 'None (view only)' };

function hintOf(hasSession: boolean, isDone: boolean): string {
  if (isDone) return 'A run’s session, conditions and roles can still be set in Runs.';
  const first = hasSession ? '' : 'To calibrate on these files, choose a session. ';
  return `${first}A blank condition stays unknown. Files with the same channels share their roles and scales.`;
}

/** Makes runs of a lab's files, in a session if they are to be calibrated on. */
export function ImportDialog({ files: dropped, onClose }: Props) {
  const files = useImport();
  const { entries, waiting, ready, task, add } = files;
  const [token, setToken] = useState<string>();
  const [sessionId, setSessionId] = useState(NO_SESSION.value);
  const [asking, setAsking] = useState<'session' | 'conditions'>();
  useEffect(() => {
    if (dropped.length > 0) add(dropped);
  }, [dropped, add]);

  const simulated = entries.some((entry) => previewOf(entry)?.simulated);
  const sessions = (useBackend('sessions.list').data ?? []).filter((each) => each.simulated === simulated);
  const session = sessions.find(({ id }) => id === sessionId);
  const givenKeys = entries.flatMap((entry) => Object.keys(files.conditionsOf(entry)));
  const own = useShownFactors(givenKeys);
  const keys = [...new Set([...conditionKeys(session ? modelOf(session) : null), ...givenKeys, ...own.shown])];
  const selected = entries.find(({ upload }) => upload.token === token) ?? entries.find(({ found }) => found !== null);
  const [firstRun] = entries.flatMap(({ imported }) => imported ?? []);
  const isDone = firstRun !== undefined && ready.length === 0 && !task.running;

  function fillConditions({ table, readings }: AcceptedTable) {
    try {
      files.fillConditions(table, keys, readings);
      setAsking(undefined);
    } catch (error) {
      showToast(messageOf(error), { tone: 'warning' });
    }
  }
  const leaveFor: typeof navigate = (...route) => {
    navigate(...route);
    onClose();
  };

  const actions = isDone ? (
    <>
      {session && <Button onPress={() => leaveFor('calibrate', session.id)}>Calibrate</Button>}
      <Button variant="primary" autoFocus onPress={() => leaveFor('runs', firstRun.runId)}>
        Review runs
      </Button>
    </>
  ) : (
    <>
      <div className="grow">
        <TaskStatus task={task} label="Importing" />
      </div>
      {!task.running && <Button onPress={onClose}>{firstRun ? 'Close' : 'Cancel'}</Button>}
      <Button
        variant="primary"
        isDisabled={ready.length === 0 || task.running || files.isReading}
        onPress={() => files.importReady(session?.id ?? null)}
      >
        {ready.length === 0 ? 'Import' : `Import ${counted(ready.length, 'file')}`}
      </Button>
    </>
  );

  return (
    <Dialog title="Import recordings" wide onClose={onClose} actions={actions}>
      <div className="import-head">
        <FileDrop label="Choose files…" multiple onFiles={(more) => task.running || add(more)}>
          or drop them here
        </FileDrop>
        <Select
          label="Session"
          value={session?.id ?? NO_SESSION.value}
          options={[NO_SESSION, ...sessionOptions(sessions)]}
          isDisabled={task.running || isDone}
          onChange={setSessionId}
        />
        <Button icon={Plus} isDisabled={task.running || isDone} onPress={() => setAsking('session')}>
          New session
        </Button>
        <Button icon={TableProperties} isDisabled={waiting.length === 0} onPress={() => setAsking('conditions')}>
          Conditions from a table
        </Button>
      </div>
      {entries.length === 0 ? (
        <Notice>
          Grindbench reads delimited text, DynoWare exports, LabVIEW LVM, NI TDMS, MAT-files and Excel. To calibrate on
          the files, choose a session and give each file’s conditions.
        </Notice>
      ) : (
        <div className="file-list">
          <NamePatternFields names={files.names} isDisabled={task.running || isDone} />
          <FileTable
            files={files}
            selected={selected}
            onSelect={({ upload }) => setToken(upload.token)}
            conditionKeys={keys}
          />
          <div className="row">
            {!isDone && <FactorMenu {...own} iconOnly />}
            <p className="muted small">{hintOf(session !== undefined, isDone)}</p>
          </div>
        </div>
      )}
      {selected && <FileDetails key={selected.upload.token} entry={selected} files={files} />}
      {asking === 'session' && (
        <SessionDialog
          simulated={simulated}
          forOldFiles
          onClose={() => setAsking(undefined)}
          onSaved={({ id }) => setSessionId(id)}
        />
      )}
      {asking === 'conditions' && (
        <TableDialog
          title="Conditions: a row for each file, by its name or in their order"
          keys={keys.filter(isQuantityKey)}
          required={[]}
          own={{ kinds: ['factor'] }}
          addsColumns
          fileNames={waiting.map(({ upload }) => upload.name)}
          onAccept={fillConditions}
          onClose={() => setAsking(undefined)}
        />
      )}
    </Dialog>
  );
}
