// Electron emits `ready` only after this module has been evaluated, so nothing here may await it at the top level.
import { app, dialog } from 'electron';
import { messageOf } from '../../src-shared/refusal.ts';
import { logFailure, logPath } from '../system/log.ts';
import { openDesktop } from './desktop.ts';

function fail(error: unknown): void {
  logFailure('Start-up', error);
  dialog.showErrorBox('Grindbench could not start', `${messageOf(error)}\n\nThe details are in ${logPath()}`);
  app.exit(1);
}

// Electron's own answer is a dialog with a stack in it, and nothing in our log.
process.on('uncaughtException', (error) => logFailure('Shell', error));

if (app.requestSingleInstanceLock()) app.whenReady().then(openDesktop).catch(fail);
else app.quit();
