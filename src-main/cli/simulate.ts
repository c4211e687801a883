import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { enteredValues } from '../../src-shared/contract/common.ts';
import { type InstrumentSetup, unitOfRole } from '../../src-shared/contract/instrument-setup.ts';
import { MAX_SPEED_UP } from '../../src-shared/contract/instruments.ts';
import { DEFAULT_MODEL, resolveModel } from '../../src-shared/models/registry.ts';
import { counted, formatNumber } from '../../src-shared/quantities/format.ts';
import { isQuantityKey, type Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { openRecording } from '../import/recordings/open-recording.ts';
import { checkSetup } from '../instruments/check-setup.ts';
import { runClockwork } from '../simulator/clockwork.ts';
import { asciiDynamometer } from '../simulator/devices/ascii.ts';
import { simulatedG5000 } from '../simulator/devices/keyence.ts';
import { SIMULATORS, setupFor } from '../simulator/devices/registry.ts';
import type { Simulator } from '../simulator/devices/simulated-device.ts';
import { AIR_S, VirtualMachine } from '../simulator/machine.ts';
import { PseudoTerminal, plugIntoTerminal } from '../simulator/pseudo-terminal.ts';
import { replay } from '../simulator/replay.ts';
import { hiddenCoefficients } from '../simulator/truth.ts';
import { explainFailure } from '../store/failure.ts';
import { interruption, notice, positiveIn, printResult, sampleRate, textTable, wholeNumber } from './invocation.ts';

/** Samples a second, speed-up included, beyond which one process cannot make them as fast as they fall due. */
const MAX_SAMPLES_PER_SECOND = 500_000;
const SLOT_CHECK_MS = 20;

interface Options {
  speed: number;
  rate?: number;
  laserRate?: number;
  seed: number;
  model: string;
  dynamometer: string;
  laser: string;
  replay?: string;
  repeat?: boolean;
}

/** One run of the command. `openTerminal` gives a port that is closed when the command ends. */
interface Simulation {
  options: Options;
  command: Command;
  signal: AbortSignal;
  openTerminal(): Promise<PseudoTerminal>;
}

const simulatorsOf = (measures: Simulator['measures']) => SIMULATORS.filter((each) => each.measures === measures);

function speedUp(text: string): number {
  const value = positiveIn('')(text);
  if (value < 1 || value > MAX_SPEED_UP) throw new InvalidArgumentError(`It must be from 1 to ${MAX_SPEED_UP}.`);
  return value;
}

function checkPace(rateHz: number, speed: number): void {
  if (rateHz * speed <= MAX_SAMPLES_PER_SECOND) return;
  throw new Refusal(`The simulator makes at most ${MAX_SAMPLES_PER_SECOND} samples a second. Lower --rate or --speed.`);
}

function describe({ driver, port, baudRate, rateHz, channels }: InstrumentSetup) {
  return { driver, port, baudRate, rateHz, channels };
}

function setupTable(setups: readonly InstrumentSetup[]): string {
  const rows = setups.map(({ name, driver, port, rateHz, channels }) => {
    const scaled = channels.map((channel) =>
      channel.scale === 1 ? channel.name : `${channel.name} × ${channel.scale}`,
    );
    return [name, driver, port, rateHz, scaled.join(', ')];
  });
  return textTable([['Instrument', 'Driver', 'Port', 'Rate (Hz)', 'Channels'], ...rows]);
}

/** Does `work` for each line of stdin, or without end under --repeat, until the command is interrupted. */
async function forEachCue({ options, signal }: Simulation, work: (line: string) => Promise<void>): Promise<void> {
  while (options.repeat && !signal.aborted) await work('');
  if (signal.aborted) return;
  for await (const line of createInterface({ input: process.stdin, signal })) {
    if (!signal.aborted) await work(line).catch((error) => notice(explainFailure('Simulator', error)));
  }
}

function parseConditions(line: string): Values {
  let parsed: unknown;
  try {
    parsed = JSON.parse(line.trim() || '{}');
  } catch {
    throw new Refusal('That line is not JSON. Write conditions like {"feed_mm_min": 40}, or just press Enter.');
  }
  const conditions = enteredValues.parse(parsed);
  const unknown = Object.keys(conditions).find((key) => !isQuantityKey(key));
  if (unknown !== undefined) throw new Refusal(`There is no condition “${unknown}”. Keys look like feed_mm_min.`);
  return conditions;
}

async function simulateBench(simulation: Simulation): Promise<void> {
  const { options, command, signal } = simulation;
  const model = resolveModel({ id: options.model });
  const machine = new VirtualMachine(options.seed);
  machine.spin(model.presets.conditions);

  async function plugIn(measures: Simulator['measures'], driver: string, rateHz: number | undefined) {
    const simulator = simulatorsOf(measures).find((each) => each.driver === driver);
    if (!simulator) return null;
    const terminal = await simulation.openTerminal();
    const setup = { ...setupFor(simulator, terminal.path, options.speed), ...(rateHz && { rateHz }) };
    checkSetup(setup);
    checkPace(setup.rateHz, options.speed);
    return { setup, device: plugIntoTerminal(simulator, terminal, { machine, ...setup }) };
  }
  const dynamometer = await plugIn('force', options.dynamometer, options.rate);
  const laser = await plugIn('displacement', options.laser, options.laserRate);
  const instruments = [dynamometer, laser].filter((instrument) => instrument !== null);
  const stopClock = runClockwork(machine, options.speed, () => {
    for (const { device } of instruments) device.advance();
  });
  signal.addEventListener('abort', stopClock);

  const summary = {
    dynamometer: dynamometer && describe(dynamometer.setup),
    laser: laser && describe(laser.setup),
    speedUp: options.speed,
    seed: options.seed,
    model: model.id,
    coefficients: hiddenCoefficients(model),
    inputs: inputsOf(model.presets),
  };
  printResult(command, summary, () => setupTable(instruments.map(({ setup }) => setup)));
  notice(`${options.repeat ? '' : 'Enter grinds a slot; so does a line like {"feed_mm_min": 40}. '}Ctrl+C ends.`);

  let slots = 0;
  await forEachCue(simulation, async (line) => {
    const conditions = { ...model.presets.conditions, ...parseConditions(line) };
    const { forces, airS } = machine.grind({ ...model.presets, model: { id: model.id }, outputRoles: {}, conditions });
    notice(`Slot ${++slots} begins: axial ${formatNumber(forces.axial)} N, feed ${formatNumber(forces.feed)} N.`);
    while (machine.nowS < airS + AIR_S && !signal.aborted) await delay(SLOT_CHECK_MS);
    if (!signal.aborted) notice(`Slot ${slots} ended.`);
  });
}

async function simulateReplay(simulation: Simulation, path: string): Promise<void> {
  const { options, command, signal } = simulation;
  const open = () => openRecording(path, { rateHz: options.rate });
  const [stream] = (await open()).streams;
  if (!stream) throw new Refusal(`${path} holds no samples to replay.`);
  checkPace(stream.rateHz, options.speed);
  const terminal = await simulation.openTerminal();
  const setup: InstrumentSetup = {
    ...setupFor(asciiDynamometer, terminal.path, options.speed),
    rateHz: stream.rateHz,
    channels: stream.channels.map((channel, index) => {
      return { ...channel, unit: unitOfRole(channel.role) ?? channel.unit, source: index + 1, sign: 1, scale: 1 };
    }),
  };
  const summary = { dynamometer: describe(setup), laser: null, speedUp: options.speed, replay: path };
  printResult(command, summary, () => setupTable([setup]));
  notice(`The replay starts when the port is opened.${options.repeat ? '' : ' Enter plays it again.'} Ctrl+C ends.`);

  async function play(): Promise<void> {
    const send = (bytes: Uint8Array) => terminal.write(bytes);
    const lines = await replay(await open(), { rateHz: setup.rateHz, speedUp: options.speed, signal, send });
    if (!signal.aborted) notice(`The replay ended after ${counted(lines, 'sample')}.`);
  }
  await terminal.opened();
  await play();
  await forEachCue(simulation, play);
}

export function addSimulateCommand(program: Command): void {
  const deviceOption = (flags: string, text: string, measures: Simulator['measures'], initial: Simulator) =>
    new Option(flags, text)
      .choices([...simulatorsOf(measures).map(({ driver }) => driver), 'none'])
      .default(initial.driver);
  program
    .command('simulate')
    .description('put a virtual dynamometer and laser on pseudo-terminals, and grind a slot for each line of stdin')
    .addOption(deviceOption('--dynamometer <driver>', 'the device for the forces', 'force', asciiDynamometer))
    .addOption(deviceOption('--laser <driver>', 'the device for the displacement', 'displacement', simulatedG5000))
    .option('--rate <hz>', 'the dynamometer’s sample rate (default: its driver’s)', sampleRate)
    .option('--laser-rate <hz>', 'the laser’s sample rate (default: its driver’s)', sampleRate)
    .option('--speed <factor>', `run this many times faster than the clock, up to ${MAX_SPEED_UP}`, speedUp, 1)
    .option('--seed <number>', 'for the noise and the scatter between trials', wholeNumber, 1)
    .option('--model <id>', 'the model to grind by, with its paper’s tool and material', DEFAULT_MODEL.id)
    .addOption(
      new Option('--replay <file>', 'stream a recording as ASCII lines instead').conflicts([
        'dynamometer',
        'laser',
        'model',
      ]),
    )
    .option('--repeat', 'grind or replay again and again, without reading stdin')
    .action(async (options: Options, command: Command) => {
      const ending = new AbortController();
      const terminals: PseudoTerminal[] = [];
      const interrupted = interruption();
      const simulation: Simulation = {
        options,
        command,
        signal: ending.signal,
        async openTerminal() {
          const terminal = await PseudoTerminal.open();
          terminals.push(terminal);
          return terminal;
        },
      };
      try {
        const running =
          options.replay === undefined ? simulateBench(simulation) : simulateReplay(simulation, options.replay);
        // The end of stdin is not the end of the instruments.
        await Promise.race([interrupted, running.then(() => interrupted)]);
      } finally {
        ending.abort();
        for (const terminal of terminals) terminal.close();
      }
    });
}
