import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, Menu, powerSaveBlocker, shell } from 'electron';
import { defaultDatabasePath } from '../system/data-folder.ts';
import { logFailure, logPath } from '../system/log.ts';
import { BackendProcess } from './backend-process.ts';
import { guardQuit } from './quit-guard.ts';
import { restartOnDeath, startBackend } from './recovery.ts';
import { createWindow } from './window.ts';

function setMenu(databasePath: string): void {
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      { role: 'fileMenu' },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      {
        role: 'help',
        submenu: [
          { label: 'Show the database', click: () => shell.showItemInFolder(databasePath) },
          { label: 'Show the log’s folder', click: () => void shell.openPath(resolve(logPath(), '..')) },
          {
            label: 'Show the command line’s folder',
            visible: app.isPackaged,
            click: () => void shell.openPath(resolve(process.resourcesPath, 'bin')),
          },
        ],
      },
    ]),
  );
}

/** The display too: the operator reads it from the machine and touches no key for minutes. */
function stayAwakeWhileBusy(backend: BackendProcess): void {
  let blocker: number | undefined;
  backend.on('activity', ({ runId, armed }) => {
    if (runId !== null || armed) blocker ??= powerSaveBlocker.start('prevent-display-sleep');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });
}

export async function openDesktop(): Promise<void> {
  // Not strict: Chromium's own switches are among the arguments.
  const { values } = parseArgs({ args: process.argv.slice(1), options: { db: { type: 'string' } }, strict: false });
  const databasePath = typeof values.db === 'string' ? resolve(values.db) : defaultDatabasePath();
  const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
  const backend = new BackendProcess([
    ...['--db', databasePath],
    ...(values.demo ? ['--demo'] : []),
    ...(devServer ? ['--dev-server', devServer] : []),
  ]);
  stayAwakeWhileBusy(backend);
  const url = await startBackend(backend, databasePath);
  if (url === null) return app.exit(1);

  setMenu(databasePath);
  const window = createWindow();
  guardQuit(window, backend);
  restartOnDeath(backend, databasePath, window);
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // A load fails if the backend dies meanwhile, and then the restart loads the page again.
  await window.loadURL(url).catch((error: unknown) => logFailure('Loading the page', error));
}
