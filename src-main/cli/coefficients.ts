import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import { formatPercent, formatTime } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { requireScope } from '../../src-shared/sessions/sessions.ts';
import { adoptPublished } from '../calibration/published-sets.ts';
import { importSet, setFileText } from '../calibration/set-file.ts';
import { adoptedSet, adoptSet, getSet, listSets } from '../store/coefficient-sets.ts';
import type { Database } from '../store/database.ts';
import { getLibraryItem } from '../store/library.ts';
import { getSession } from '../store/sessions.ts';
import { notice, printResult, textTable, wholeNumber, withDatabase } from './invocation.ts';

const summaryOf = (db: Database, set: CoefficientSet) => ({
  id: set.id,
  name: set.name,
  model: set.model.id,
  ...(set.model.equation && { equation: set.model.equation }),
  ...(set.model.correction && { correction: set.model.correction }),
  tool: getLibraryItem(db, set.toolId).name,
  material: getLibraryItem(db, set.materialId).name,
  simulated: set.simulated,
  inUse: adoptedSet(db, set)?.id === set.id,
  createdAt: set.createdAt,
  values: set.values,
  grade: set.evidence?.grade ?? null,
  mape: set.evidence?.mape ?? null,
  looMape: set.evidence?.looMape ?? null,
});

function listText(sets: readonly ReturnType<typeof summaryOf>[]): string {
  if (sets.length === 0) return 'There are no coefficient sets. `grindbench calibrate --adopt` makes one.';
  return textTable([
    ['Id', 'Name', 'Model', 'Tool', 'Material', 'Made', 'Leave-one-out', ''],
    ...sets.map((set) => [
      set.id,
      set.name,
      `${set.equation?.name ?? set.model}${set.correction ? ' with a correction' : ''}`,
      set.tool,
      set.material,
      formatTime(set.createdAt),
      formatPercent(set.looMape),
      [set.inUse && 'in use', set.simulated && 'simulated'].filter(Boolean).join(', '),
    ]),
  ]);
}

function printSet(command: Command, db: Database, set: CoefficientSet): void {
  const summary = summaryOf(db, set);
  printResult(command, summary, () => listText([summary]));
}

export function addCoefficientsCommand(program: Command): void {
  const group = program.command('coefficients').description('list, adopt, export and import coefficient sets');

  group
    .command('list', { isDefault: true })
    .description('list the sets, newest first')
    .option('--session <id>', 'only those of its model, tool and material', wholeNumber)
    .action(({ session }: { session?: number }, command: Command) =>
      withDatabase(command, (db) => {
        const sets = listSets(db, session === undefined ? undefined : getSession(db, session)).map((set) =>
          summaryOf(db, set),
        );
        printResult(command, sets, () => listText(sets));
      }),
    );

  group
    .command('adopt')
    .description('put a set in use for its model, tool and material')
    .argument('<id>', 'the set', wholeNumber)
    .action((id: number, _options, command: Command) =>
      withDatabase(command, (db) => {
        adoptSet(db, id);
        printSet(command, db, getSet(db, id));
      }),
    );

  group
    .command('reset')
    .description('go back to the published coefficients; the sets are kept')
    .requiredOption('--session <id>', 'for its model, tool and material', wholeNumber)
    .option('--to <name>', 'another published set, such as "as printed"')
    .action(({ session, to }: { session: number; to?: string }, command: Command) =>
      withDatabase(command, (db) => {
        const scope = requireScope(getSession(db, session));
        adoptPublished(db, scope, to);
        const set = adoptedSet(db, scope);
        if (set) printSet(command, db, set);
        else printResult(command, null, () => 'The published coefficients are in use.');
      }),
    );

  group
    .command('export')
    .description('write a set as JSON, with its observations, covariance and range')
    .argument('<id>', 'the set', wholeNumber)
    .option('-o, --output <file>', 'a new file (default: standard output)')
    .action(async (id: number, { output }: { output?: string }, command: Command) => {
      const text = await withDatabase(command, (db) => setFileText(db, getSet(db, id)));
      if (output === undefined) return void process.stdout.write(text);
      await writeFile(output, text, { flag: 'wx' }).catch((error: NodeJS.ErrnoException) => {
        throw error.code === 'EEXIST' ? new Refusal(`${output} exists already. Choose another name.`) : error;
      });
      printResult(command, { file: output }, () => output);
    });

  group
    .command('import')
    .description('read a set that was exported')
    .argument('<file>', 'its JSON')
    .option('--session <id>', 'for its tool and material (default: those in the file)', wholeNumber)
    .option('--adopt', 'put it in use')
    .action((path: string, { session, adopt }: { session?: number; adopt?: boolean }, command: Command) =>
      withDatabase(command, async (db) => {
        const { set, notices } = await importSet(
          db,
          { path },
          session === undefined ? undefined : requireScope(getSession(db, session)),
        );
        for (const text of notices) notice(text);
        if (adopt) adoptSet(db, set.id);
        printSet(command, db, set);
      }),
    );
}
