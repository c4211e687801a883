import { type ChannelRole, channelRole } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { defaultRole, type ForceRole } from '../../src-shared/quantities.ts';

export const ROLE_LABELS: Record<ChannelRole, string> = {
  axial: 'Axial force',
  feed: 'Feed force',
  cross: 'Cross force',
  displacement: 'Displacement',
  'peak-to-peak': 'Peak to peak',
  other: 'Other',
};

export const ROLE_OPTIONS = channelRole.options.map((value) => ({ value, label: ROLE_LABELS[value] }));

/** The direction that measures a model's output, and so gives it its colour. */
export const roleOf = (roles: Session['outputRoles'] | undefined, output: string): ForceRole =>
  Object.entries(roles ?? {}).find(([key]) => key === output)?.[1] ?? defaultRole(output);
