/** `NAME=VALUE` on the command line, where the name is a quantity's key or one of the lab's own factors. */
import { InvalidArgumentError } from 'commander';
import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import { parseLevels } from '../../src-shared/plans/typed-levels.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { isQuantityKey, limitProblem, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { readOption, readQuantityOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, type Factor, type Factors, factorOf } from '../../src-shared/sessions/own-columns.ts';

/** As typed. They can be read only once the lab's columns are known. */
export type Pairs = readonly (readonly [name: string, text: string])[];

export function pair(text: string, earlier: Pairs = []): Pairs {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name?.trim() || value === undefined) throw new InvalidArgumentError('It must be like feed_mm_min=35.');
  return [...earlier, [name.trim(), value.trim()]];
}

export function factorNamed(name: string, columns: readonly ColumnDraft[]): Factor {
  const key = name.toLowerCase();
  if (isQuantityKey(key) && quantityOf(key).owner !== 'force') return factorOf(key, columns);
  const column = columnNamed(columns, name);
  if (column?.kind === 'factor') return factorOf(column.name, columns);
  throw new Refusal(
    `“${name}” is neither a condition’s key, like feed_mm_min, nor one of the lab’s own factors. “grindbench columns add” makes one.`,
  );
}

/** One value of a factor or a measurement. */
export function typedValue(factor: Factor, text: string): Level {
  if (factor.levels) {
    const [level, another] = parseLevels(factor, text);
    if (level === undefined || another !== undefined)
      throw new Refusal(`${factor.label} takes one of ${factor.levels.join(', ')}.`);
    return level;
  }
  const { value, problem } = isQuantityKey(factor.key)
    ? readQuantityOption(text, factor.key)
    : readOption(text, factor.unit);
  if (value === undefined) throw new Refusal(`${factor.label}: ${problem}`);
  const beyond = limitProblem(factor.key, value);
  if (beyond) throw new Refusal(beyond);
  return value;
}

export function typedFactors(pairs: Pairs | undefined, columns: readonly ColumnDraft[]): Factors {
  return Object.fromEntries(
    (pairs ?? []).map(([name, text]) => {
      const factor = factorNamed(name, columns);
      return [factor.key, typedValue(factor, text)];
    }),
  );
}
