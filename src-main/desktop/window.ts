import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme } from 'electron';
import { logFailure } from '../log.ts';

/** A sandboxed window that can show the backend's page and nothing else. */
export function createWindow(origin: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Grindbench',
    width: 1440,
    height: 860,
    minWidth: 1024,
    minHeight: 640,
    icon: join(app.getAppPath(), 'resources', 'icon.png'),
    autoHideMenuBar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0f1317' : '#f2f4f6',
    // Not throttled, so that the alarm sounds on time from behind another window.
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      backgroundThrottling: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;

  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (URL.parse(event.url)?.origin !== origin) event.preventDefault();
  });
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  webContents.session.setPermissionCheckHandler(() => false);
  // With no save path set, Electron asks for one in a dialog.
  webContents.session.on('will-download', (_event, item) => {
    item.setSaveDialogOptions({ defaultPath: join(app.getPath('documents'), item.getFilename()) });
  });
  // The recording is in this process, so a page that dies is simply loaded again.
  webContents.on('render-process-gone', (_event, details) => {
    logFailure('Page', details);
    if (['crashed', 'oom', 'killed', 'abnormal-exit'].includes(details.reason))
      setTimeout(() => webContents.reload(), 1000);
  });
  return window;
}
