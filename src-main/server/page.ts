import type { IncomingMessage, ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

/** Where the page's files come from, and what the page may load. */
export interface Page {
  readonly policy: string;
  serve(request: IncomingMessage, response: ServerResponse, notFound: () => void): void | Promise<void>;
}

export function builtPage(origin: string): Page {
  return {
    policy: [
      "default-src 'none'",
      "script-src 'self'",
      "style-src 'self'",
      "font-src 'self'",
      "img-src 'self' data: blob:",
      `connect-src 'self' ${origin.replace('http', 'ws')}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
    // sirv lists the folder once and serves from that list, so no path can lead outside it.
    serve: sirv(fileURLToPath(new URL('../renderer', import.meta.url))),
  };
}

/** Under `electron-vite dev` the page still comes through the backend's address, the only origin that it answers. */
export function developmentPage(devServer: string): Page {
  return {
    policy: `default-src 'self' 'unsafe-inline' data: blob: ws://127.0.0.1:*; frame-ancestors 'none'`,
    async serve({ url = '/', headers }, response) {
      const answer = await fetch(`${new URL(devServer).origin}${url.startsWith('/') ? url : '/'}`, {
        headers: { accept: headers.accept ?? '*/*' },
      });
      response.writeHead(answer.status, { 'Content-Type': answer.headers.get('Content-Type') ?? 'text/plain' });
      response.end(await answer.bytes());
    },
  };
}
