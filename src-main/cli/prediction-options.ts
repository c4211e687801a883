/** What `predict` and `fastest-feed` share: which model, which coefficients, and the inputs that no table gives. */

import { type Command, InvalidArgumentError } from 'commander';
import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Table } from '../../src-shared/contract/imports.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { knownForConversion } from '../../src-shared/import/tables/conversions.ts';
import { equationSpec } from '../../src-shared/models/equation/equation-spec.ts';
import { actsOn, defaultCoefficients, type Model } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { DEFAULT_MODEL, resolveModel } from '../../src-shared/models/registry.ts';
import { adoptedFor } from '../../src-shared/prediction/adopted.ts';
import { isCalibrated, type Predictor, trustOf } from '../../src-shared/prediction/forecast.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { readQuantityOption } from '../../src-shared/quantities/typed-number.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { conditionKeys } from '../../src-shared/sessions/sessions.ts';
import { adoptedSets, listSets } from '../store/coefficient-sets.ts';
import { getSession } from '../store/sessions.ts';
import { addCorrectionOptions, type CorrectionFlags, withCorrectionFlags } from './correction-options.ts';
import { addEquationOption, equationSpecOf } from './equation-options.ts';
import { commaList, notice, optionValue, wholeNumber, withDatabase } from './invocation.ts';
import { type KeyOf, specOf } from './model-spec.ts';

export type Assignments = [name: string, value: number][];

interface Options extends CorrectionFlags {
  model?: string;
  equation?: string;
  session?: number;
  preset?: boolean;
  coefficients?: string;
  set?: Assignments;
  at?: Assignments;
  response?: string[];
  factors?: string[];
}

export function assignment(text: string, earlier: Assignments = []): Assignments {
  const [, name, number] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  if (!name || !number || !/\d/.test(number)) {
    throw new InvalidArgumentError('It must be a name, an equals sign and a number. A table goes before this option.');
  }
  return [...earlier, [name.trim(), optionValue(readQuantityOption(number, name.trim().toLowerCase()))]];
}

export const addPredictionOptions = (command: Command): Command =>
  addEquationOption(addCorrectionOptions(command))
    .option(
      '--model <id>',
      `as \`grindbench models\` or \`equations\` lists them (default: the session’s, or ${DEFAULT_MODEL.id})`,
    )
    .option('--session <id>', 'take the model, its adopted coefficients and missing inputs from a session', wholeNumber)
    .option('--preset', 'take missing inputs from the paper’s tool, material and conditions')
    .option(
      '--at <key=value...>',
      'set an input, such as depth_mm=1.2 or depth_mm=20um, over any other source',
      assignment,
    )
    .option('--coefficients <name>', 'published, a named set such as "as printed", or a stored set of the session')
    .option('--set <name=value...>', 'change a coefficient, such as a0=0.6', assignment)
    .option('--response <names>', 'the force that a power law predicts', commaList)
    .option('--factors <columns>', 'a power law’s factors, separated by commas', commaList);

interface Stored {
  session: Session;
  spec: ModelSpec;
  adopted: CoefficientSet | null;
  sets: CoefficientSet[];
}

/** A power law that is given by hand need not name its force. */
function predictedSpec(options: Options, session: Session | undefined, keyOf: KeyOf, own?: ModelSpec): ModelSpec {
  const spec = withCorrectionFlags(own ?? specOf(options, session, keyOf), options, keyOf);
  return options.factors ? { ...spec, outputs: spec.outputs ?? ['force_n'] } : spec;
}

function namedSet(model: Model, name: string, stored: readonly CoefficientSet[]): Calibrated | null {
  const sets = [...model.alternatives.map((set) => ({ ...set, evidence: null })), ...stored];
  const plain = (text: string) => text.trim().toLowerCase().replaceAll('-', ' ');
  if (plain(name) === 'published') return null;
  const found = sets.find((set) => plain(set.name) === plain(name));
  if (found) return found;
  const names = ['published', ...sets.map((set) => set.name)].map((known) => `“${known}”`);
  throw new Refusal(`${model.id} has no coefficient set “${name}”. It has ${names.join(', ')}.`);
}

/** A set that is changed by hand loses its evidence: the band and the range were those of other values. */
function changedSet(model: Model, base: Calibrated | null, changes: Assignments, keyOf: KeyOf): Calibrated | null {
  const known = model.coefficients.map(({ name }) => name);
  const named = changes.map(([typed, value]) => {
    const coefficient = [typed, keyOf(typed)].flatMap((name) =>
      model.coefficients.filter((each) => each.name === name),
    )[0];
    if (!coefficient) throw new Refusal(`${model.id} has no coefficient “${typed}”. It has ${known.join(', ')}.`);
    // A multiplier's lower bound only keeps a fit off zero; by hand, zero switches its term off.
    const min = coefficient.scale === 'log' ? 0 : coefficient.min;
    if (value < min || value > coefficient.max) {
      throw new Refusal(
        `${typed} must be between ${formatExact(min)} and ${formatExact(coefficient.max)}, not ${value}.`,
      );
    }
    return [coefficient.name, value] as const;
  });
  // A scale that acts only without vibration may be left out. Such rows then get no force.
  const needed = model.coefficients.filter((each) => actsOn(each, {})).map(({ name }) => name);
  const unset = needed.filter((name) => !named.some(([given]) => given === name));
  if (model.needsCalibration && !base && unset.length > 0) {
    throw new Refusal(
      `${model.trust} Give ${unset.join(', ')} with --set, or name a --session that has adopted a set.`,
    );
  }
  if (named.length === 0) return base;
  return {
    values: { ...(base?.values ?? pick(defaultCoefficients(model), needed)), ...Object.fromEntries(named) },
    evidence: null,
  };
}

export interface Request extends Predictor {
  /** From the preset and the session: what stands in for a column that a table lacks. */
  readonly fallback: Values;
  /** Those of `fallback` by which a table's values may be converted. */
  readonly known: Values;
  /** From `--at`. */
  readonly overrides: Values;
  /** Keys of `fallback` whose values nobody has measured. */
  readonly assumed: readonly string[];
  readonly simulated: boolean;
}

export async function requestOf(command: Command, table?: Table, keyOf: KeyOf = (name) => name): Promise<Request> {
  const options = command.opts<Options>();
  const own = await equationSpecOf(command, table);
  const { session: sessionId } = options;
  // Without a session the database is not opened, nor made.
  const stored: Stored | undefined =
    sessionId === undefined
      ? undefined
      : await withDatabase(command, (db) => {
          const session = getSession(db, sessionId);
          const inUse = adoptedSets(db, session);
          // A typed equation is known by its text, whatever it was named and wherever its fit started.
          const typed = inUse.map(({ model }) => model.equation).find((each) => each && each.text === options.equation);
          const { spec, adopted } = adoptedFor(
            predictedSpec(options, session, keyOf, typed ? equationSpec(typed) : own),
            inUse,
          );
          return { session, spec, adopted, sets: listSets(db, { ...session, model: spec }) };
        });
  const session = stored?.session;
  const model = resolveModel(stored?.spec ?? predictedSpec(options, undefined, keyOf, own));
  if (model.correction?.references.length === 0) {
    throw new Refusal(
      'There is no adopted correction. Fit one with `grindbench calibrate --correction --adopt`, and name its --session.',
    );
  }
  const base =
    options.coefficients === undefined
      ? (stored?.adopted ?? null)
      : namedSet(model, options.coefficients, stored?.sets ?? []);

  const overrides = Object.fromEntries((options.at ?? []).map(([name, value]) => [keyOf(name), value]));
  const stray = Object.keys(overrides).find((key) => !model.inputs.includes(key));
  if (stray !== undefined) throw new Refusal(`${model.id} has no input “${stray}”. It has ${model.inputs.join(', ')}.`);

  const ofSession = session ? inputsOf(session) : {};
  const ofPreset = options.preset ? presetInputs(model) : {};
  const guessedInPreset = [model.presets.tool, model.presets.material].flatMap(({ assumed }) => assumed);
  const isAssumed = (key: string) => {
    if (!session) return guessedInPreset.includes(key);
    // Beside a session, a paper's value describes somebody else's tool.
    if (!Object.hasOwn(ofSession, key)) return true;
    return [session.tool, session.material].some(
      (item) => item?.assumed.includes(key) && item.values[key] === ofSession[key],
    );
  };
  return {
    model,
    set: changedSet(model, base, options.set ?? [], keyOf),
    fallback: { ...ofPreset, ...ofSession },
    known: knownForConversion(ofPreset, ofSession),
    overrides,
    assumed: model.inputs.filter(isAssumed),
    simulated: session?.simulated ?? false,
  };
}

/** Refuses inputs that neither the options nor `given` supply, and says on stderr what the predictions rest on. */
export function checkRequest(request: Request, given: readonly (string | undefined)[], tableName?: string): void {
  const { model, set, fallback, overrides, assumed } = request;
  const ungiven = model.inputs.filter((key) => !given.includes(key) && !Object.hasOwn(overrides, key));
  if (tableName && model.inputs.length > 0 && !model.inputs.some((key) => given.includes(key))) {
    const example = `--column HEADER=${model.inputs[0]}`;
    throw new Refusal(
      `${tableName} has no column for any of ${model.inputs.join(', ')}. Say what a column holds, as in ${example}.`,
    );
  }
  const missing = ungiven.filter((key) => !Object.hasOwn(fallback, key));
  if (missing.length > 0) {
    const lack = tableName ? `${tableName} has no column for` : 'There is no value for';
    throw new Refusal(
      `${lack} ${missing.join(', ')}, which ${model.equation?.name ?? model.id} needs. Supply it with --at KEY=VALUE, --preset or --session. A session gives its tool, its material and the conditions set on its Bench.`,
    );
  }
  if (request.simulated) notice('The session is simulated.');
  const unfitted = model.outputs.filter((output) => !isCalibrated(request, output));
  const trust = trustOf(request);
  if (trust) notice(`Uncalibrated. ${trust}`);
  else if (unfitted.length > 0) notice(`No calibration is known for ${unfitted.join(', ')}, so there is no band.`);
  if (set?.evidence?.grade === 'poor') notice('These coefficients fitted their trials poorly.');
  const listed = (keys: string[]) => keys.map((key) => `${key}=${fallback[key]}`).join(', ');
  // A column whose header was not recognised would otherwise pass for one that the table gave.
  const filled = tableName ? conditionKeys(model).filter((key) => ungiven.includes(key)) : [];
  if (filled.length > 0) notice(`Not in the table, so the same for every row: ${listed(filled)}.`);
  const guessed = ungiven.filter((key) => assumed.includes(key));
  if (guessed.length > 0) notice(`Assumed: ${listed(guessed)}.`);
}
