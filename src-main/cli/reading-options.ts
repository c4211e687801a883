import { type Command, InvalidArgumentError } from 'commander';
import { type ReadingOptions, TIME_UNITS } from '../../src-shared/contract/imports.ts';
import { unitFactor } from '../../src-shared/quantities/units.ts';
import { sampleRate } from './invocation.ts';

function decimalMark(text: string): ReadingOptions['decimal'] {
  if (text === '.' || text === 'point') return '.';
  if (text === ',' || text === 'comma') return ',';
  throw new InvalidArgumentError('It must be point or comma.');
}

function timeUnit(text: string): ReadingOptions['timeUnit'] {
  const unit = TIME_UNITS.find((candidate) => unitFactor(text, candidate) === 1);
  if (!unit) throw new InvalidArgumentError('It must be s, ms, us, ns or min.');
  return unit;
}

export const addFileOptions = (command: Command): Command =>
  command
    .option('--decimal <mark>', 'point or comma, where a number such as 1,234 is ambiguous', decimalMark)
    .option('--encoding <name>', 'such as Windows-1252 or GBK (default: as the file shows)')
    .option('--sheet <name>', 'the sheet of a workbook (default: the first with numbers)');

/** For a command that reads a recording. */
export const addRecordingOptions = (command: Command): Command =>
  addFileOptions(command)
    .option('--rate <hz>', 'the sample rate, where the file gives none or a wrong one', sampleRate)
    .option('--time-unit <unit>', 's, ms, us, ns or min, where the time column has no unit', timeUnit);

export function readingOptionsOf(command: Command): ReadingOptions {
  const { rate, decimal, encoding, sheet, timeUnit } = command.opts();
  return { rateHz: rate, decimal, encoding, sheet, timeUnit };
}
