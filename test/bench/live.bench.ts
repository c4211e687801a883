// Two minutes of 10 kHz × 3 channels with the Bench open. Pulses of force are timed from the port to the chart's canvas.
import { setTimeout as sleep } from 'node:timers/promises';
import { startCountingDevice } from '../support/counting-device.ts';
import { untilState } from '../support/recorder.ts';
import { countBreaks, openBench } from './open-bench.ts';
import { percentile, report } from './report.ts';

const [SECONDS, PULSES, PERIOD] = [120, 60, 1000];
let axial = 0;
let pulseDue = false;
const writtenAt = [];
const device = await startCountingDevice({
  rateHz: 10_000,
  line(i) {
    if (pulseDue) writtenAt.push(Date.now());
    pulseDue = false;
    return `0.000,${i % PERIOD},${axial}.000\r\n`;
  },
});
const bench = await openBench(device.setup());
const { runId } = await bench.call('recorder.start');
await sleep(1000);

// The axis holds still for a run's first 30 s, so each pulse colours a row of pixels further to the right.
await bench.page.evaluate(() => {
  const canvas = document.querySelector('.strip canvas');
  const context = canvas.getContext('2d');
  Object.assign(globalThis, { seenAt: [], draws: 0 });
  const clear = context.clearRect.bind(context);
  context.clearRect = (...area) => {
    globalThis.draws++;
    clear(...area);
  };
  let edge = 0;
  const look = () => {
    const { data } = context.getImageData(0, Math.round(0.52 * canvas.height), canvas.width, 1);
    const reached = data.findLastIndex((blue, i) => i % 4 === 2 && blue > data[i - 2] + 60) >> 2;
    if (reached > edge + 4) globalThis.seenAt.push(Date.now());
    edge = Math.max(edge, reached);
    if (!globalThis.stopLooking) requestAnimationFrame(look);
  };
  look();
});
for (let pulse = 0; pulse < PULSES; pulse++) {
  await sleep(340 + ((pulse * 7) % 50));
  [axial, pulseDue] = [6, true];
  await sleep(30);
  axial = 0;
}
await sleep(500);
const seenAt = await bench.page.evaluate(() => Object.assign(globalThis, { stopLooking: true, draws: 0 }).seenAt);
if (seenAt.length !== PULSES) throw new Error(`Saw ${seenAt.length} of ${PULSES} pulses on the canvas.`);
const latencies = seenAt.map((at, i) => at - writtenAt[i]);

const countedFrom = performance.now();
await sleep(85_000);
await untilState(bench.call, ({ elapsedS }) => elapsedS >= SECONDS);
const drawsPerSecond = (1000 * (await bench.page.evaluate(() => globalThis.draws))) / (performance.now() - countedFrom);
await bench.call('recorder.stop');
const { breaks, samples } = countBreaks(bench.db, runId, 1, PERIOD);
await bench.close();
device.close();

report('Samples stored, 10 kHz × 3 for two minutes', samples / 1e6, 'million', { atLeast: 1.2 });
report('  lost or out of place', breaks, 'samples', { atMost: 0 });
report('  chart redrawn', drawsPerSecond, 'times/s');
report('Byte to pixel, median', percentile(latencies, 0.5), 'ms');
report('Byte to pixel, 95th percentile', percentile(latencies, 0.95), 'ms', { atMost: 100 });
