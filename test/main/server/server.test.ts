// @module-tag slow
import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { connectClient, startApplication } from '../../support/application.ts';

let app;
let address;
let cookie;

/** Sends the path as it is written, which `fetch` would tidy. */
async function get(path, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port: address.port, path, headers, method }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

function upgrade(headers) {
  const socket = new WebSocket(`ws://${address.host}/rpc`, { headers });
  return once(socket, 'open').then(
    () => socket.close() ?? 'open',
    (error) => error.message,
  );
}

beforeAll(async () => {
  app = await startApplication();
  address = new URL(app.url);
  cookie = (await get(`/${address.search}`)).headers['set-cookie'][0].split(';')[0];
});
afterAll(() => app.stop());

test('the secret opens the page, under a strict policy', async () => {
  const { status, headers, body } = await get('/', { cookie, origin: address.origin });
  expect(status).toBe(200);
  expect(body).toContain('<title>Grindbench</title>');
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect(await upgrade({ cookie, origin: address.origin })).toBe('open');
});

describe.each([
  ['no secret', () => ({})],
  ['a wrong secret', () => ({ cookie: `${cookie}x` })],
  ['another Origin', () => ({ cookie, origin: 'http://lab.example' })],
  ['another port’s Origin', () => ({ cookie, origin: 'http://127.0.0.1:1' })],
  ['a null Origin', () => ({ cookie, origin: 'null' })],
  ['another Host', () => ({ cookie, host: `lab.example:${address.port}` })],
])('a request with %s', (_name, headers) => {
  test('is refused on every route', async () => {
    expect((await get('/', headers())).status).toBe(403);
    expect((await get('/upload', headers(), 'POST')).status).toBe(403);
    expect((await get('/download/x', headers())).status).toBe(403);
    expect(await upgrade(headers())).toContain('403');
  });
});

test.each([
  '/../main/cli.js',
  '/../../package.json',
  '/%2e%2e/%2e%2e/package.json',
  '/assets/..%2f..%2f..%2fpackage.json',
  '/..\\..\\package.json',
  '/download/..%2f..%2fetc%2fpasswd',
  '/%00',
  '/%zz',
])('%s is not served', async (path) => {
  expect([400, 404]).toContain((await get(path, { cookie })).status);
});

test('a call outside the contract gets a sentence', async () => {
  await expect(app.call('constructor')).rejects.toThrow(/another version/);
  await expect(app.call('sessions.setConditions', { id: 1, conditions: { feed_mm_min: -3 } })).rejects.toThrow(
    /Feed rate must be between/,
  );
});

test.each([
  ['garbled', Buffer.from([0xc1, 0xc1])],
  ['oversized', Buffer.alloc(5 * 2 ** 20)],
])('a %s message ends its own connection and no other', async (_name, message) => {
  const { socket } = await connectClient(app.url);
  socket.on('error', () => {}).send(message);
  await new Promise((closed) => socket.on('close', closed));
  expect((await app.call('exports.storage')).databasePath).toContain('lab.sqlite');
});
