import type { Session } from '../../src-shared/contract/sessions.ts';

/** For a select, where no badge can mark a simulated session. */
export const sessionOptions = (sessions: readonly Session[]) =>
  sessions.map(({ id, name, simulated }) => ({ value: id, label: simulated ? `${name} (simulated)` : name }));
