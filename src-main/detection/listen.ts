import { setTimeout as delay } from 'node:timers/promises';
import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { looksLikeText } from '../../src-shared/text/byte-text.ts';
import { bytesOfCommand } from '../instruments/drivers/ascii/ascii.ts';
import type { Opener } from '../instruments/transport.ts';
import { withoutEighthBit } from '../instruments/unreadable-bytes.ts';

/** What one read of the port gave. */
export interface Chunk {
  atMs: number;
  text: string;
}

/** An Arduino restarts when its port is opened, and is silent for about 2 s. */
const FIRST_BYTE_MS = 3000;
/** Long enough to measure a rate to about 1 %. Slow text gets more time, until it has come in enough pieces. */
const LISTEN = { usualMs: 2500, noiseMs: 700, longestMs: 10_000, chunks: 8 };
const MAX_BYTES = 4_000_000;
const POLL_EVERY_MS = 200;
const JUDGED_BYTES = 256;

export const latestBytes = (chunks: readonly Chunk[]): number[] => {
  const text = chunks.slice(-JUDGED_BYTES).reduce((all, chunk) => (all + chunk.text).slice(-JUDGED_BYTES), '');
  return [...Buffer.from(text, 'latin1')];
};

function hasEnoughData(chunks: readonly Chunk[], sinceMs: number): boolean {
  const [first] = chunks;
  if (!first) return performance.now() - sinceMs > FIRST_BYTE_MS;
  const heardMs = performance.now() - first.atMs;
  const bytes = latestBytes(chunks);
  if (!looksLikeText(bytes) && !looksLikeText(withoutEighthBit(bytes))) {
    return heardMs > (bytes.length < JUDGED_BYTES ? FIRST_BYTE_MS : LISTEN.noiseMs);
  }
  const pauses = chunks.filter(({ atMs }, i) => atMs - (chunks[i - 1]?.atMs ?? 0) > 50).length;
  const isRich = pauses >= LISTEN.chunks || chunks.length >= 10 * LISTEN.chunks;
  return heardMs > (isRich ? LISTEN.usualMs : LISTEN.longestMs);
}

/** Opens the port for a few seconds. Of the set-up's commands it sends start, poll and stop. */
export async function listen(setup: InstrumentSetup, open: Opener, signal: AbortSignal): Promise<Chunk[]> {
  const [start, poll, stop] = (['startCommand', 'pollCommand', 'stopCommand'] as const).map((command) =>
    bytesOfCommand(setup, command),
  );
  const chunks: Chunk[] = [];
  let byteCount = 0;
  let hasHungUp = false;
  const transport = await open({
    data(bytes) {
      byteCount += bytes.length;
      if (byteCount < MAX_BYTES) chunks.push({ atMs: performance.now(), text: Buffer.from(bytes).toString('latin1') });
    },
    hungUp() {
      hasHungUp = true;
    },
  });
  const send = (command?: Buffer | null) => command && transport.write(command);
  try {
    if (setup.options.settleMs) {
      await delay(Number(setup.options.settleMs), undefined, { signal });
      chunks.length = 0;
    }
    send(start);
    for (const sinceMs = performance.now(); byteCount < MAX_BYTES && !hasEnoughData(chunks, sinceMs); ) {
      send(poll);
      await delay(POLL_EVERY_MS, undefined, { signal });
      if (hasHungUp) throw new Refusal(`${transport.path} was unplugged or closed. Plug it in and try again.`);
    }
    return chunks;
  } finally {
    send(stop);
    await transport.close();
  }
}
