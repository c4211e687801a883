import type { Command } from 'commander';
import { listOf } from '../../src-shared/quantities/format.ts';
import { readOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Baseline, baselineWithoutVibration, compare, NO_VIBRATION } from '../../src-shared/results/compare.ts';
import { comparisonTables } from '../../src-shared/results/printed.ts';
import { AMPLITUDE, levelsOf, levelText, tidyLevel } from '../../src-shared/results/settings.ts';
import type { ResultTable } from '../../src-shared/results/table.ts';
import { sameName } from '../../src-shared/sessions/own-columns.ts';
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

const MAX_LISTED_LEVELS = 20;

interface Flags {
  baseline?: ColumnValue;
  factors?: string[];
}

function baselineOf(table: ResultTable, typed: ColumnValue | undefined): Baseline {
  if (!typed) {
    const found = baselineWithoutVibration(table);
    if (found) return found;
    const columns = [...table.columns, ...(table.constants ?? []).map(({ column }) => column)];
    if (columns.some(({ key }) => key === AMPLITUDE)) return NO_VIBRATION;
    throw new Refusal(
      'No column shows which cuts had no vibration. Say which rows are the baseline, as in --baseline Coolant=dry.',
    );
  }
  const column = findResultColumn(table, typed.column);
  const levels = levelsOf(
    table.rows.map(({ values }) => values),
    column.key,
  );
  const { value } = readOption(typed.value, column.unit);
  const level = levels.find((each) =>
    typeof each === 'string' ? sameName(each, typed.value) : value !== undefined && each === tidyLevel(value),
  );
  if (level !== undefined) return { factor: column.key, level };
  const known = listOf(levels.slice(0, MAX_LISTED_LEVELS).map((each) => levelText(column, each)));
  throw new Refusal(`No row has ${column.label} “${typed.value}”. Its levels include ${known}.`);
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { table, response } = await readAnalyzed(path, command);
  const comparison = compare(table, {
    response: response.key,
    baseline: baselineOf(table, flags.baseline),
    factors: flags.factors && [...new Set(flags.factors.map((name) => findResultColumn(table, name).key))],
  });
  const { baseline, pairs, unpaired, notes, simulated } = comparison;
  for (const note of notes) notice(note);
  if (path !== undefined && !flags.factors) reportFactors(table, comparison.factors, response);
  const json = { response: response.key, unit: response.unit, against: baseline, pairs, unpaired, notes, simulated };
  printResult(command, json, () => tablesText(comparisonTables(comparison)));
}

export function addCompareCommand(program: Command): void {
  const command = program.command('compare').description('give the reduction against grinding without vibration');
  addAnalysisOptions(command)
    .option('--baseline <column=level>', 'compare against this level instead of amplitude 0', columnValue)
    .option('--factors <columns>', 'the columns in which a pair must agree (default: every factor)', commaList)
    .action(run);
}
