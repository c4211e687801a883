import type { Command } from 'commander';
import type { CalibrationTask } from '../../src-shared/calibration/calibrate.ts';
import { withCorrectionFactors } from '../../src-shared/calibration/model-spec.ts';
import { screenObservations } from '../../src-shared/calibration/screening.ts';
import { type Trial, trialOf } from '../../src-shared/calibration/starting-power-law.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import { MAX_OBSERVATIONS } from '../../src-shared/contract/fit.ts';
import type { Table, TableColumn } from '../../src-shared/contract/imports.ts';
import { rolesOf } from '../../src-shared/equations/names.ts';
import { accountFor, headerList, measurementsOf, standInDoubt } from '../../src-shared/import/tables/account.ts';
import { knownForConversion } from '../../src-shared/import/tables/conversions.ts';
import { type Naming, namingBy } from '../../src-shared/models/formulas/power-law.ts';
import { isSigned, type Model } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { isConfigurable, resolveModel } from '../../src-shared/models/registry.ts';
import { formatQuantity } from '../../src-shared/quantities/format.ts';
import { isQuantityKey, quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { unitFactor } from '../../src-shared/quantities/units.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { refuseIfLacking, type SetOwner, sessionTask } from '../calibration/fit-session.ts';
import { isSimulatedTable, observationsFromTable } from '../calibration/table-observations.ts';
import { quoted } from '../import/cells/numbers.ts';
import { columnNamed } from '../import/tables/equation-columns.ts';
import { findColumn } from '../import/tables/find-column.ts';
import { adoptedSet } from '../store/coefficient-sets.ts';
import type { Database } from '../store/database.ts';
import { getFitSelection } from '../store/fit-selections.ts';
import { listObservations } from '../store/observations.ts';
import { listColumns } from '../store/own-columns.ts';
import { ensurePreset } from '../store/presets.ts';
import { getSession } from '../store/sessions.ts';
import { type FitFlags, fitOptionsOf } from './calibration-options.ts';
import { withCorrectionFlags } from './correction-options.ts';
import { fittedEquation } from './equation-options.ts';
import { notice, withDatabase } from './invocation.ts';
import { type KeyOf, specForTrials, specOf } from './model-spec.ts';
import { openRankingSpec } from './ranking-spec.ts';
import { openTable, reportTable } from './table-input.ts';

interface FitSource {
  task: CalibrationTask;
  /** Absent if nothing says which tool and material a set would belong to. */
  owner?(db: Database): SetOwner;
  /** Calls each exponent of a power law, alone or in a sentence, what its column was called on the command line. */
  shownName(text: string): string;
  /** For writing out a power law. */
  naming: Naming;
  /** The header of the column that `--response` names. */
  responseHeader?: string;
}

/** What stands in for the columns that a table lacks. */
interface Supplied {
  preset: Values;
  session: Values;
}

/** A ranking that starts from a power law has no model of its own to correct. It corrects the one that leads. */
const corrected = (spec: ModelSpec, flags: FitFlags, isRanking: boolean, keyOf?: KeyOf) =>
  isRanking && isConfigurable(spec) && !flags.correctFor ? spec : withCorrectionFlags(spec, flags, keyOf);

function sessionSource(
  db: Database,
  [sessionId = 0, ...others]: readonly number[],
  flags: FitFlags,
  own: ModelSpec | undefined,
  isRanking: boolean,
): FitSource {
  if (flags.verify || flags.preset)
    throw new Refusal('--verify and --preset work only with a table. For sessions there is --verify-session.');
  const session = getSession(db, sessionId);
  const { verifySession = [] } = flags;
  const trials = () => listObservations(db, { sessionIds: [sessionId, ...others] });
  const chosen = own ?? (isRanking ? openRankingSpec(flags, session, trials()) : undefined);
  const options = fitOptionsOf(flags);
  const task = sessionTask(db, {
    ...options,
    // That the numbers are right is a fact about the session, and no option of one fit.
    confirmedUnits: [...getFitSelection(db, sessionId).confirmedUnits, ...options.confirmedUnits],
    sessionId,
    assumesVaried: true,
    otherSessionIds: [...others, ...verifySession],
    model: corrected(chosen ?? specForTrials(specOf(flags, session), session, trials), flags, isRanking),
    verification: listObservations(db, { sessionIds: verifySession }).map(({ id }) => id),
  });
  refuseIfLacking(session, task);
  if (task.doubt) notice(task.doubt);
  return { task, owner: () => session, shownName: (text) => text, naming: namingBy(listColumns(db)) };
}

/** Refuses a table that lacks a needed column, and says what was supplied in its place. */
function observationsIn(
  table: Table,
  model: Model,
  sources: Supplied,
  labelOf: (line: number) => string,
  isRanking = false,
) {
  const supplied = { ...sources.preset, ...sources.session };
  const account = accountFor(
    table,
    [...model.inputs, ...model.outputs],
    knownForConversion(sources.preset, sources.session),
  );
  const absent = model.inputs.filter((key) => !account.given.includes(key));
  const lacking = absent.filter((key) => !Object.hasOwn(supplied, key));
  const doubt = lacking.length > 0 ? undefined : standInDoubt(account, absent);
  // A ranking or a correction may have a use for any quantity.
  const unused = account.unused.filter(({ recognised }) => !recognised || !(isRanking || model.correction));
  reportTable(table, { ...account, unused }, doubt);
  if ((isRanking || model.correction) && unused.some(({ numeric }) => numeric)) {
    const option = isConfigurable({ id: model.id }) ? '--factors' : '--correct-for';
    notice(`If one of those is a factor, name it and the other factors with ${option}.`);
  }
  if (table.rows.length === 0) throw new Refusal(`${table.name} has no rows of numbers.`);
  if (lacking.length > 0) {
    const remedy = isConfigurable({ id: model.id })
      ? 'Name the columns with --response and --factors'
      : 'Add what is missing, name it with --column, or supply it with --preset or --session';
    throw new Refusal(`${table.name} has no column ${lacking.join(', ')}, which ${model.name} needs. ${remedy}.`);
  }
  const idle = model.outputs.find((key) => isSigned(model, key) && !account.given.includes(key));
  if (idle) {
    throw new Refusal(
      `“${idle}” is not a column of ${table.name}, and no later line of the equation uses it. Letter case counts. The columns are ${headerList(table.columns)}.`,
    );
  }
  if (!model.outputs.some((key) => account.given.includes(key))) {
    throw new Refusal(
      `${table.name} has no column ${model.outputs.join(' or ')} of measured forces. Add one, or name it with --column.`,
    );
  }
  if (absent.length > 0)
    notice(
      `Not in ${table.name}, so assumed: ${absent.map((key) => `${key} = ${formatQuantity(key, supplied[key])}`).join(', ')}.`,
    );
  const notices: string[] = [];
  const rows = measurementsOf(table.columns, account.rows, model.outputs).map(({ line, repeat, values, marks }) => ({
    label: repeat ? `${labelOf(line)}, repeat ${repeat}` : labelOf(line),
    values,
    marks,
  }));
  if (rows.length > MAX_OBSERVATIONS) {
    throw new Refusal(
      `A calibration takes at most ${MAX_OBSERVATIONS} observations, and the table has ${rows.length} rows.`,
    );
  }
  const asWritten = model.equation && [...model.inputs, ...model.outputs.filter((key) => isSigned(model, key))];
  const drafts = observationsFromTable(
    { rows, outputs: model.outputs, asWritten, supplied: pick(supplied, absent) },
    notices,
  );
  for (const text of notices) notice(text);
  return { drafts, doubt };
}

/** A response that is named by the header of one repeat, such as `Fz1 (N)`, is that column alone. */
function withResponseAlone(table: Table, response: string | undefined): Table {
  const named = response === undefined ? undefined : findColumn(table, response);
  if (!named || response === named.key) return table;
  const isOther = ({ repeatOf, header }: TableColumn) => repeatOf === named.key && header !== named.header;
  return {
    ...table,
    columns: table.columns.map((column) => (isOther(column) ? { ...column, repeatOf: null } : column)),
  };
}

/** The headers that an equation's results are named by. */
function responsesIn(table: Table, { equation }: ModelSpec): (string | undefined)[] {
  const named = equation ? rolesOf(equation).outputs.filter(({ name }) => !isQuantityKey(name)) : [];
  return named.map(({ name }) => columnNamed(table, name)?.header);
}

/** Only quantities count: any other column may be a trial's number or a second response. */
const trialsIn = ({ rows }: Table): Trial[] =>
  rows.map(({ values, marks }) => ({
    ...trialOf(pick(values, Object.keys(values).filter(isQuantityKey))),
    excluded: marks?.excluded,
  }));

function numericKey(table: Table, typed: string): string {
  const { key, header, numeric } = findColumn(table, typed);
  if (!numeric) throw new Refusal(`Column ${quoted(header)} of ${table.name} holds no numbers. Name another.`);
  return key;
}

/** The names that the power law's columns were given, by key. */
function typedNames(table: Table, { factors = [] }: FitFlags, model: Model): Map<string, string> {
  const isTaken = (typed: string) => model.coefficients.some(({ name }) => name === typed);
  return new Map(
    factors.map((typed) => {
      const { key, header, unit, recognised } = findColumn(table, typed);
      const used = quantityOf(key).unit;
      if (recognised && unit && unitFactor(unit, used) !== 1)
        notice(`The power law’s scale is for ${header} in ${used}.`);
      return [key, isTaken(typed) ? key : typed];
    }),
  );
}

async function tableSource(path: string, flags: FitFlags, command: Command): Promise<FitSource> {
  const [sessionId, another] = flags.session ?? [];
  if (another !== undefined || flags.verifySession) {
    throw new Refusal(
      'Beside a table, --session takes the one session that supplies what the table lacks, and --verify a table.',
    );
  }
  const opened = await openTable(path, command);
  const own = await fittedEquation(command, opened);
  const table = (own ? responsesIn(opened, own) : [flags.response]).reduce(withResponseAlone, opened);
  const session = sessionId === undefined ? undefined : await withDatabase(command, (db) => getSession(db, sessionId));
  const keyOf = (typed: string) => numericKey(table, typed);
  const isRanking = command.name() === 'rank';
  const chosen = own ?? (isRanking ? openRankingSpec(flags, session, trialsIn(table)) : undefined);
  const plain = chosen ?? specForTrials(specOf(flags, session, keyOf), session, () => trialsIn(table), flags.preset);
  const named = corrected(plain, flags, isRanking, keyOf);
  const model = resolveModel(named);
  const supplied = { preset: flags.preset ? presetInputs(model) : {}, session: session ? inputsOf(session) : {} };

  const { drafts: fitted, doubt } = observationsIn(table, model, supplied, (line) => `line ${line}`, isRanking);
  const other = flags.verify === undefined ? undefined : await openTable(flags.verify, command);
  const checks = other && observationsIn(other, model, supplied, (line) => `${other.name} line ${line}`);
  const observations = [...fitted, ...(checks?.drafts ?? [])].map((draft, index) => ({ ...draft, id: index + 1 }));
  const simulated = (session?.simulated ?? false) || isSimulatedTable(fitted);
  if (flags.adopt && session && simulated !== session.simulated) {
    throw new Refusal(
      `${table.name} is simulated, so its fit cannot be adopted for the real session “${session.name}”.`,
    );
  }
  const names = typedNames(table, flags, model);
  const isRenamed = (word: string) => isQuantityKey(word) && names.has(word);
  const options = {
    ...fitOptionsOf(flags, (typed) => [...names].find(([, name]) => name === typed)?.[0] ?? typed),
    verification: observations.slice(fitted.length).map(({ id }) => id),
  };
  const spec = withCorrectionFactors(named, observations, options, simulated);
  const presetOwner = (db: Database): SetOwner => ({
    id: null,
    name: table.name,
    toolId: ensurePreset(db, model, 'tool').id,
    materialId: ensurePreset(db, model, 'material').id,
  });
  return {
    task: {
      model: spec,
      options,
      observations: screenObservations(resolveModel(spec), observations, options, simulated),
      inUse: session && (await withDatabase(command, (db) => adoptedSet(db, { ...session, model: spec, simulated }))),
      simulated,
      doubt: doubt ?? checks?.doubt,
    },
    owner: session ? () => ({ ...session, id: null, name: table.name }) : flags.preset ? presetOwner : undefined,
    naming: (key) => ({
      name: names.get(key) ?? (key === spec.outputs?.[0] ? flags.response : undefined) ?? key,
      unit: isQuantityKey(key) ? quantityOf(key).unit : (table.columns.find((each) => each.key === key)?.unit ?? null),
    }),
    responseHeader: flags.response && findColumn(table, flags.response).header,
    shownName: (text) =>
      names.get(text) ?? text.replace(/\w+/g, (word) => (isRenamed(word) && names.get(word)) || word),
  };
}

/** The observations that the command line names. A table alone never touches the database. */
export async function readFitSource(table: string | undefined, command: Command): Promise<FitSource> {
  const flags = command.opts<FitFlags>();
  if (table !== undefined) return tableSource(table, flags, command);
  const { session } = flags;
  if (!session)
    throw new Refusal('Name a table of means, or a session with --session. `grindbench sessions` lists them.');
  const own = await fittedEquation(command);
  return withDatabase(command, (db) => sessionSource(db, session, flags, own, command.name() === 'rank'));
}
