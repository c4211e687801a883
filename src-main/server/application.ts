import { setFlagsFromString } from 'node:v8';
import { type Backend, openBackend } from '../backend/backend.ts';
import { logFailure } from '../system/log.ts';
import { type ServerOptions, startServer } from './server.ts';

export interface Application {
  readonly backend: Backend;
  /** The address to open, secret included. */
  readonly url: string;
  close(): Promise<void>;
}

/** The backend behind its server. */
export async function startApplication(databasePath: string, options: ServerOptions): Promise<Application> {
  // Left alone, V8 lets each heap swell for as long as samples stream in, and then pauses the longer to collect it.
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=40');
  const backend = openBackend(databasePath);
  try {
    const server = await startServer(backend, options);
    // A fault elsewhere must not end a recording. Electron would only print a rejection, where nobody reads it.
    const log = (error: unknown) => logFailure('Uncaught', error);
    process.on('uncaughtException', log).on('unhandledRejection', log);
    return {
      backend,
      url: server.url,
      async close() {
        await server.close();
        await backend.close();
      },
    };
  } catch (error) {
    await backend.close();
    throw error;
  }
}
