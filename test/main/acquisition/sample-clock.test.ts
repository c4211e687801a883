import { expect, test } from 'vitest';
import { lengthOf, SampleClock } from '../../../src-main/acquisition/sample-clock.ts';

const RATE = 1000;

function bench() {
  const pieces = [];
  const clock = new SampleClock(RATE, (piece) => pieces.push(piece));
  /** A device that starts at 100 s, delivering 16 ms bursts, each `late(i)` seconds after its last sample. */
  const stream = (from, to, { rate = RATE, late = () => 0 } = {}) => {
    for (let i = from; i < to; i += 16) clock.add([new Float32Array(16)], 100 + (i + 16) / rate + late(i));
  };
  const gaps = () => pieces.filter((piece) => !Array.isArray(piece)).map(lengthOf);
  return { clock, stream, gaps, length: () => pieces.reduce((sum, piece) => sum + lengthOf(piece), 0) };
}

test('late bursts make no gap and no rate error', () => {
  const { clock, stream, gaps } = bench();
  stream(0, 9600, { late: (i) => (i % 80 === 0 ? 0 : 0.012) });
  expect(gaps()).toEqual([]);
  expect(clock.deliveredHz).toBeCloseTo(RATE, 3);
});

test('a backlog that takes seconds to clear is no rate error', () => {
  const { clock, stream } = bench();
  stream(0, 11_200, { late: (i) => Math.max(0, 1.2 - i / 2000) });
  expect(clock.deliveredHz).toBeCloseTo(RATE, 3);
});

test('a gap of unknown length is sized by the promptest arrivals on both sides of it', () => {
  const { clock, stream, gaps, length } = bench();
  stream(0, 3200, { late: (i) => (i > 3000 ? 0.01 : 0) });
  clock.interrupt('unplugged', 104.7);
  stream(8000, 9600, { late: (i) => (i === 8000 ? 0.015 : 0) });
  expect(gaps()).toEqual([8000 - 3200]);
  expect(length()).toBe(9600);
});

test('a silence that ends with the whole backlog is no gap', () => {
  const { clock, stream, gaps, length } = bench();
  stream(0, 3200);
  clock.interrupt('silent', 104.7);
  stream(3200, 8000, { late: (i) => Math.max(0, 6.4 - (i + 16) / RATE) });
  expect(gaps()).toEqual([]);
  expect(length()).toBe(8000);
});

test('a run that starts inside a gap gets only its own part of it', () => {
  const { clock, stream, gaps } = bench();
  stream(0, 3200);
  clock.interrupt('unplugged', 104);
  clock.catchUp(107);
  stream(8000, 9600);
  expect(gaps()).toEqual([3800, 1000]);
});

test('a device slower than its set-up shows in the delivered rate', () => {
  const { clock, stream } = bench();
  stream(0, 1600, { rate: 800 });
  expect(clock.deliveredHz).toBeNull();
  stream(1600, 8000, { rate: 800 });
  expect(clock.deliveredHz).toBeCloseTo(800, 3);
});
