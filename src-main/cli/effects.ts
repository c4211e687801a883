import { type Command, Option } from 'commander';
import { readOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type BestSetting, bestSetting, type Limit } from '../../src-shared/results/best-setting.ts';
import { defaultEffectsRequest } from '../../src-shared/results/default-request.ts';
import { type Effects, type EffectsRequest, effects } from '../../src-shared/results/effects.ts';
import { GOALS, type Goal } from '../../src-shared/results/main-effects.ts';
import { bestTable, effectsTables } from '../../src-shared/results/printed.ts';
import { columnOf } from '../../src-shared/results/settings.ts';
import type { Column, ResultTable } from '../../src-shared/results/table.ts';
import { TERM_CHOICES, type Terms, termName } from '../../src-shared/results/terms.ts';
import { findResultColumn } from '../results/find-column.ts';
import { commaList, notice, printResult } from './invocation.ts';
import {
  addAnalysisOptions,
  type ColumnValue,
  columnValue,
  readAnalyzed,
  reportFactors,
  tablesText,
} from './results-analysis.ts';

interface Flags {
  factors?: string[];
  terms?: Terms;
  goal?: Goal;
  baselines?: 'include' | 'exclude';
  signalToNoise?: boolean;
  best?: boolean;
  target?: string;
  min?: ColumnValue[];
  max?: ColumnValue[];
}

function numberFor({ unit }: Column, option: string, text: string): number {
  const { value, problem } = readOption(text, unit);
  if (value === undefined) throw new Refusal(`${option}: ${problem}`);
  return value;
}

const limitsOf = (table: ResultTable, flags: Flags): Limit[] =>
  (['min', 'max'] as const).flatMap((end) =>
    (flags[end] ?? []).map(({ column, value }) => {
      const response = findResultColumn(table, column);
      return { response: response.key, [end]: numberFor(response, `--${end}`, value) };
    }),
  );

function requestOf(table: ResultTable, response: string, flags: Flags): EffectsRequest {
  if (!flags.factors && columnOf(table, response).kind === 'factor') {
    throw new Refusal('The response itself looks like a factor. Name the factors with --factors.');
  }
  const chosen = flags.factors
    ? { factors: flags.factors.map((name) => findResultColumn(table, name).key), terms: 'main' as const }
    : defaultEffectsRequest(table, response);
  if (!chosen) throw new Refusal('No column looks like a factor that varies. Name the factors with --factors.');
  return {
    response,
    factors: chosen.factors,
    terms: flags.terms ?? chosen.terms,
    goal: flags.goal ?? (flags.target === undefined ? 'smaller' : 'nominal'),
    withBaselines: flags.baselines && flags.baselines === 'include',
    fitsSignalToNoise: flags.signalToNoise,
  };
}

/** A script finds its terms under the names that it gave. */
function withTypedNames(table: ResultTable, keys: readonly string[], names: readonly string[] = []): ResultTable {
  const renamed = (column: Column) => ({ ...column, label: names[keys.indexOf(column.key)] ?? column.label });
  return { ...table, columns: table.columns.map(renamed) };
}

function jsonOf(result: Effects, best: BestSetting | undefined) {
  const { anova, r2, adjustedR2, predictedR2, s, regression, total, lackOfFit, pureError, model } = result;
  const { response, terms, goal, mainEffects, equations, baselinesLeftOut, notes, simulated } = result;
  return {
    response: response.key,
    terms,
    goal,
    sumsOfSquares: 'type III',
    anova,
    r2,
    adjustedR2,
    predictedR2,
    s,
    model: regression,
    total,
    lackOfFit,
    pureError,
    aliased: model.aliased.map((alias) => ({ term: termName(alias.term), with: alias.with.map(termName) })),
    mainEffects,
    equations,
    baselinesLeftOut,
    notes,
    simulated,
    best: best && {
      conditions: best.conditions,
      held: best.held,
      predictions: best.predictions.map((prediction) => ({ ...prediction, response: prediction.response.key })),
      wasTried: best.wasTried,
      notes: best.notes,
    },
  };
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { table: read, response } = await readAnalyzed(path, command);
  const request = requestOf(read, response.key, flags);
  const limits = limitsOf(read, flags);
  const target = flags.target === undefined ? undefined : numberFor(response, '--target', flags.target);
  if (target !== undefined && request.goal !== 'nominal') throw new Refusal('--target works only with --goal nominal.');
  const table = withTypedNames(read, request.factors, flags.factors);

  const result = effects(table, request);
  const wantsBest = flags.best || limits.length > 0 || target !== undefined;
  const best = wantsBest ? bestSetting(table, { ...request, target, limits }) : undefined;
  if (!flags.factors) reportFactors(table, result.factors, response);
  for (const note of [...result.notes, ...(best?.notes ?? [])]) notice(note);
  if (result.baselinesLeftOut > 0 && !flags.baselines) notice('Add --baselines include to analyse the baselines too.');
  const tables = [...effectsTables(result), ...(best ? [bestTable(best)] : [])];
  printResult(command, jsonOf(result, best), () => tablesText(tables));
}

const limit = (text: string, earlier: ColumnValue[] = []) => [...earlier, columnValue(text)];

export function addEffectsCommand(program: Command): void {
  const command = program.command('effects').description('analyse what each factor does to a response');
  addAnalysisOptions(command)
    .option('--factors <columns>', 'such as speed,feed,depth (default: every factor that varies)', commaList)
    .addOption(
      new Option('--terms <kind>', 'the terms to fit; the first two take factors as levels').choices(TERM_CHOICES),
    )
    .addOption(new Option('--goal <goal>', 'which response is better (default: smaller)').choices(GOALS))
    .addOption(new Option('--baselines <use>', 'whether rows at amplitude 0 take part').choices(['include', 'exclude']))
    .option('--signal-to-noise', 'fit the signal-to-noise ratio instead of the response')
    .option('--best', 'also find the best setting inside the tried region')
    .option('--target <value>', 'the best setting comes nearest to this value')
    .option('--max <column=value>', 'an upper limit for the best setting; repeatable', limit)
    .option('--min <column=value>', 'a lower limit for the best setting; repeatable', limit)
    .action(run);
}
