// What the user is told and asked when the backend does not start, or dies.
import { app, type BrowserWindow, shell } from 'electron';
import { messageOf } from '../../src-shared/refusal.ts';
import { logFailure, logPath } from '../system/log.ts';
import type { Activity } from '../system/shell-link.ts';
import type { BackendProcess } from './backend-process.ts';
import { CommandFailure, startCommand } from './command-process.ts';
import { chooseBackup, showMessage } from './dialogs.ts';

/** A backend that dies more often than this is started again only when the user asks. */
const MAX_RESTARTS = 3;
const RESTART_PERIOD_MINUTES = 10;

const [RESTORE, RETRY, QUIT] = ['Restore a backup…', 'Try again', 'Quit'];
const logHint = () => `The details are in ${logPath()}`;

async function restoreBackup(databasePath: string): Promise<void> {
  const backup = await chooseBackup();
  if (backup === null) return;
  try {
    const restore = startCommand<{ previousPath: string }>(['restore', '--db', databasePath, backup]);
    const { previousPath } = await restore.result;
    await restore.exited;
    const detail = `The damaged database is kept as ${previousPath}`;
    await showMessage({ type: 'info', message: 'The backup was restored.', detail }, ['OK']);
  } catch (error) {
    await showMessage({ type: 'error', message: 'The backup was not restored.', detail: messageOf(error) }, ['OK']);
  }
}

/** Resolves to the backend's address, or to null if the user gives up. */
export async function startBackend(backend: BackendProcess, databasePath: string): Promise<string | null> {
  while (!backend.isStopped) {
    try {
      return await backend.start();
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      if (backend.isStopped) break;
      logFailure('Start-up', error.message);
      const kept = error.damaged ? '\n\nIf you restore a backup, the damaged file is kept beside it.' : '';
      const choice = await showMessage(
        { type: 'error', message: 'Grindbench could not start.', detail: `${error.message}${kept}\n\n${logHint()}` },
        [error.damaged ? RESTORE : RETRY, QUIT],
      );
      if (choice === QUIT) break;
      if (choice === RESTORE) await restoreBackup(databasePath);
    }
  }
  return null;
}

function consequences({ runId, armed }: Activity): string {
  return [
    runId !== null && `Run ${runId} is kept up to that moment, as interrupted.`,
    runId !== null || armed ? 'Nothing is being recorded now.' : 'No run was being recorded.',
    armed && 'Hands-free recording is off.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function restartOnDeath(backend: BackendProcess, databasePath: string, window: BrowserWindow): void {
  let restartTimes: number[] = [];

  async function restart(last: Activity): Promise<void> {
    // The operator stands at the machine, and may not be looking.
    if (last.runId !== null || last.armed) shell.beep();
    const detail = `${consequences(last)}\n\n${logHint()}`;
    restartTimes = restartTimes.filter((time) => performance.now() - time < RESTART_PERIOD_MINUTES * 60_000);
    if (restartTimes.length < MAX_RESTARTS) {
      restartTimes.push(performance.now());
      const message = 'The recorder stopped unexpectedly. Grindbench is starting it again.';
      void showMessage({ type: 'warning', message, detail }, ['OK']);
    } else {
      const message = `The recorder has stopped more than ${MAX_RESTARTS} times in ${RESTART_PERIOD_MINUTES} minutes.`;
      if ((await showMessage({ type: 'error', message, detail }, [RETRY, QUIT])) === QUIT) return app.quit();
    }
    const url = await startBackend(backend, databasePath);
    if (url === null) app.quit();
    else await window.loadURL(url);
  }

  backend.on('died', (last) => restart(last).catch((error: unknown) => logFailure('Restart', error)));
}
