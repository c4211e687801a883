import type { Channel } from '../../src-shared/contract/common.ts';
import type { ChartChoices } from '../../src-shared/contract/recording.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { ROLE_LABELS } from '../ui/labels.ts';
import type { ExpectedForce } from './expectation.ts';

/** A panel of the Bench: one channel's numbers and its strip chart. */
export interface BenchChart extends Channel {
  label: string;
  /** Set if the session's model predicts this channel. */
  force?: ExpectedForce;
  isShown: boolean;
}

/** Only one channel has each force's role. Other channels are told apart by name. */
export const isSameChannel = (a: Pick<Channel, 'name' | 'role'>, b: Pick<Channel, 'name' | 'role'>): boolean =>
  isForceRole(a.role) ? a.role === b.role : a.name === b.name;

/** The model's forces, which are shown unless switched off, and then every other channel, which is shown on request. */
export function benchCharts(
  forces: readonly ExpectedForce[],
  channels: readonly Channel[],
  choices: ChartChoices,
): BenchChart[] {
  const choiceOf = (name: string) => choices.find((choice) => choice.name === name)?.isShown;
  const predicted = forces.map((force) => {
    const { label } = quantityOf(force.key);
    const name = channels.find(({ role }) => role === force.role)?.name ?? label;
    return { name, label, role: force.role, unit: 'N', force, isShown: choiceOf(name) ?? true };
  });
  const others = channels
    .filter(({ role }) => !forces.some((force) => force.role === role))
    .map(({ name, role, unit }) => {
      const label = isForceRole(role) ? ROLE_LABELS[role] : name;
      return { name, label, role, unit, isShown: choiceOf(name) ?? false };
    });
  const charts: BenchChart[] = [...predicted, ...others];
  // The chosen channels may belong to an instrument that has been removed.
  return charts.some(({ isShown }) => isShown) ? charts : charts.map((each) => ({ ...each, isShown: 'force' in each }));
}
