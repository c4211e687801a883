import type { ColumnChoice, Table, TableColumn } from '../../src-shared/contract/imports.ts';
import { QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { unitFactor, unitsLike } from '../../src-shared/quantities/units.ts';

const isForce = (key: string | null) => key !== null && quantityOf(key).owner === 'force';

/** The choices once a column holds `key`. The column that held it before gives it up, unless both are repeats of a force. */
export function withChoice(table: Table, choices: readonly ColumnChoice[], choice: ColumnChoice): ColumnChoice[] {
  const { column, key } = choice;
  const { unit: written, key: oldKey, repeatOf } = table.columns[Number(column)] ?? {};
  const ownUnit = key === null ? undefined : quantityOf(key).unit;
  const fits = written && ownUnit && unitFactor(written, ownUnit) !== undefined;
  // Columns that were recognised as a force stay so when one of their repeats is changed.
  const force = [repeatOf ?? oldKey ?? null, key].filter(isForce);
  const repeats = table.columns.flatMap((other, index) => {
    const held = other.repeatOf ?? other.key;
    const hasRepeats = table.columns.some((each) => each.repeatOf === held);
    const isChosen = choices.some((each) => each.column === index);
    return hasRepeats && force.includes(held) && !isChosen ? { column: index, key: held } : [];
  });
  const kept = [...choices, ...repeats].filter((other) => other.column !== column);
  const isRival = (other: ColumnChoice) => key !== null && other.key === key && !isForce(key);
  return [
    ...kept.map((other) => (isRival(other) ? { column: other.column, key: null } : other)),
    { ...choice, unit: choice.unit ?? (fits ? written : ownUnit) },
  ];
}

/** A list of one column is the one quantity that is wanted, whatever its header says. */
export function evidentChoice(table: Table, keys: readonly string[]): ColumnChoice | undefined {
  const [key] = keys;
  const numeric = table.columns.filter(({ numeric, kind }) => numeric && kind === 'data');
  const [only] = numeric;
  if (!key || !only || keys.length > 1 || numeric.length > 1 || only.key === key) return undefined;
  return { column: table.columns.indexOf(only), key };
}

/** The units that a column may be in, and the one that it is in. An amplitude may be peak to peak. */
export function unitChoices({ key, repeatOf, unit: written, peakToPeak }: TableColumn) {
  const { unit } = quantityOf(repeatOf ?? key);
  const usual = unitsLike(unit);
  const present = usual.find((candidate) => unitFactor(written ?? unit, candidate) === 1) ?? written ?? unit;
  const units = [...new Set([...usual, present])];
  if (key !== QUANTITIES.amplitude.key)
    return { value: present, options: units.map((value) => ({ value, label: value })) };
  return {
    value: `${present} ${peakToPeak ? 'p-p' : '0-p'}`,
    options: [
      ...units.map((each) => ({ value: `${each} 0-p`, label: each })),
      ...units.map((each) => ({ value: `${each} p-p`, label: `${each} p-p` })),
    ],
  };
}
