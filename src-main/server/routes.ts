import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Transfers } from '../backend/transfers.ts';
import { explainFailure } from '../store/failure.ts';
import type { Gate } from './gate.ts';
import type { Page } from './page.ts';

const MAX_UPLOAD_GIB = 64;

const SECURITY_HEADERS = new Map([
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cache-Control', 'no-store'],
]);

function say(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }).end(text);
}

/** Answers plain HTTP: the page, uploads and downloads. */
export function createRoutes(gate: Gate, transfers: Transfers, page: Page) {
  async function upload(request: IncomingMessage, response: ServerResponse, name: string) {
    if (!(Number(request.headers['content-length']) <= MAX_UPLOAD_GIB * 2 ** 30)) {
      throw new Refusal(`An upload must state its size and be at most ${MAX_UPLOAD_GIB} GiB.`);
    }
    const received = await transfers.receive(name.slice(0, 1000), request);
    response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(received));
  }

  async function download(response: ServerResponse, token: string) {
    const { path, name } = transfers.find({ token });
    const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': (await stat(path)).size,
      'Content-Disposition': `attachment; filename*=UTF-8''${encoded}`,
    });
    await pipeline(createReadStream(path), response).finally(() => transfers.discard({ token }));
  }

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    response.setHeaders(SECURITY_HEADERS).setHeader('Content-Security-Policy', page.policy);
    const refusal = gate.refusal(request);
    if (refusal) return say(response, 403, refusal);
    try {
      const { pathname, searchParams } = new URL(request.url ?? '/', gate.origin);
      if (searchParams.has('secret')) response.setHeader('Set-Cookie', gate.cookie);
      if (request.method === 'POST' && pathname === '/upload') {
        await upload(request, response, searchParams.get('name') ?? 'file');
      } else if (request.method !== 'GET') say(response, 405, 'This address does not accept that method.');
      else if (pathname.startsWith('/download/')) await download(response, pathname.slice('/download/'.length));
      else await page.serve(request, response, () => say(response, 404, 'There is no such file.'));
    } catch (error) {
      if (response.headersSent || response.destroyed) response.destroy();
      else say(response, 400, explainFailure('HTTP request', error));
    }
  };
}
