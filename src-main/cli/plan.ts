import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import type { Trial } from '../../src-shared/contract/plans.ts';
import {
  DESIGN_IDS,
  DESIGNS,
  type DesignId,
  designTrials,
  inRunOrder,
  MAX_CENTRE_POINTS,
  MAX_REPEATS,
} from '../../src-shared/plans/plan.ts';
import { parseLevels } from '../../src-shared/plans/typed-levels.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { isQuantityKey } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import {
  type Factors,
  factorHeading,
  factorKeysOf,
  factorOf,
  factorsOf,
} from '../../src-shared/sessions/own-columns.ts';
import { plannedFactors } from '../../src-shared/sessions/sessions.ts';
import { csvLines } from '../../src-shared/text/csv.ts';
import type { Database } from '../store/database.ts';
import { listColumns } from '../store/own-columns.ts';
import { getSession } from '../store/sessions.ts';
import { addTrials, listTrials } from '../store/trials.ts';
import { factorNamed, type Pairs, pair, typedFactors } from './factor-options.ts';
import { databasePath, notice, printResult, textTable, wholeNumber, withDatabase } from './invocation.ts';

interface Options {
  session?: number;
  factor?: Pairs;
  set?: Pairs;
  repeats?: number;
  shuffle?: boolean;
  seed?: number;
  baselines?: boolean;
  centrePoints?: number;
  axial?: 'face-centred' | 'rotatable';
  csv?: boolean;
}

const PLANNING = ['factor', 'set', 'repeats', 'shuffle', 'seed', 'baselines', 'centrePoints', 'axial'] as const;

const upTo = (max: number) => (text: string) => {
  const count = wholeNumber(text);
  if (count >= 1 && count <= max) return count;
  throw new InvalidArgumentError(`It must be from 1 to ${max}.`);
};

function seedOf({ shuffle, seed }: Options): number | null {
  if (seed !== undefined || !shuffle) return seed ?? null;
  const drawn = randomInt(1, 1_000_000);
  notice(`Shuffled. --seed ${drawn} gives this order again.`);
  return drawn;
}

function trialsOf(design: DesignId, options: Options, bench: Factors, columns: readonly ColumnDraft[]): Factors[] {
  const { factor = [], centrePoints, axial, repeats = 1, baselines } = options;
  if (factor.length === 0) throw new Refusal(`Give ${DESIGNS[design].hint}, like --factor "feed_mm_min=20 40".`);
  if (centrePoints && !DESIGNS[design].usualCentrePoints)
    throw new Refusal('--centre-points works only with box-behnken or central-composite.');
  if (axial && design !== 'central-composite') throw new Refusal('--axial works only with central-composite.');
  const levels = factor.map(([name, text]) => {
    const found = factorNamed(name, columns);
    const values = parseLevels(found, text);
    if (values.length === 0) throw new Refusal(`--factor ${name} has no levels.`);
    return [found.key, values] as const;
  });
  const twice = levels.find(([key], index) => levels.findIndex(([other]) => other === key) < index);
  if (twice) throw new Refusal(`--factor ${twice[0]} is given twice.`);
  const notes: string[] = [];
  const base = { ...bench, ...typedFactors(options.set, columns) };
  const once = designTrials(
    design,
    Object.fromEntries(levels),
    base,
    { centrePoints, isRotatable: axial === 'rotatable' },
    notes,
  );
  const trials = inRunOrder(once, { hasBaselines: baselines, times: repeats, shuffleSeed: seedOf(options) });
  for (const note of notes) notice(note);
  return trials;
}

type Listed = { trial: number; conditions: Factors } & Partial<Pick<Trial, 'status' | 'runId'>>;

function print(command: Command, trials: readonly Listed[], columns: readonly ColumnDraft[]): void {
  const keys = factorKeysOf(trials.map(({ conditions }) => conditions));
  const heading = (key: string) => (isQuantityKey(key) ? key : factorHeading(factorOf(key, columns)));
  const isQueue = trials.some(({ status }) => status) && !command.opts<Options>().csv;
  const rows = [
    ['trial', ...keys.map(heading), ...(isQueue ? ['status', 'run'] : [])],
    ...trials.map(({ trial, conditions, status = '', runId }) => [
      trial,
      ...keys.map((key) => conditions[key] ?? ''),
      ...(isQueue ? [status, runId ?? ''] : []),
    ]),
  ];
  const text = () => (trials.length > 0 ? textTable(rows) : 'The session has no trials yet.');
  printResult(command, trials, command.opts<Options>().csv ? () => csvLines(rows).trimEnd() : text);
}

function planSession(
  db: Database,
  sessionId: number,
  design: DesignId | undefined,
  options: Options,
  command: Command,
): void {
  const [session, columns] = [getSession(db, sessionId), listColumns(db)];
  if (design) {
    const trials = trialsOf(design, options, plannedFactors(session, columns), columns);
    addTrials(db, sessionId, trials);
    notice(`Added ${counted(trials.length, 'trial')} to “${session.name}”.`);
  }
  const queue = listTrials(db, sessionId).map((trial, index) => ({
    trial: index + 1,
    conditions: factorsOf(trial),
    status: trial.status,
    runId: trial.runId,
  }));
  print(command, queue, columns);
}

async function runPlan(design: DesignId | undefined, options: Options, command: Command): Promise<void> {
  const { session, factor = [], set = [] } = options;
  if (!design && (session === undefined || PLANNING.some((name) => options[name] !== undefined))) {
    throw new Refusal(`Name a design: ${DESIGN_IDS.join(', ')}. --session alone lists a session’s trials.`);
  }
  if (session !== undefined) return withDatabase(command, (db) => planSession(db, session, design, options, command));
  // Printing a design makes no database, and reads one only for the lab's own factors.
  const hasOwn = [...factor, ...set].some(([name]) => !isQuantityKey(name));
  const columns = hasOwn && existsSync(databasePath(command)) ? await withDatabase(command, listColumns) : [];
  const trials = design ? trialsOf(design, options, {}, columns) : [];
  print(
    command,
    trials.map((conditions, index) => ({ trial: index + 1, conditions })),
    columns,
  );
}

export function addPlanCommand(program: Command): void {
  program
    .command('plan')
    .description('print a design of trials, add it to a session, or list a session’s trials')
    .addArgument(new Argument('[design]', 'single is one factor at a time').choices(DESIGN_IDS))
    .option('--session <id>', 'add the trials to this session, and list its queue', wholeNumber)
    .option('--factor <name=levels>', 'a factor and its levels, like "feed_mm_min=20 35 50"; repeatable', pair)
    .option('--set <name=value>', 'a condition of every trial, like depth_mm=0.2; repeatable', pair)
    .option('--baselines', 'add each trial’s partner at amplitude 0')
    .option('--repeats <times>', 'run the whole plan this many times', upTo(MAX_REPEATS))
    .option('--shuffle', 'in a random order')
    .option('--seed <number>', 'shuffle, in the same order each time', wholeNumber)
    .option(
      '--centre-points <count>',
      'of box-behnken (default: 3) or central-composite (default: 6)',
      upTo(MAX_CENTRE_POINTS),
    )
    .addOption(
      new Option('--axial <place>', 'of central-composite (default: face-centred)').choices([
        'face-centred',
        'rotatable',
      ]),
    )
    .option('--csv', 'print the trials as a table that can be filled in and imported')
    .action(runPlan);
}
