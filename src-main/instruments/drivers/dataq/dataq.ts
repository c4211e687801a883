import { setImmediate as afterPendingInput } from 'node:timers/promises';
import type { InstrumentSetup } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { clamp } from '../../../../src-shared/numerics/vectors.ts';
import { formatExact } from '../../../../src-shared/quantities/format.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import {
  checkBinaryLink,
  type Device,
  type DeviceContext,
  type Driver,
  DYNAMOMETER_CHANNELS,
  Mismatch,
  optionsOf,
  sourcesOf,
} from '../driver.ts';
import { latin1, noAnswer, Replies, TextFramer, wait } from '../replies.ts';
import { INPUTS, ScanDecoder } from './scans.ts';

const OPTIONS = {
  saturationV: {
    label: 'Saturates at ±',
    initial: 10,
    unit: 'V',
    range: { min: 0.1, max: 10, whole: false },
    hint: 'The amplifier’s largest output.',
  },
} satisfies Record<string, DriverOption>;

export const DIVIDEND_HZ = 60_000_000;
const [MIN_DIVISOR, MAX_DIVISOR, MAX_DECIMATION] = [375, 65_535, 512];
/** Below this even the smallest packet would take long enough to look like silence. */
const MIN_RATE_HZ = 20;
const RATE_TOLERANCE = 1e-6;
const [SMALLEST_PACKET_BYTES, LARGEST_PACKET_CODE, PACKETS_PER_SECOND] = [16, 7, 100];
const [LAST_POINT, LOW_PASS] = [0, 1];
const [QUIET_MS, QUIET_TRIES] = [100, 20];

/** The divisor and the least decimation that give a rate, or come nearest to it. */
function dividersFor(rateHz: number): { divisor: number; decimation: number; rateHz: number } {
  let best = { divisor: MIN_DIVISOR, decimation: 1, rateHz: DIVIDEND_HZ / MIN_DIVISOR };
  const errorOf = (rate: number) => Math.abs(rate / rateHz - 1);
  for (let decimation = 1; decimation <= MAX_DECIMATION && errorOf(best.rateHz) > RATE_TOLERANCE; decimation++) {
    const divisor = clamp(Math.round(DIVIDEND_HZ / rateHz / decimation), MIN_DIVISOR, MAX_DIVISOR);
    const rate = DIVIDEND_HZ / (divisor * decimation);
    if (errorOf(rate) < errorOf(best.rateHz)) best = { divisor, decimation, rateHz: rate };
  }
  return best;
}

function check(setup: InstrumentSetup): void {
  const { rateHz } = setup;
  checkBinaryLink(setup);
  if (rateHz < MIN_RATE_HZ) throw new Refusal(`The DI-2108 is read at ${MIN_RATE_HZ} Hz or more. Raise the rate.`);
  const nearest = dividersFor(rateHz).rateHz;
  if (Math.abs(nearest / rateHz - 1) > RATE_TOLERANCE) {
    throw new Refusal(`The DI-2108 cannot sample at ${rateHz} Hz. The nearest rate is ${formatExact(nearest)} Hz.`);
  }
}

/**
 * The inputs to scan. With 1, 2, 4 or 8 of them a packet holds whole scans, so that losing one cannot make the channels
 * change places. Spare inputs make up the number, as far as the logger's fastest total rate allows.
 */
function scanListOf(setup: InstrumentSetup): number[] {
  const sources = sourcesOf(setup);
  const length = 2 ** Math.ceil(Math.log2(sources.length));
  if (dividersFor(setup.rateHz).divisor < length * MIN_DIVISOR) return sources;
  const spare = Array.from({ length: INPUTS }, (_, index) => index + 1).filter((input) => !sources.includes(input));
  return [...sources, ...spare].slice(0, length);
}

function createDevice({ setup, wire, sink, onText, describe, restart }: DeviceContext): Device {
  const sources = scanListOf(setup);
  const replies = new Replies<string>(wire);
  const framer = new TextFramer('\r');
  let scans: ScanDecoder | null = null;
  let isQuiet = true;

  async function command(text: string): Promise<string> {
    const echo = await replies.ask(latin1(`${text}\r`), { matches: (reply) => reply.startsWith(text) });
    if (echo === undefined) throw noAnswer(text);
    return echo.slice(text.length).trim();
  }

  /** One stray byte ahead of the first scan would shift every later one. */
  async function drain(): Promise<void> {
    for (let tries = 0; tries < QUIET_TRIES; tries++) {
      isQuiet = true;
      await wait(wire, QUIET_MS);
      await afterPendingInput();
      framer.discardPartial();
      if (isQuiet) return;
    }
    throw new Refusal('The device keeps sending after “stop”, so it is not a DI-2108. Check the port and the driver.');
  }

  async function identify(): Promise<void> {
    const identity = await command('info 1');
    onText(identity);
    const [model = ''] = identity.split(' ');
    if (model !== '2108')
      throw new Mismatch(`The logger is a DI-${model.slice(0, 20)}. This driver reads the DI-2108.`);
    if (Number(await command('info 9')) !== DIVIDEND_HZ) {
      throw new Mismatch('The logger’s clock is not the 60 MHz of a DI-2108, so its rate would be wrong.');
    }
  }

  return {
    onSilence: 'restart-now',
    receive(bytes) {
      isQuiet = false;
      if (scans) scans.push(bytes, performance.now());
      else for (const line of framer.push(bytes)) replies.deliver(line.replaceAll('\0', '').trim());
    },
    async start() {
      const { divisor, decimation } = dividersFor(setup.rateHz);
      const bytesPerPacket = (2 * sources.length * setup.rateHz) / PACKETS_PER_SECOND;
      const wantedCode = Math.floor(Math.log2(bytesPerPacket / SMALLEST_PACKET_BYTES));
      const packetCode = clamp(wantedCode, 0, LARGEST_PACKET_CODE);
      wire.write(latin1('stop\r'));
      await drain();
      await identify();
      await command('encode 0');
      for (const [position, source] of sources.entries()) await command(`slist ${position} ${source - 1}`);
      for (const source of sources) await command(`filter ${source - 1} ${decimation > 1 ? LOW_PASS : LAST_POINT}`);
      await command(`dec ${decimation}`);
      await command(`srate ${divisor}`);
      await command(`ps ${packetCode}`);
      // Only the maker's examples know this further divider, so a logger that does not answer it is no fault.
      wire.write(latin1('deca 1\r'));
      await drain();
      describe(`DI-2108, 60 MHz ÷ ${divisor * decimation}`);
      const format = {
        sources,
        rateHz: setup.rateHz,
        packetBytes: SMALLEST_PACKET_BYTES << packetCode,
        ...optionsOf(OPTIONS, setup),
      };
      scans = new ScanDecoder(format, sink, () =>
        restart('Bytes were lost, so the logger’s stream was started again.'),
      );
      wire.write(latin1('start 0\r'));
    },
    stop() {
      if (scans) wire.write(latin1('stop\r'));
      scans = null;
    },
  };
}

export const dataq: Driver = {
  declaration: {
    id: 'dataq-di-2108',
    label: 'DATAQ DI-2108',
    summary: 'Digitises a piezo dynamometer’s charge amplifier. Each scale is the amplifier’s range in N/V.',
    sourceLabel: 'Input',
    sources: INPUTS,
    sends: 'V',
    options: OPTIONS,
    initial: { name: 'Dynamometer', baudRate: 115_200, rateHz: 10_000, channels: DYNAMOMETER_CHANNELS },
  },
  check,
  createDevice,
};
