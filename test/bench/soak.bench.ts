// Ten minutes of 100 kHz × 4 channels, with the Bench open and one calibration after another running.
import { setTimeout as sleep } from 'node:timers/promises';
import { defaultSetup } from '../../src-main/instruments/drivers/registry.ts';
import { openPty } from '../support/pty.ts';
import { countBreaks, openBench } from './open-bench.ts';
import { percentile, report } from './report.ts';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 10);
const [RATE_HZ, LINES_PER_BURST, BURSTS] = [100_000, 1000, 50];
const PERIOD = LINES_PER_BURST * BURSTS;
const force = (i, phase) => (20 + 9 * Math.sin(i / 239 + phase)).toFixed(3);
const line = (i) => `${force(i, 0)},${force(i, 1)},${force(i, 2)},${i}\r\n`;
const bursts = Array.from({ length: BURSTS }, (_, burst) =>
  Buffer.from(Array.from({ length: LINES_PER_BURST }, (_, i) => line(burst * LINES_PER_BURST + i)).join('')),
);

const pty = await openPty();
const setup = { ...defaultSetup('ascii', pty.path), rateHz: RATE_HZ };
setup.channels.push({ name: 'Counter', role: 'other', unit: '', source: 4, sign: 1, scale: 1 });
const opening = openBench(setup);
await pty.opened();
// A pseudo-terminal drops nothing, it makes the sender wait. The longest wait is what a real port would have to buffer.
let [sent, backlogBytes] = [0, 0];
const startedAt = performance.now();
const sender = setInterval(() => {
  backlogBytes = Math.max(backlogBytes, pty.terminal.waitingBytes);
  for (; sent * LINES_PER_BURST < ((performance.now() - startedAt) / 1000) * RATE_HZ; sent++)
    pty.terminal.write(bursts[sent % BURSTS]);
}, 5);

const bench = await opening;
await sleep(5000);
await bench.probe();
const idleStallMs = await sleep(10_000).then(async () => (await bench.probe()).stallMs);
const { runId } = await bench.call('recorder.start');
backlogBytes = 0;

let [calibrating, fits] = [true, 0];
const calibrations = (async () => {
  for (; calibrating; fits++) await bench.call('calibration.fit', { sessionId: bench.exampleId });
})();

const probes = [];
for (let probe = 0; probe < MINUTES * 12; probe++) probes.push(await sleep(5000).then(bench.probe));
calibrating = false;
await calibrations;
await bench.call('recorder.stop');
clearInterval(sender);
const { breaks, samples } = countBreaks(bench.db, runId, 3, PERIOD);
await bench.close();
pty.close();

const megabytes = probes.map((probe) => probe.megabytes);
const fifth = Math.ceil(probes.length / 5);
report(`Samples stored, 100 kHz × 4 for ${MINUTES} minutes`, samples / 1e6, 'million', { atLeast: 6 * MINUTES });
report('  lost or out of place', breaks, 'samples', { atMost: 0 });
report('  calibrations meanwhile', fits, 'fits');
report('  longest backlog at the port', (1000 * backlogBytes * LINES_PER_BURST) / bursts[0].length / RATE_HZ, 'ms');
report('Backend memory, most', Math.max(...megabytes), 'MB', { atMost: 300 });
report('  median in the second fifth of the run', percentile(megabytes.slice(fifth, 2 * fifth), 0.5), 'MB');
report('  median in the last fifth', percentile(megabytes.slice(-fifth), 0.5), 'MB');
report('Longest event-loop stall', Math.max(...probes.map(({ stallMs }) => stallMs)), 'ms', { atMost: 50 });
report('  baseline: streaming only, for 10 s', idleStallMs, 'ms');
