import { defaultRole, FORCE_ROLES, type ForceRole } from './quantities.ts';

export const isForceRole = (role: string): role is ForceRole => FORCE_ROLES.some((force) => force === role);

/** A force or the torque: what a dynamometer measures, zeroes and drifts in. */
export const isLoadRole = (role: string): role is ForceRole | 'torque' => role === 'torque' || isForceRole(role);

/** The direction that measures a model's output, and so gives it its colour. */
export const roleOf = (roles: Record<string, ForceRole> | undefined, output: string): ForceRole =>
  Object.entries(roles ?? {}).find(([key]) => key === output)?.[1] ?? defaultRole(output);
