import { FORCE_ROLES, type ForceRole } from './quantities.ts';

export const isForceRole = (role: string): role is ForceRole => FORCE_ROLES.some((force) => force === role);
