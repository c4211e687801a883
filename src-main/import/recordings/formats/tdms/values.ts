import { readSync } from 'node:fs';
import type { Scaling } from './scaling.ts';
import type { Extent } from './segments.ts';

export interface ScaledExtent extends Extent {
  readonly scale: Scaling;
}

export const BLOCK_VALUES = 8192;
const WINDOW_BYTES = 2 ** 17;

/** One channel's values in blocks of BLOCK_VALUES. NaN fills the last block, and stands for an infinity. */
export function* channelValues(descriptor: number, extents: readonly ScaledExtent[]): Generator<Float64Array> {
  const window = new DataView(new ArrayBuffer(WINDOW_BYTES));
  let [windowStart, windowEnd, filled] = [0, 0, 0];
  let block = new Float64Array(BLOCK_VALUES);
  for (const { type, little, start, count, stride, period, repeats, scale } of extents) {
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (let i = 0, at = start + repeat * period; i < count; i++, at += stride) {
        if (at < windowStart || at + type.size > windowEnd) {
          [windowStart, windowEnd] = [at, at + readSync(descriptor, window, 0, WINDOW_BYTES, at)];
        }
        const value = scale(type.read(window, at - windowStart, little));
        block[filled++] = Number.isFinite(value) ? value : NaN;
        if (filled < BLOCK_VALUES) continue;
        yield block;
        [block, filled] = [new Float64Array(BLOCK_VALUES), 0];
      }
    }
  }
  yield block.fill(NaN, filled);
}
