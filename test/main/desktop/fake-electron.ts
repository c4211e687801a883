// Stands in for `electron` in a plain Node process, with the order of events that Electron documents. It reports each
// call to the test, and takes the user's actions from it, over the process's IPC channel.
import { EventEmitter } from 'node:events';
import { tmpdir } from 'node:os';

const tell = (what, detail = null) => process.send({ what, detail });
const exit = (code) => process.send({ what: 'exit', detail: code }, () => process.exit(code));
const ready = Promise.withResolvers();
let isReady = false;
let window;
let answerDialog;

function afterReady(what) {
  if (!isReady) throw new Error(`${what} cannot be used before the app is ready`);
}

/** Returns whether a listener prevented the default. */
function prevented(emitter, name, fields = {}) {
  const event = new Event(name, { cancelable: true });
  emitter.emit(name, Object.assign(event, fields));
  return event.defaultPrevented;
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: !process.env.ELECTRON_RENDERER_URL,
  requestSingleInstanceLock: () => !process.env.FAKE_SECOND_INSTANCE,
  whenReady: () => ready.promise,
  getAppPath: () => process.cwd(),
  getPath: () => tmpdir(),
  exit,
  quit() {
    if (!prevented(app, 'before-quit') && !(window && prevented(window, 'close'))) exit(0);
  },
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => tell('windowOpen', handler({ url: 'https://lab.example' })),
    reload: () => tell('reload'),
    session: Object.assign(new EventEmitter(), {
      setPermissionRequestHandler: (handler) => handler(null, 'media', (granted) => tell('permissionRequest', granted)),
      setPermissionCheckHandler: (handler) => tell('permissionCheck', handler(null, 'media')),
    }),
  });

  constructor(options) {
    super();
    afterReady('BrowserWindow');
    window = this;
    tell('window', options);
  }

  loadURL = async (url) => tell('load', url);
  isMinimized = () => true;
  restore = () => tell('restore');
  focus = () => tell('focus');
  hide = () => tell('hide');
}

export const dialog = {
  showErrorBox(title, content) {
    // On Linux it would only print to stderr.
    afterReady('showErrorBox');
    tell('errorBox', `${title}\n${content}`);
  },
  showMessageBox(_window, options) {
    tell('messageBox', options);
    return new Promise((resolve) => {
      answerDialog = (label) => resolve({ response: options.buttons.indexOf(label) });
    });
  },
};

export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: () => afterReady('Menu') };
export const nativeTheme = { shouldUseDarkColors: false };
export const shell = {};
export const powerSaveBlocker = {
  start(type) {
    tell('stayAwake', type);
    return 0;
  },
  stop: (id) => tell('maySleep', id),
};

export function becomeReady() {
  isReady = true;
  ready.resolve();
}

const actions = {
  closeWindow: () => prevented(window, 'close') || app.quit(),
  quit: () => app.quit(),
  answer: (label) => answerDialog(label),
  secondInstance: () => app.emit('second-instance'),
  navigate: (url) => tell('navigation', { url, prevented: prevented(window.webContents, 'will-navigate', { url }) }),
  crashPage: () => window.webContents.emit('render-process-gone', {}, { reason: 'crashed' }),
  download(name) {
    const item = { getFilename: () => name, setSaveDialogOptions: (options) => tell('saveDialog', options) };
    window.webContents.session.emit('will-download', {}, item);
  },
};
process.on('message', ({ action, argument }) => actions[action](argument));
