// Electron emits `ready` only after this module has been evaluated, so nothing here may await it at the top level.
import { app, dialog } from 'electron';
import { messageOf } from '../../src-shared/refusal.ts';
import { logFailure, logPath } from '../log.ts';

function fail(error: unknown): void {
  logFailure('Start-up', error);
  dialog.showErrorBox('Grindbench could not start', `${messageOf(error)}\n\nThe details are in ${logPath()}`);
  app.exit(1);
}

if (app.requestSingleInstanceLock()) {
  app
    .whenReady()
    // Loaded late, so that a native module that will not load ends in our dialog and our log.
    .then(() => import('./desktop.ts'))
    .then(({ openDesktop }) => openDesktop())
    .catch(fail);
} else app.quit();
