import type { Command } from 'commander';
import type { ListedEquation } from '../../src-shared/contract/equations.ts';
import { equation as equationSchema } from '../../src-shared/equations/names.ts';
import { isSameEquation, oneLine } from '../../src-shared/models/equation/equation-spec.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { ownColumnsFor, sameName } from '../../src-shared/sessions/own-columns.ts';
import { deleteEquation, findEquation, listEquations, savedEquations, saveEquation } from '../store/equations.ts';
import { listColumns } from '../store/own-columns.ts';
import { addBoundsOption, type EquationFlags, noticeDefaultStarts, typedEquation } from './equation-options.ts';
import { printResult, textTable, withDatabase } from './invocation.ts';
import { assignment } from './prediction-options.ts';

const jsonOf = ({ label, equation, isUsed }: ListedEquation) => ({ ...equation, name: label, inUse: isUsed });

function listText(listed: readonly ListedEquation[]): string {
  if (listed.length === 0) return 'There are no equations. `grindbench equations save` saves one.';
  const rows = listed.map(({ label, equation }) => [
    label,
    equation.coefficients.map(({ name, start }) => `${name}=${start}`).join(', '),
    oneLine(equation),
  ]);
  return textTable([['Name', 'Starts', 'Equation'], ...rows]);
}

export function addEquationsCommand(program: Command): void {
  const group = program.command('equations').description('list, save and delete the lab’s own equations');

  group
    .command('list', { isDefault: true })
    .description('list them; --model takes any of these names')
    .action((_options, command: Command) =>
      withDatabase(command, (db) => {
        const listed = listEquations(db);
        printResult(command, listed.map(jsonOf), () => listText(listed));
      }),
    );

  const save = group
    .command('save')
    .description('save an equation as a model')
    .argument('<name>', 'its name')
    .argument('<text>', 'such as "axial_n = c * feed_mm_min^p"; a semicolon ends a line')
    .option('--set <name=value...>', 'where a coefficient starts', assignment)
    .option(
      '--replace',
      'replace the saved one of this name; if its formula differs, its sessions and sets keep the old one',
    );
  addBoundsOption(save).action(
    (name: string, text: string, flags: EquationFlags & { replace?: boolean }, command: Command) =>
      withDatabase(command, (db) => {
        const equation = equationSchema.parse(typedEquation(name, text, flags, ownColumnsFor(listColumns(db))));
        saveEquation(
          db,
          equation,
          flags.replace ? savedEquations(db).find((each) => sameName(each.name, name)) : undefined,
        );
        noticeDefaultStarts(equation, flags);
        const listed = listEquations(db).filter((each) => isSameEquation(each.equation, equation));
        printResult(command, listed.map(jsonOf)[0], () => listText(listed));
      }),
  );

  group
    .command('delete')
    .description('delete one that no session or coefficient set has')
    .argument('<name>', 'its name')
    .action((name: string, _options, command: Command) =>
      withDatabase(command, (db) => {
        const equation = findEquation(db, name);
        if (!equation) throw new Refusal(`There is no equation “${name}”.`);
        deleteEquation(db, equation);
        printResult(command, { deleted: equation.name }, () => `Deleted “${equation.name}”.`);
      }),
    );
}
