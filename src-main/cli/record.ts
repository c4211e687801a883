import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_LINK,
  type InstrumentSetup,
  instrumentSetup,
  type LinkSettings,
  linkSettings,
  type OptionValue,
  unitOfRole,
} from '../../src-shared/contract/instrument-setup.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { readOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { recordTimedRun } from '../acquisition/timed-run.ts';
import { withRoles } from '../import/recordings/roles.ts';
import { defaultSetup } from '../instruments/drivers/registry.ts';
import { analyzeRun } from '../runs/analyze-run.ts';
import type { Database } from '../store/database.ts';
import { getSession } from '../store/sessions.ts';
import {
  commaList,
  interruption,
  notice,
  positiveIn,
  printResult,
  sampleRate,
  wholeNumber,
  withDatabase,
} from './invocation.ts';
import { keepAwake } from './keep-awake.ts';
import { beginTrial, endTrial, NEXT_TRIAL_HELP } from './next-trial.ts';

interface Options extends Partial<Record<keyof LinkSettings, string>> {
  port: string;
  driver: string;
  seconds: number;
  rate?: number;
  baud?: number;
  channels?: string[];
  scale?: number[];
  option?: string[];
  session?: number;
  nextTrial?: boolean;
}

const SKIPPED = '-';

function scales(text: string): number[] {
  return commaList(text).map((part) => {
    const scale = readOption(part).value;
    if (!scale) throw new InvalidArgumentError('Each scale must be a number other than zero.');
    return scale;
  });
}

function withOptions(known: InstrumentSetup['options'], given: readonly string[]): InstrumentSetup['options'] {
  const entries = given.map((assignment): [string, OptionValue] => {
    const [, name = '', text = ''] = /^([^=]*)=(.*)$/s.exec(assignment) ?? [];
    if (!Object.hasOwn(known, name)) {
      throw new Refusal(
        `“${assignment}” must be NAME=VALUE, with one of this driver’s options: ${Object.keys(known).join(', ') || 'it has none'}.`,
      );
    }
    if (typeof known[name] === 'number') return [name, readOption(text).value ?? text];
    return [name, typeof known[name] === 'boolean' && ['true', 'false'].includes(text) ? text === 'true' : text];
  });
  return { ...known, ...Object.fromEntries(entries) };
}

/** A name such as Fz gives a channel its role. On a laser, the first channel is the displacement whatever its name. */
function namedChannels(names: readonly string[], usual: InstrumentSetup['channels']): InstrumentSetup['channels'] {
  const wanted = names.map((name, index) => ({ name, source: index + 1 })).filter(({ name }) => name !== SKIPPED);
  if (wanted.length === 0 || wanted.some(({ name }) => name === '')) {
    throw new Refusal(`--channels needs a name for each column, or ${SKIPPED} to skip one, as in Fx,Fy,Fz.`);
  }
  return withRoles(wanted.map(({ name }) => ({ name, unit: '' }))).map(({ name, role: guessed }, index) => {
    const role = usual[index]?.role === 'displacement' ? 'displacement' : guessed;
    return { name, role, unit: unitOfRole(role) ?? '', source: wanted[index]?.source ?? 1, sign: 1, scale: 1 };
  });
}

function linkSettingsOf({ dataBits, parity, stopBits, rts, flowControl }: Options): LinkSettings {
  return linkSettings.parse({ dataBits: Number(dataBits), parity, stopBits: Number(stopBits), rts, flowControl });
}

function setupOf(options: Options): InstrumentSetup {
  const { driver, port, rate, baud, channels: names, scale = [], option = [] } = options;
  const usual = defaultSetup(driver, port);
  const channels = names ? namedChannels(names, usual.channels) : usual.channels;
  if (scale.length > 1 && scale.length !== channels.length) {
    throw new Refusal(
      `--scale has ${counted(scale.length, 'number')} for ${counted(channels.length, 'channel')}. Give one, or one for each.`,
    );
  }
  if (rate === undefined) notice(`No --rate was given, so ${usual.rateHz} Hz is assumed.`);
  return instrumentSetup.parse({
    ...usual,
    rateHz: rate ?? usual.rateHz,
    baudRate: baud ?? usual.baudRate,
    link: linkSettingsOf(options),
    options: withOptions(usual.options, option),
    channels: channels.map((channel, index) => {
      const factor = scale[index] ?? scale[0] ?? channel.scale;
      return { ...channel, sign: Math.sign(factor), scale: Math.abs(factor) };
    }),
  });
}

async function record(db: Database, setup: InstrumentSetup, options: Options, command: Command): Promise<void> {
  const stopping = new AbortController();
  void interruption().then(() => stopping.abort());
  // A trial sets the session's conditions, so it begins before they are read.
  const trial = options.nextTrial ? beginTrial(db, options.session) : null;
  const session = options.session === undefined ? null : getSession(db, options.session);
  const { problem, ...result } = await recordTimedRun(db, {
    setup,
    seconds: options.seconds,
    session,
    signal: stopping.signal,
    notice,
  });
  const { runId, samples, gaps, rejected } = result;
  printResult(command, result, () => `Run ${runId}: ${counted(samples, 'sample')}, ${counted(gaps, 'gap')}.`);
  if (rejected > 0) notice(`Unreadable lines or frames: ${rejected}.`);
  if (problem) throw new Refusal(problem);
  const { contacts } = analyzeRun({ runId }, { db, progress: () => {} });
  if (trial) endTrial(db, trial, runId, contacts.length);
}

const linkOption = (flags: string, text: string, values: Iterable<string | number>, initial: string | number) =>
  new Option(flags, text).choices([...values].map(String)).default(String(initial));

export function addRecordCommand(program: Command): void {
  const { shape } = linkSettings;
  program
    .command('record')
    .description('record one instrument into a new run')
    .requiredOption('--port <path>', 'serial port, such as COM3 or /dev/ttyUSB0')
    .requiredOption('--seconds <number>', 'length of the run, counted from the first sample', positiveIn('s'))
    .option('--driver <id>', 'the device’s protocol', 'ascii')
    .option('--rate <hz>', 'samples a second', sampleRate)
    .option('--baud <number>', 'baud rate (default: the driver’s)', wholeNumber)
    .addOption(linkOption('--data-bits <number>', 'data bits', shape.dataBits.values, DEFAULT_LINK.dataBits))
    .addOption(linkOption('--parity <kind>', 'parity', shape.parity.options, DEFAULT_LINK.parity))
    .addOption(linkOption('--stop-bits <number>', 'stop bits', shape.stopBits.values, DEFAULT_LINK.stopBits))
    .addOption(linkOption('--rts <level>', 'the RTS line; auto follows DTR', shape.rts.options, DEFAULT_LINK.rts))
    .addOption(linkOption('--flow-control <kind>', 'handshake', shape.flowControl.options, DEFAULT_LINK.flowControl))
    .option('--channels <names>', `a name for each column or input in order; ${SKIPPED} skips one`, commaList)
    .option(
      '--scale <numbers>',
      'such as N/V: one for all channels, or one each; a negative one reverses the channel',
      scales,
    )
    .option('--option <name=value...>', 'a driver option, such as decimalMark=comma')
    .option('--session <id>', 'record into this session, at its present conditions', wholeNumber)
    .option('--next-trial', NEXT_TRIAL_HELP)
    .action((options: Options, command: Command) => {
      const setup = setupOf(options);
      keepAwake('Recording a run');
      return withDatabase(command, (db) => record(db, setup, options, command));
    });
}
