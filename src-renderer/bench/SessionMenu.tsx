import { FolderOpen } from 'lucide-react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { call } from '../backend/client.ts';
import { useInstrumentsSimulated } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { pickedSessionId } from '../prediction/choices.ts';
import { SessionDialog } from '../sessions/SessionDialog.tsx';
import { SessionTable } from '../sessions/SessionTable.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { SimulatedBadge } from '../ui/feedback.tsx';
import { MenuButton } from '../ui/MenuButton.tsx';
import { Name } from '../ui/readouts.tsx';
import { navigate } from '../ui/route.ts';
import { createSignal } from '../ui/signal.ts';
import { showToast } from '../ui/toasts.ts';
import { FolderDialogs } from '../watch/FolderDialogs.tsx';
import { askToWatch } from '../watch/use-folder.ts';

const dialog = createSignal<'new' | 'edit' | 'open' | null>(null);
const closeDialog = () => dialog.set(null);

export const askForNewSession = (): void => dialog.set('new');

async function open({ id }: Session): Promise<void> {
  if ((await attempt(call('sessions.open', { id }))) === undefined) return;
  pickedSessionId.set(null);
  navigate('bench');
}

async function close({ id, name }: Session): Promise<void> {
  await call('sessions.close', { id });
  const observations = await call('observations.list', { sessionIds: [id] });
  const action = { label: 'Calibrate on it', run: () => navigate('calibrate', id) };
  showToast(`“${name}” is closed.`, { tone: 'good', action: observations.length > 0 ? action : undefined });
}

function OpenDialog({ sessions }: { sessions: readonly Session[] }) {
  return (
    <Dialog title="Open a session" wide onClose={closeDialog}>
      <SessionTable
        sessions={sessions}
        action={(session) => (
          <Button aria-label={`Open ${session.name}`} onPress={() => open(session).then(closeDialog)}>
            Open
          </Button>
        )}
      />
    </Dialog>
  );
}

/** The current session, and all that can be done to sessions, in the top bar. */
export function SessionMenu() {
  const current = useBackend('sessions.current').data;
  const sessions = useBackend('sessions.list').data ?? [];
  const simulated = useInstrumentsSimulated() ?? false;
  const shown = dialog.use();
  return (
    <>
      {current?.simulated && <SimulatedBadge />}
      {current && <Name className="session-name">{current.name}</Name>}
      <MenuButton
        label="Session"
        icon={FolderOpen}
        items={[
          { label: 'New session…', run: askForNewSession },
          { label: 'Open a session…', run: () => dialog.set('open'), isDisabled: sessions.length === 0 },
          { label: 'Edit this session…', run: () => dialog.set('edit'), isDisabled: !current },
          { label: 'Watch a folder…', run: askToWatch, isDisabled: !current },
          { label: 'Close this session', run: () => current && attempt(close(current)), isDisabled: !current },
        ]}
      />
      {shown === 'new' && <SessionDialog simulated={simulated} onClose={closeDialog} onSaved={open} />}
      {shown === 'edit' && current && <SessionDialog session={current} onClose={closeDialog} />}
      {current && <FolderDialogs sessionId={current.id} />}
      {shown === 'open' && <OpenDialog sessions={sessions} />}
    </>
  );
}
