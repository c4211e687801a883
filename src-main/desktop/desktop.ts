import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, Menu, powerSaveBlocker, shell } from 'electron';
import { DEMO_SPEED_UP } from '../../src-shared/contract/application.ts';
import { startApplication } from '../application.ts';
import type { Backend } from '../backend.ts';
import { startDemo } from '../demo/start-demo.ts';
import { logPath } from '../log.ts';
import { defaultDatabasePath } from '../store/location.ts';
import { guardQuit } from './quit-guard.ts';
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
        ],
      },
    ]),
  );
}

/** The display too: the operator reads it from the machine and touches no key for minutes. */
function stayAwakeWhileBusy({ events }: Backend): void {
  let blocker: number | undefined;
  events.on('recorder', ({ runId, armed }) => {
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
  const application = await startApplication(databasePath, { devServer });
  if (values.demo) await startDemo(application.backend, DEMO_SPEED_UP);

  setMenu(databasePath);
  stayAwakeWhileBusy(application.backend);
  const window = createWindow(new URL(application.url).origin);
  guardQuit(window, application);
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await window.loadURL(application.url);
}
