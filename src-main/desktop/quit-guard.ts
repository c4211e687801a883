import { app, type BrowserWindow, dialog, type Event } from 'electron';
import type { Application } from '../application.ts';
import { logFailure } from '../log.ts';

const [STAY, QUIT] = [0, 1];

/** Closing the window and quitting are one thing: it asks first in mid-run, and waits until all is on disk. */
export function guardQuit(window: BrowserWindow, application: Application): void {
  const { recorder } = application.backend;
  let state: 'open' | 'leaving' | 'closed' = 'open';

  async function confirmed(): Promise<boolean> {
    const { runId, armed } = recorder.state();
    if (runId === null && !armed) return true;
    // Never the synchronous dialog: it would block the thread that reads the ports.
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: runId === null ? 'Grindbench is armed to record.' : 'A run is being recorded.',
      detail: 'If you quit, what has been recorded is kept, and the rest of the cut is lost.',
      buttons: ['Keep recording', 'Quit'],
      defaultId: STAY,
      cancelId: STAY,
    });
    return response === QUIT;
  }

  async function leave(event: Event): Promise<void> {
    if (state === 'closed') return;
    event.preventDefault();
    if (state === 'leaving') return;
    state = 'leaving';
    if (!(await confirmed())) {
      state = 'open';
      return;
    }
    window.hide();
    await application.close().catch((error: unknown) => logFailure('Quitting', error));
    state = 'closed';
    app.quit();
  }

  app.on('before-quit', leave);
  window.on('close', leave);
  // Windows shuts down without either event. This holds it up, as an unsaved document would.
  window.on('query-session-end', (event) => {
    if (recorder.state().runId !== null) event.preventDefault();
  });
}
