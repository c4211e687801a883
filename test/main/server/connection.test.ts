// @module-tag slow
import { EventEmitter, once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { serveConnection } from '../../../src-main/server/connection.ts';
import { connectClient } from '../../support/application.ts';

test('a page that stops reading costs bounded memory, and gets the present state when it reads again', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const [[socket], page] = await Promise.all([
    once(server, 'connection'),
    connectClient(`http://127.0.0.1:${server.address().port}`),
  ]);
  const events = new EventEmitter();
  serveConnection({ events }, socket);

  page.socket.pause();
  const points = Array.from({ length: 5000 }, (_, i) => i + 0.5);
  // 90 MB in all.
  for (let startS = 0; startS < 2000; startS++) {
    events.emit('frame', { startS, points });
    await turn();
  }
  expect(socket.bufferedAmount).toBeGreaterThan(0);
  expect(socket.bufferedAmount).toBeLessThan(1e6);

  page.socket.resume();
  await expect.poll(() => events.emit('frame', { startS: -1 }) && page.latest.frame?.startS).toBe(-1);
  page.socket.close();
  await expect.poll(() => events.listenerCount('frame')).toBe(0);
});
