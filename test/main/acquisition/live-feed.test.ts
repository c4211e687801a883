import { expect, test } from 'vitest';
import { LiveFeed } from '../../../src-main/acquisition/live-feed.ts';

test('every channel has a steady mean, and the torque is zeroed on the air before the cut', () => {
  const channels = [
    { name: 'Fz', unit: 'N', role: 'axial', air: 3, cut: 23 },
    { name: 'Mz', unit: 'N·m', role: 'torque', air: 0.5, cut: 0.7 },
    { name: 'Gap', unit: 'µm', role: 'displacement', air: 250, cut: 240 },
  ];
  const source = { setup: { rateHz: 100, channels } };
  const feed = new LiveFeed(new Map([[source, 0]]), 0.4);
  for (let second = 0; second < 20; second++) {
    const samplesOf = ({ air, cut }) =>
      Float32Array.from({ length: 100 }, (_, i) => (second < 8 ? air : cut) + 0.01 * Math.sin(i));
    feed.add(source, channels.map(samplesOf));
    feed.advance(true);
  }
  const means = feed.frame(() => true).channels.map(({ steadyMean }) => steadyMean);
  expect(means).toEqual([20, 0.2, 240].map((mean) => expect.closeTo(mean, 2)));
});
