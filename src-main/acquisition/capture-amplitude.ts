import type { AmplitudeCapture } from '../../src-shared/contract/amplitude.ts';
import type { ChannelRole } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { rateProblem } from '../../src-shared/signal/amplitude.ts';
import type { Instrument, InstrumentListener } from '../instruments/instrument.ts';
import type { Rig } from './rig.ts';

const WAVEFORM_SAMPLES = 8000;
const PEAK_TO_PEAK = { seconds: 2, least: 5, most: 20_000 };
/** Beyond the time that the samples should take. */
const EXTRA_WAIT_MS = 5000;

type Progress = (fraction: number) => void;

interface Source {
  instrument: Instrument;
  channel: number;
}

function sourcesWith(rig: Rig, wanted: ChannelRole): Source[] {
  return rig
    .instruments()
    .map((instrument) => ({ instrument, channel: instrument.setup.channels.findIndex(({ role }) => role === wanted) }))
    .filter(({ channel }) => channel >= 0);
}

/** An unbroken stretch of a channel as it streams. A gap of unknown length starts it afresh. */
async function gather(rig: Rig, source: Source, count: number, signal: AbortSignal, progress: Progress) {
  const { instrument, channel } = source;
  const { name, rateHz } = instrument.setup;
  const { promise, resolve, reject } = Promise.withResolvers<number[]>();
  const samples: number[] = [];
  const add = (values: Iterable<number>) => {
    for (const value of values) if (samples.length < count) samples.push(value);
    progress(samples.length / count);
    if (samples.length === count) resolve(samples);
  };
  const listener: InstrumentListener = {
    samples: (channels) => add(channels[channel] ?? []),
    lost(missing) {
      if (missing === null) samples.length = 0;
      else add(new Float32Array(Math.min(missing, count)).fill(NaN));
    },
    status() {},
  };
  const deaf: InstrumentListener = { samples() {}, lost() {}, status() {} };
  const unwatch = rig.watch(() => rig.instruments().map((each) => (each === instrument ? listener : deaf)));
  const giveUp = () =>
    reject(new Refusal(`${name} sends too little. ${instrument.status().problem ?? 'Check its rate in Setup.'}`));
  const timer = setTimeout(giveUp, (1000 * count) / rateHz + EXTRA_WAIT_MS);
  const cancel = () => reject(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    return await promise;
  } finally {
    unwatch();
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
  }
}

/** From the best source there is: a sensor's memory, a stream that is fast enough, or a sensor's own peak-to-peak value. */
async function capture(rig: Rig, nominalHz: number | undefined, signal: AbortSignal, progress: Progress) {
  const positions = sourcesWith(rig, 'displacement').sort(
    (a, b) => b.instrument.setup.rateHz - a.instrument.setup.rateHz,
  );
  for (const { instrument } of positions) {
    if (!instrument.burst) continue;
    const { rateHz, displacementUm } = await instrument.burst(signal, progress);
    return { instrument, kind: 'waveform', rateHz, samplesUm: Array.from(displacementUm) } as const;
  }
  const [fastest] = positions;
  const tooSlow = fastest && rateProblem(fastest.instrument.setup.rateHz, nominalHz);
  const isWaveform = fastest !== undefined && tooSlow === undefined;
  const source = isWaveform ? fastest : sourcesWith(rig, 'peak-to-peak')[0];
  if (!source && fastest) {
    throw new Refusal(
      `${fastest.instrument.setup.name} is too slow. ${tooSlow} Use a sensor with a storage burst, or set this one to ` +
        'send its own peak-to-peak value and give its channel that role in Setup.',
    );
  }
  if (!source)
    throw new Refusal('No instrument has a displacement channel. Add the laser in Setup, under Instruments.');
  const { instrument } = source;
  const { rateHz } = instrument.setup;
  const { seconds, least, most } = PEAK_TO_PEAK;
  const count = isWaveform ? WAVEFORM_SAMPLES : clamp(Math.round(seconds * rateHz), least, most);
  const samplesUm = await gather(rig, source, count, signal, progress);
  return { instrument, kind: isWaveform ? 'waveform' : 'peak-to-peak', rateHz, samplesUm } as const;
}

export async function captureAmplitude(
  rig: Rig,
  session: Session,
  signal: AbortSignal,
  progress: Progress,
): Promise<AmplitudeCapture> {
  rig.refuseWhileBusy('measure the amplitude');
  rig.spin(session);
  const nominalHz = session.conditions[QUANTITIES.frequency.key];
  const { instrument, ...captured } = await capture(rig, nominalHz, signal, progress).catch((error: unknown) => {
    throw error === signal.reason ? new Refusal('The measurement was cancelled.') : error;
  });
  return {
    ...captured,
    instrument: instrument.setup.name,
    simulated: instrument.status().simulated,
    measuredAt: new Date().toISOString(),
  };
}
