import { type Command, Option } from 'commander';
import { type LossName, lossName, type ResidualKind, residualKind } from '../../src-shared/contract/coefficient-set.ts';
import { type FitOptions, fitOptions } from '../../src-shared/contract/fit.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { addCorrectionOptions, type CorrectionFlags } from './correction-options.ts';
import { addBoundsOption, addEquationOption } from './equation-options.ts';
import { commaList, wholeNumber } from './invocation.ts';
import { type Assignments, assignment } from './prediction-options.ts';
import { addTableOptions } from './table-input.ts';

export interface FitFlags extends CorrectionFlags {
  model?: string;
  session?: number[];
  preset?: boolean;
  response?: string;
  factors?: string[];
  hold?: string[];
  free?: string[];
  set?: Assignments;
  residuals: ResidualKind;
  loss: LossName;
  useUncorrected?: boolean;
  mergeCopies?: boolean;
  confirmUnits?: string[];
  adopt?: boolean;
  verify?: string;
  verifySession?: number[];
}

const nameList = (text: string, earlier: string[] = []): string[] => [...earlier, ...commaList(text)];

export const idList = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...commaList(text).map(wholeNumber),
];

/** What `calibrate` and `rank` share. */
export function addFitOptions(command: Command): Command {
  command
    .argument('[table]', 'a CSV or xlsx with a row for each trial')
    .option(
      '--model <id>',
      'the model, or an equation’s name (default: the session’s, else the first of `grindbench models`)',
    )
    .option('--session <ids>', 'fit these sessions; beside a table, the session supplies what the table lacks', idList)
    .option('--preset', 'take what the table lacks from the model’s paper')
    .option('--response <column>', 'the force of a power law')
    .option('--factors <columns>', 'the factors of a power law, with commas between', commaList)
    .option('--hold <names>', 'coefficients to keep as they are', nameList)
    .option('--free <names>', 'coefficients to fit that are held by default', nameList)
    .option('--set <name=value...>', 'where a fitted coefficient starts, or a held one stays', assignment)
    .addOption(new Option('--residuals <kind>', 'what is minimised').choices(residualKind.options).default('relative'))
    .addOption(
      new Option('--loss <name>', 'huber and cauchy resist outliers').choices(lossName.options).default('squared'),
    )
    .option('--use-uncorrected', 'use means that had no air to zero on')
    .option('--merge-copies', 'treat rows with the same inputs and forces as one row')
    .option(
      '--confirm-units <keys>',
      'inputs or forces whose numbers are right, however far from the model’s',
      nameList,
    );
  return addTableOptions(addBoundsOption(addEquationOption(addCorrectionOptions(command))));
}

/** `nameOf` turns a coefficient's name as typed into the model's. */
export function fitOptionsOf(flags: FitFlags, nameOf = (typed: string) => typed): FitOptions {
  const { hold = [], free = [], set = [] } = flags;
  const both = hold.find((name) => free.includes(name));
  if (both !== undefined) throw new Refusal(`${both} is named by both --hold and --free.`);
  return {
    ...fitOptions.parse({ ...flags, free: {}, set: {}, confirmedUnits: flags.confirmUnits }),
    free: Object.fromEntries([...hold, ...free].map((name) => [nameOf(name), free.includes(name)])),
    set: Object.fromEntries(set.map(([name, value]) => [nameOf(name), value])),
  };
}
