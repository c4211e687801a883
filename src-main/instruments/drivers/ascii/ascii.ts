import { setImmediate as afterPendingInput } from 'node:timers/promises';
import { bitsPerByte, type InstrumentSetup } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { counted } from '../../../../src-shared/quantities/format.ts';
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
import { Timeline } from '../timeline.ts';
import { AsciiDecoder } from './decoder.ts';
import { type Layout, MAX_COLUMNS, noReadingValues } from './line.ts';

const ESCAPES: Record<string, string> = { r: '\r', n: '\n', t: '\t', '\\': '\\' };

/**
 * The bytes of a command that a user typed. Anything but printable ASCII must be written as an escape: a pasted line
 * break would be a second command, and so would a letter whose low byte is one (č is U+010D).
 */
function commandBytes(label: string, text: string): Buffer {
  if (/[^\x20-\x7e]/.test(text)) {
    throw new Refusal(`${label} holds a line break or a character outside ASCII. Write it as \\r, \\n, \\t or \\xHH.`);
  }
  const unescaped = text.replace(/\\(x[0-9a-fA-F]{2}|.?)/g, (written, code: string) => {
    const character = code.length === 3 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code];
    if (character !== undefined) return character;
    throw new Refusal(`${label} holds “${written}”, which is not a valid escape. Use \\r, \\n, \\t, \\xHH or \\\\.`);
  });
  return latin1(unescaped);
}

const COMMAND_ENDS: Record<string, string> = { crlf: '\r\n', cr: '\r', lf: '\n', none: '' };
export const TICKS_PER_SECOND: Record<string, number> = { s: 1, ms: 1e3, us: 1e6 };
const COMMANDS = ['startCommand', 'stopCommand', 'zeroCommand', 'pollCommand'] as const;
/** Above this, a step of 2 ms may be rounding or a lost line. */
const MAX_HZ_IN_MILLISECONDS = 800;
const FIRST_LINE_WAIT_MS = 250;
const POLL_TIMEOUT_MS = 500;
/** A pause that ends a line is longer than the 16 ms for which a USB adapter holds bytes back, and than a few bytes. */
const LINE_PAUSE = { ms: 25, bytes: 3 };

/** A layout outlives its connection, so that opening the port again cannot move the channels to other columns. */
const fixedLayouts = new WeakMap<InstrumentSetup, Layout>();

const OPTIONS = {
  separator: {
    label: 'Separator',
    initial: 'any',
    choices: choices({
      any: 'Any',
      comma: 'Comma',
      semicolon: 'Semicolon',
      tab: 'Tab',
      space: 'Space',
      numbers: 'Every number',
    }),
  },
  decimalMark: { label: 'Decimal mark', initial: 'point', choices: choices({ point: 'Point', comma: 'Comma' }) },
  lineEnd: {
    label: 'Line end',
    initial: 'any',
    choices: choices({ any: 'Any', lf: 'LF or CR LF', cr: 'CR', etx: 'ETX', none: 'None (a pause)' }),
  },
  columnCount: {
    label: 'Columns in a line',
    initial: 0,
    range: { min: 0, max: MAX_COLUMNS, whole: true },
    hint: 'With 0, the first line sets the number.',
  },
  noReading: { label: 'No reading', initial: '', hint: 'What the device sends when it has no value, such as 9999.' },
  signDigit: { label: 'First digit is the sign', initial: false },
  clock: {
    label: 'Time or counter',
    initial: 'none',
    choices: choices({ none: 'None', counter: 'Counter', s: 'Time in s', ms: 'Time in ms', us: 'Time in µs' }),
  },
  clockColumn: { label: 'Time column', initial: 1, range: { min: 1, max: MAX_COLUMNS, whole: true } },
  fullScale: {
    label: 'Saturates at ±',
    initial: 0,
    range: { min: 0, max: 1e12, whole: false },
    hint: 'In the device’s unit. 0 turns the check off.',
  },
  startCommand: { label: 'Start command', initial: '', hint: 'Write special bytes as \\r, \\n or \\xHH.' },
  stopCommand: { label: 'Stop command', initial: '' },
  zeroCommand: { label: 'Zero command', initial: '' },
  pollCommand: { label: 'Poll command', initial: '', hint: 'Leave empty if the device sends by itself.' },
  commandEnd: {
    label: 'Command end',
    initial: 'crlf',
    choices: choices({ crlf: 'CR LF', cr: 'CR', lf: 'LF', none: 'None' }),
  },
  dtr: { label: 'DTR', initial: 'on', choices: choices({ on: 'On', off: 'Off' }) },
  settleMs: { label: 'Settle time', initial: 0, unit: 'ms', range: { min: 0, max: 30_000, whole: true } },
} satisfies Record<string, DriverOption>;

export const fitsMilliseconds = (rateHz: number): boolean => rateHz <= MAX_HZ_IN_MILLISECONDS || rateHz === 1000;

const linePauseMs = (setup: InstrumentSetup): number =>
  LINE_PAUSE.ms + (1000 * LINE_PAUSE.bytes * bitsPerByte(setup)) / setup.baudRate;

/** What to send for one of a set-up's commands; nothing if it is empty. */
export function bytesOfCommand(setup: InstrumentSetup, command: (typeof COMMANDS)[number]): Buffer | null {
  const options = optionsOf(OPTIONS, setup);
  if (options[command] === '') return null;
  const end = latin1(COMMAND_ENDS[options.commandEnd] ?? '');
  return Buffer.concat([commandBytes(OPTIONS[command].label, options[command]), end]);
}

function check(setup: InstrumentSetup): void {
  const options = optionsOf(OPTIONS, setup);
  for (const command of COMMANDS) commandBytes(OPTIONS[command].label, options[command]);
  if (options.decimalMark === 'comma' && options.separator === 'comma') {
    throw new Refusal('A comma cannot be both the separator and the decimal mark. Change one of them on the device.');
  }
  if (options.signDigit && options.separator !== 'numbers') {
    throw new Refusal('“Sign is a digit” needs the separator “Every number” (separator=numbers).');
  }
  const mostHz = Math.floor(1000 / linePauseMs(setup));
  if (options.lineEnd === 'none' && setup.rateHz > mostHz) {
    throw new Refusal(`With no line end, a pause ends each line. That allows at most ${mostHz} Hz. Lower the rate.`);
  }
  const beyond = setup.channels.find(({ source }) => options.columnCount > 0 && source > options.columnCount);
  if (beyond) {
    throw new Refusal(
      `${beyond.name} reads column ${beyond.source}, but “Columns in a line” is ${options.columnCount}.`,
    );
  }
  if (options.clock === 'none') return;
  if (options.pollCommand) throw new Refusal('A polled device is timed by its polls. Set “Time or counter” to None.');
  const clash = setup.channels.find(({ source, role }) => source === options.clockColumn && role !== 'other');
  if (clash) {
    throw new Refusal(`Column ${clash.source} cannot be both the time and ${clash.name}. Change one of the columns.`);
  }
  if (options.clock === 'ms' && !fitsMilliseconds(setup.rateHz)) {
    throw new Refusal(
      `Milliseconds are too coarse to count lines at ${setup.rateHz} Hz. Use a counter or microseconds.`,
    );
  }
}

function createDevice(context: DeviceContext): Device {
  const { setup, sink, wire } = context;
  const options = optionsOf(OPTIONS, setup);
  const sources = sourcesOf(setup);
  const noReadings = noReadingValues(options).numbers;
  const pollBytes = bytesOfCommand(setup, 'pollCommand');

  const step = options.clock === 'counter' ? 1 : (TICKS_PER_SECOND[options.clock] ?? 0) / setup.rateHz;
  const timeline =
    options.clock === 'none' ? null : new Timeline(sink, options.clockColumn, step, setup.rateHz, 'Lines were lost.');
  const answers = new Replies<true>(wire);
  const poller = pollBytes && new Poller(context, () => poll(pollBytes));
  let isSettled = options.settleMs === 0;
  let firstLineTimer: NodeJS.Timeout | undefined;
  let pauseTimer: NodeJS.Timeout | undefined;
  // Among text, a lone line may be a banner with a number in it.
  const trustsLoneLine = options.separator !== 'numbers';

  function row(fields: Float64Array): void {
    if (!isSettled || (poller && !answers.deliver(true))) return;
    if (noReadings.length > 0) {
      for (const source of sources) if (noReadings.includes(fields[source - 1] ?? 0)) fields[source - 1] = NaN;
    }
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
      onComment: context.onText,
      echo: pollBytes?.toString('latin1').trim() ?? '',
      fixedLayout: fixedLayouts.get(setup),
      onLayout(layout, isFixed) {
        context.describe(`${counted(layout.count, 'column')} a line`);
        if (isFixed) fixedLayouts.set(setup, layout);
      },
    },
    {
      row,
      lost: (count, reason) => void (isSettled && sink.lost(count, reason)),
      rejected: (hint) => void (isSettled && sink.rejected(hint)),
    },
  );

  async function poll(request: Buffer): Promise<boolean> {
    return (await answers.ask(request, { timeoutMs: POLL_TIMEOUT_MS })) ?? false;
  }

  function send(command: (typeof COMMANDS)[number]): void {
    const bytes = bytesOfCommand(setup, command);
    if (!bytes) return;
    decoder.expectReply();
    wire.write(bytes);
  }

  function decode(bytes: Uint8Array): void {
    decoder.push(bytes);
    if (poller) decoder.releaseHeldLine();
    else if (trustsLoneLine && decoder.isHoldingLine) {
      firstLineTimer ??= setTimeout(() => decoder.releaseHeldLine(), FIRST_LINE_WAIT_MS);
    }
  }

  function endLineAfterPause(): void {
    clearTimeout(pauseTimer);
    const timer = setTimeout(async () => {
      // After a stall of this process, the rest of the line may be waiting in the port.
      await afterPendingInput();
      if (pauseTimer === timer && !wire.signal.aborted) decode(latin1('\n'));
    }, linePauseMs(setup));
    pauseTimer = timer;
  }

  return {
    onSilence: options.startCommand === '' && !poller ? 'wait' : 'restart-soon',
    countsLosses: () => timeline !== null && !timeline.hasWrapped,
    receive(bytes) {
      decode(bytes);
      if (options.lineEnd === 'none') endLineAfterPause();
    },
    async start() {
      if (!isSettled) await wait(wire, options.settleMs);
      isSettled = true;
      send('startCommand');
      poller?.start();
    },
    stop() {
      clearTimeout(firstLineTimer);
      clearTimeout(pauseTimer);
      if (trustsLoneLine) decoder.releaseHeldLine();
      if (isSettled) send('stopCommand');
    },
    zero: () => send('zeroCommand'),
  };
}

export const ascii: Driver = {
  declaration: {
    id: 'ascii',
    label: 'Lines of numbers (ASCII)',
    summary: 'Any dynamometer, gauge, balance or laser that sends one line of numbers for each sample.',
    sourceLabel: 'Column',
    sources: MAX_COLUMNS,
    sends: null,
    isDetectable: true,
    options: OPTIONS,
    initial: { name: 'Dynamometer', baudRate: 115_200, rateHz: 1000, channels: DYNAMOMETER_CHANNELS },
  },
  check,
  createDevice,
};
