import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import type { Backend } from '../backend/backend.ts';
import { serveConnection } from './connection.ts';
import { Gate } from './gate.ts';
import { builtPage, developmentPage } from './page.ts';
import { createRoutes } from './routes.ts';

const MAX_MESSAGE_BYTES = 4 * 2 ** 20;

interface Server {
  /** The address to open, secret included. */
  readonly url: string;
  close(): Promise<void>;
}

export interface ServerOptions {
  /** Default: a free one. */
  port?: number;
  /** The address of Vite's development server, to take the page from in place of the built one. */
  devServer?: string;
}

/** Serves the page and the contract on loopback. */
export async function startServer(backend: Backend, { port = 0, devServer }: ServerOptions): Promise<Server> {
  // A large upload may take longer than Node's five minutes.
  const http = createServer({ requestTimeout: 0 });
  await once(http.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw new Refusal(`Port ${port} cannot be used (${messageOf(error)}). Choose another.`);
  });
  const gate = new Gate((http.address() as AddressInfo).port);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  http.on(
    'request',
    createRoutes(gate, backend.transfers, devServer ? developmentPage(devServer) : builtPage(gate.origin)),
  );
  http.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (gate.refusal(request)) socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (client) => serveConnection(backend, client));
  });

  return {
    url: gate.url,
    async close() {
      for (const client of sockets.clients) client.terminate();
      http.closeAllConnections();
      await http[Symbol.asyncDispose]();
    },
  };
}
