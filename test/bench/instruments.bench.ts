import { setTimeout as delay } from 'node:timers/promises';
import { connectInstrument } from '../../src-main/instruments/connect.ts';
import { defaultSetup } from '../../src-main/instruments/drivers/registry.ts';
import { InProcessBench } from '../../src-main/simulator/in-process-bench.ts';
import { createRandom } from '../../src-shared/numerics/random.ts';
import { findVibration } from '../../src-shared/signal/amplitude.ts';
import { burstOf, hardBursts } from '../support/bursts.ts';
import { medianMs, report } from './report.ts';

const deaf = { samples() {}, lost() {}, status() {} };

const LINES = 200_000;
const { normal } = createRandom(1);
const bytes = Buffer.from(
  Array.from({ length: LINES }, () => `${[0, 0, 0].map(() => (50 * normal()).toFixed(3))}\r\n`).join(''),
);
let port;
const ascii = connectInstrument(defaultSetup('ascii', 'memory'), deaf, async (listener) => {
  port = listener;
  return { path: 'memory', write() {}, async close() {} };
});
const decodingMs = await medianMs(async () => {
  for (let at = 0; at < bytes.length; at += 4096) await port.data(bytes.subarray(at, at + 4096));
});
await ascii.close();
report('ASCII lines of three values decoded and scaled, in 4 kB chunks', LINES / decodingMs / 1000, 'million/s');

const bursts = hardBursts(300);
const start = performance.now();
const errors = bursts.map((burst) =>
  Math.abs(findVibration(burstOf(burst), burst.rateHz).amplitudeUm - burst.amplitudeUm),
);
report('Amplitude: one burst of 8000 points made and fitted', (performance.now() - start) / bursts.length, 'ms');
report(`Amplitude: worst error in ${bursts.length} bursts of 1 to 15 µm`, Math.max(...errors), 'µm', { atMost: 0.02 });

for (const speedUp of [1, 20]) {
  const bench = new InProcessBench(speedUp);
  const instruments = bench.instruments.map(({ setup, open }) => connectInstrument(setup, deaf, open));
  await delay(2000);
  const before = process.cpuUsage();
  await delay(3000);
  const { user, system } = process.cpuUsage(before);
  report(`Virtual bench at ${speedUp}×, with its drivers`, (user + system) / 30_000, '% of a core');
  await Promise.all(instruments.map((instrument) => instrument.close()));
  bench.close();
}
