/** The columns of a run's channels. */
import type { Channel } from '../../src-shared/contract/common.ts';
import { isQuantityKey, QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { CROSS_FORCE, TORQUE } from '../../src-shared/results/derived.ts';
import type { Column } from '../../src-shared/results/table.ts';
import { forceKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import type { ResultRun } from '../store/result-runs.ts';

type Names = Pick<Column, 'key' | 'label' | 'unit' | 'symbol'>;

const BY_ROLE: Partial<Record<Channel['role'], Names>> = {
  axial: QUANTITIES.axialForce,
  feed: QUANTITIES.feedForce,
  cross: { key: CROSS_FORCE, label: 'Cross force', symbol: 'Fy', unit: 'N' },
  torque: { key: TORQUE, label: 'Torque', symbol: 'M', unit: 'N·m' },
  displacement: { key: 'displacement_um', label: 'Displacement', unit: 'µm' },
  'peak-to-peak': { key: 'peak_to_peak_um', label: 'Peak to peak', unit: 'µm' },
};

const columnOf = ({ key, label, unit, symbol }: Names): Column => ({ key, label, unit, symbol, kind: 'channel' });

/** The column of a force that a model gives. A power law may give one under a name of the user's. */
export const forceColumn = (key: string): Column =>
  columnOf(isQuantityKey(key) ? quantityOf(key) : { key, label: key, unit: '' });

/**
 * The column of each channel's mean. A force has the key of the model's output that it measures, as in its
 * observation. A channel without a role, or whose role's key is taken, goes by its own name.
 */
export function meanColumns(channels: readonly Channel[], run: Pick<ResultRun, 'model' | 'outputRoles'>): Column[] {
  const outputs = forceKeys(modelOf(run)).map((key) => [key, roleOf(run.outputRoles, key)] as const);
  const taken = new Set(outputs.map(([key]) => key));
  const unmatched = [...outputs];
  return channels.map(({ name, unit, role }) => {
    const at = unmatched.findIndex((output) => output[1] === role);
    const [output] = at < 0 ? [] : unmatched.splice(at, 1);
    if (output) return { ...forceColumn(output[0]), unit };
    const usual = BY_ROLE[role];
    let names: Names = usual && !taken.has(usual.key) ? usual : { key: `channel:${name}:${unit}`, label: name, unit };
    for (let copy = 2; taken.has(names.key); copy++)
      names = { key: `channel:${name} ${copy}:${unit}`, label: `${name} ${copy}`, unit };
    taken.add(names.key);
    return columnOf(names);
  });
}

export const asChangeFromAir = (column: Column): Column => ({
  ...column,
  isChangeFromAir: true,
  formula: 'The mean in the steady window, less the level in air',
});

export const deviationKey = (meanKey: string): string => `${meanKey}_sd`;
export const peakKey = (meanKey: string): string => `${meanKey}_peak`;

export const detailColumns = ({ key, label, unit, isChangeFromAir }: Column): Column[] => [
  {
    key: deviationKey(key),
    label: `${label}, deviation`,
    unit,
    kind: 'channel',
    detailOf: key,
    formula: 'The standard deviation of the samples in the steady window, unfiltered and with any spikes',
  },
  {
    key: peakKey(key),
    label: `${label}, peak`,
    unit,
    kind: 'channel',
    detailOf: key,
    ...(isChangeFromAir && { isChangeFromAir }),
    formula: 'The size of the sample farthest from zero in the steady window, unfiltered and with any spikes',
  },
];
