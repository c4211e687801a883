/** The conditions of some observations as columns. */

import type { Observation } from '../../src-shared/contract/observation.ts';
import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { isMeasured, type Level } from '../../src-shared/quantities/levels.ts';
import { isQuantityKey, QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { own } from '../../src-shared/quantities/values.ts';
import { setValues } from '../../src-shared/results/set-values.ts';
import { type Column, valueIn } from '../../src-shared/results/table.ts';
import type { ResultRun } from '../store/result-runs.ts';

interface Item {
  readonly id: number;
  readonly name: string;
}

/** An observation with what it came from. */
export interface Source {
  readonly observation: Observation;
  /** Undefined for a row of an imported table. */
  readonly run: ResultRun | undefined;
  readonly session: Item | undefined;
  readonly tool: Item | null;
  readonly material: Item | null;
}

/** A column, with a value for each source. */
export interface Filled {
  readonly column: Column;
  readonly values: readonly (Level | undefined)[];
}

export const varies = (values: readonly (Level | undefined)[]): boolean => values.some((value) => value !== values[0]);

function factorColumn(key: string): Column {
  const { label, unit, symbol } = quantityOf(key);
  return { key, label, unit, kind: 'factor', ...(isQuantityKey(key) && { symbol }) };
}

const ITEM_COLUMNS = {
  session: { key: 'session', label: 'Session', unit: '', kind: 'note' },
  tool: { key: 'tool', label: 'Tool', unit: '', kind: 'factor' },
  material: { key: 'material', label: 'Material', unit: '', kind: 'factor' },
} as const satisfies Record<string, Column>;

/** Under the names that they have in the library now. Two of one name are told apart by their ids. */
export function itemColumn(
  kind: keyof typeof ITEM_COLUMNS,
  sources: readonly Source[],
  library: readonly Item[] = [],
): Filled {
  const names = new Map(sources.flatMap(({ [kind]: item }) => (item ? [[item.id, item.name] as const] : [])));
  for (const { id, name } of library) if (names.has(id)) names.set(id, name);
  const all = [...names.values()];
  const shown = new Map(
    [...names].map(([id, name]) => [id, all.indexOf(name) === all.lastIndexOf(name) ? name : `${name} #${id}`]),
  );
  return {
    column: ITEM_COLUMNS[kind],
    values: sources.map(({ [kind]: item }) => (item ? shown.get(item.id) : undefined)),
  };
}

/** The level that was set, and beside it the value found, where any was measured or differs. */
function setAndMeasured(key: string, sources: readonly Source[]): Filled[] {
  const settings = sources.map(({ observation, run }) => {
    const value = own(observation.inputs, key);
    const byLaser = key === QUANTITIES.amplitude.key ? run?.measured?.amplitudeUm : run?.measured?.frequencyHz;
    return {
      value,
      planned: observation.setValues[key] ?? run?.planned?.[key],
      isMeasured: value !== undefined && value === byLaser,
    };
  });
  const levels = setValues(key, settings);
  const factor = factorColumn(key);
  const found = settings.map(({ value, isMeasured }, row) => (isMeasured || value !== levels[row] ? value : undefined));
  const measured: Column = {
    key: `measured_${key}`,
    label: `Measured ${factor.label.toLowerCase()}`,
    unit: factor.unit,
    kind: 'channel',
    formula: 'As found before the cut, with the tool in air',
  };
  return [
    { column: factor, values: levels },
    { column: measured, values: found },
  ];
}

/** A tool's diameter says nothing that its name does not, unless one tool was used with several. */
function variesWithinItem(kind: 'tool' | 'material', key: string, sources: readonly Source[]): boolean {
  const groups = Map.groupBy(sources, (source) => source[kind]?.id);
  return [...groups.values()].some((group) => varies(group.map(({ observation }) => own(observation.inputs, key))));
}

/** Every condition but the lab's own, whether it varies or not, and the measured amplitude and frequency. */
export function conditionColumns(
  sources: readonly Source[],
  library: readonly Item[],
  ownNames: readonly string[],
): Filled[] {
  const present = new Set<string>();
  for (const { observation } of sources) for (const key of Object.keys(observation.inputs)) present.add(key);
  const known = Object.values(QUANTITIES).flatMap(({ key }) => (present.has(key) ? key : []));
  const conditions = [...new Set([...known, ...present])].flatMap((key) => {
    const { owner } = quantityOf(key);
    if (ownNames.includes(key)) return [];
    if ((owner === 'tool' || owner === 'material') && !variesWithinItem(owner, key, sources)) return [];
    if (isMeasured(key)) return setAndMeasured(key, sources);
    return { column: factorColumn(key), values: sources.map(({ observation }) => own(observation.inputs, key)) };
  });
  return [itemColumn('tool', sources, library), itemColumn('material', sources, library), ...conditions];
}

/** A lab may call its column `tool`, which is a key already. */
export function ownColumn(
  { id, name, kind, unit, levels }: OwnColumn,
  sources: readonly Source[],
  taken: readonly string[],
): Filled {
  const field = kind === 'measurement' ? 'measurements' : levels ? 'levels' : 'inputs';
  return {
    column: {
      key: taken.includes(name) ? `own:${name}` : name,
      label: name,
      unit,
      kind,
      ownId: id,
      ...(levels && { order: levels }),
    },
    values: sources.map(({ observation }) => valueIn({ values: observation[field] }, name)),
  };
}
