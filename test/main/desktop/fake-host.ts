// Loads a main bundle as Electron does: `ready` comes only once the entry module has been evaluated.
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { becomeReady } from './fake-electron.ts';

const fake = new URL('./fake-electron.ts', import.meta.url).href;
registerHooks({ resolve: (specifier, context, next) => next(specifier === 'electron' ? fake : specifier, context) });

await import(pathToFileURL(process.env.FAKE_ENTRY).href);
becomeReady();
