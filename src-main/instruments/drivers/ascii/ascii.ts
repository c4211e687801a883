import type { InstrumentSetup } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { counted } from '../../../../src-shared/format.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import {
  choices,
  type Device,
  type DeviceContext,
  type Driver,
  DYNAMOMETER_CHANNELS,
  optionsOf,
  sourcesOf,
} from '../driver.ts';
import { Poller } from '../polling.ts';
import { latin1, Replies, wait } from '../replies.ts';
import { commandBytes } from './command-text.ts';
import { AsciiDecoder } from './decoder.ts';
import { MOST_COLUMNS } from './line-parser.ts';
import { Timeline } from './timeline.ts';

const COMMAND_ENDS: Record<string, string> = { crlf: '\r\n', cr: '\r', lf: '\n', none: '' };
const TICKS_PER_SECOND: Record<string, number> = { s: 1, ms: 1e3, us: 1e6 };
const COMMANDS = ['startCommand', 'stopCommand', 'zeroCommand', 'pollCommand'] as const;
/** Above this, a step of 2 ms may be rounding or a lost line. */
const MOST_HZ_IN_MILLISECONDS = 800;
const FIRST_LINE_WAIT_MS = 250;
const POLL_TIMEOUT_MS = 500;

const OPTIONS = {
  separator: {
    label: 'Separator',
    initial: 'any',
    choices: choices({ any: 'Any', comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', space: 'Space' }),
  },
  decimalMark: { label: 'Decimal mark', initial: 'point', choices: choices({ point: 'Point', comma: 'Comma' }) },
  lineEnd: { label: 'Line end', initial: 'any', choices: choices({ any: 'Any', lf: 'LF or CR LF', cr: 'CR' }) },
  clock: {
    label: 'Time or counter',
    initial: 'none',
    choices: choices({ none: 'None', counter: 'Counter', s: 'Time in s', ms: 'Time in ms', us: 'Time in µs' }),
  },
  clockColumn: { label: 'Time column', initial: 1, range: { min: 1, max: MOST_COLUMNS, whole: true } },
  fullScale: {
    label: 'Saturates at ±',
    initial: 0,
    range: { min: 0, max: 1e12, whole: false },
    hint: 'As sent; 0: never',
  },
  startCommand: { label: 'Start command', initial: '', hint: 'Escapes: \\r \\n \\xHH' },
  stopCommand: { label: 'Stop command', initial: '' },
  zeroCommand: { label: 'Zero command', initial: '' },
  pollCommand: { label: 'Poll command', initial: '', hint: 'Empty if it streams' },
  commandEnd: {
    label: 'Command end',
    initial: 'crlf',
    choices: choices({ crlf: 'CR LF', cr: 'CR', lf: 'LF', none: 'None' }),
  },
  dtr: { label: 'DTR', initial: 'on', choices: choices({ on: 'On', off: 'Off' }) },
  settleMs: { label: 'Settle time', initial: 0, unit: 'ms', range: { min: 0, max: 30_000, whole: true } },
} satisfies Record<string, DriverOption>;

function check(setup: InstrumentSetup): void {
  const options = optionsOf(OPTIONS, setup);
  for (const command of COMMANDS) commandBytes(OPTIONS[command].label, options[command]);
  if (options.decimalMark === 'comma' && options.separator === 'comma') {
    throw new Refusal(
      'A comma cannot be both the separator and the decimal mark. Set the device to another of either.',
    );
  }
  if (options.clock === 'none') return;
  if (options.pollCommand) throw new Refusal('A polled device is timed by its polls. Set “Time or counter” to None.');
  const clash = setup.channels.find(({ source, role }) => source === options.clockColumn && role !== 'other');
  if (clash) {
    throw new Refusal(`Column ${clash.source} cannot be both the time and ${clash.name}. Change one of the columns.`);
  }
  if (options.clock === 'ms' && setup.rateHz > MOST_HZ_IN_MILLISECONDS && setup.rateHz !== 1000) {
    throw new Refusal(
      `Milliseconds are too coarse to count lines at ${setup.rateHz} Hz. Use a counter or microseconds.`,
    );
  }
}

function createDevice(context: DeviceContext): Device {
  const { setup, sink, wire } = context;
  const options = optionsOf(OPTIONS, setup);
  const sources = sourcesOf(setup);
  const bytesOf = (command: (typeof COMMANDS)[number]) =>
    Buffer.concat([commandBytes(command, options[command]), latin1(COMMAND_ENDS[options.commandEnd] ?? '')]);

  const step = options.clock === 'counter' ? 1 : (TICKS_PER_SECOND[options.clock] ?? 0) / setup.rateHz;
  const timeline = options.clock === 'none' ? null : new Timeline(sink, options.clockColumn, step, setup.rateHz);
  const answers = new Replies<true>(wire);
  const poller = options.pollCommand === '' ? null : new Poller(context, poll);
  let isSettled = options.settleMs === 0;
  let firstLineTimer: NodeJS.Timeout | undefined;

  function row(fields: Float64Array): void {
    if (!isSettled || (poller && !answers.deliver(true))) return;
    if (options.fullScale > 0) {
      for (const source of sources) if (Math.abs(fields[source - 1] ?? 0) >= options.fullScale) sink.saturated(source);
    }
    if (timeline) timeline.row(fields);
    else sink.row(fields);
  }

  const decoder = new AsciiDecoder(
    {
      ...options,
      columns: timeline ? [...sources, options.clockColumn] : sources,
      placesGaps: !timeline && !poller,
      onComment: context.overheard,
      onWidth: (columns) => context.describe(`${counted(columns, 'column')} a line`),
    },
    {
      row,
      lost: (count, reason) => void (isSettled && sink.lost(count, reason)),
      rejected: (hint) => void (isSettled && sink.rejected(hint)),
    },
  );

  async function poll(): Promise<boolean> {
    return (await answers.ask(bytesOf('pollCommand'), { timeoutMs: POLL_TIMEOUT_MS })) ?? false;
  }

  function send(command: (typeof COMMANDS)[number]): void {
    if (options[command] === '') return;
    decoder.expectReply();
    wire.write(bytesOf(command));
  }

  return {
    onSilence: options.startCommand === '' && !poller ? 'wait' : 'restart-soon',
    countsLosses: () => timeline !== null && !timeline.hasWrapped,
    receive(bytes) {
      decoder.push(bytes);
      if (poller) decoder.releaseFirstLine();
      else if (decoder.isHoldingFirstLine) {
        firstLineTimer ??= setTimeout(() => decoder.releaseFirstLine(), FIRST_LINE_WAIT_MS);
      }
    },
    async start() {
      if (!isSettled) await wait(wire, options.settleMs);
      isSettled = true;
      send('startCommand');
      poller?.start();
    },
    stop() {
      clearTimeout(firstLineTimer);
      decoder.releaseFirstLine();
      if (isSettled) send('stopCommand');
    },
    zero: () => send('zeroCommand'),
  };
}

export const ascii: Driver = {
  declaration: {
    id: 'ascii',
    label: 'Lines of numbers (ASCII)',
    summary: 'Any dynamometer or laser that sends one line of numbers for each sample.',
    sourceLabel: 'Column',
    sources: MOST_COLUMNS,
    sends: null,
    options: OPTIONS,
    initial: { name: 'Dynamometer', baudRate: 115_200, rateHz: 1000, channels: DYNAMOMETER_CHANNELS },
  },
  check,
  createDevice,
};
