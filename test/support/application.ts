import { once } from 'node:events';
import { join } from 'node:path';
import { decode, encode } from '@msgpack/msgpack';
import { createBirpc } from 'birpc';
import { WebSocket } from 'ws';
import { contract } from '../../src-shared/contract/contract.ts';
import { startCli } from './cli.ts';
import { temporaryFolder } from './files.ts';

export const newDatabasePath = () => join(temporaryFolder(), 'lab.sqlite');

/** Talks to a server as its page does, and holds each answer against the contract. */
export async function connectClient(url) {
  const socket = new WebSocket(url.replace('http', 'ws'));
  const latest = {};
  const rpc = createBirpc(
    { event: (name, payload) => Object.assign(latest, { [name]: payload }), progress: () => {} },
    {
      timeout: -1,
      post: (data) => socket.send(data),
      on: (receive) => socket.on('message', receive),
      serialize: (message) => encode(message, { ignoreUndefined: true }),
      deserialize: (data) => decode(data),
    },
  );
  await once(socket, 'open');
  let callId = 0;
  const call = async (name, input) => {
    const output = await rpc.invoke(++callId, name, input).catch(({ message }) => Promise.reject(new Error(message)));
    const schema = contract[name].output;
    return schema.parse(schema.def.type === 'void' ? undefined : (output ?? null));
  };
  return { call, latest, socket };
}

/** Runs the built `grindbench serve` in another process. `call(name, input)` reaches its backend. */
export async function startApplication({ db = newDatabasePath(), args = [], ...options } = {}) {
  const server = startCli(['serve', '--json', '--db', db, ...args], options);
  const { url } = await server.nextJson();
  return { ...server, ...(await connectClient(url)), url, db };
}
