import { join } from 'node:path';
import { app, BrowserWindow, type DownloadItem, nativeTheme } from 'electron';
import { logFailure } from '../system/log.ts';
import { showMessage } from './dialogs.ts';

/** Electron asks where to save, but unlike a browser it has no list of downloads that would show a failure. */
function saveDownload(item: DownloadItem): void {
  const name = item.getFilename();
  item.setSaveDialogOptions({ defaultPath: join(app.getPath('documents'), name) });
  const reportFailure = (_event: unknown, state: string) => {
    if (state !== 'interrupted') return;
    item.off('updated', reportFailure).off('done', reportFailure);
    const message = `${item.getSavePath() || name} was not saved.`;
    const detail = 'The disk may be full or unplugged, or another program may have the file open. Save it again.';
    void showMessage({ type: 'error', message, detail }, ['OK']);
  };
  // A download that could be resumed, as after a full disk, is only `updated` and never `done`.
  item.on('updated', reportFailure).on('done', reportFailure);
}

/** A sandboxed window that can show the backend's page and nothing else. */
export function createWindow(): BrowserWindow {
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
    if (URL.parse(event.url)?.origin !== URL.parse(webContents.getURL())?.origin) event.preventDefault();
  });
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  webContents.session.setPermissionCheckHandler(() => false);
  webContents.session.on('will-download', (_event, item) => saveDownload(item));
  // The recording is in the backend, so a page that dies is simply loaded again.
  webContents.on('render-process-gone', (_event, details) => {
    logFailure('Page', details);
    if (['crashed', 'oom', 'killed', 'abnormal-exit'].includes(details.reason))
      setTimeout(() => webContents.reload(), 1000);
  });
  return window;
}
