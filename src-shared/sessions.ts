import type { Session } from './contract/sessions.ts';
import type { Model } from './models/model.ts';
import { defaultRole, quantityOf } from './quantities.ts';

/** A sentence if runs from these instruments may not go into this session. */
export function simulationMismatch(
  session: Pick<Session, 'simulated'>,
  instrumentsSimulated: boolean,
): string | undefined {
  if (session.simulated === instrumentsSimulated) return undefined;
  return session.simulated
    ? 'This session holds simulated runs, and the instruments are real. Open a new session for them.'
    : 'The instruments are simulated, and this session is for real runs. Open a new session, or change them in Setup.';
}

/** Keys of what the operator sets for a trial: the model's conditions, and the tool's values that its plans vary. */
export function conditionKeys(model: Model): string[] {
  const conditions = model.inputs.filter((key) => quantityOf(key).owner === 'condition');
  return [...new Set([...model.factors.map(({ key }) => key), ...conditions])];
}

/** What a session takes from its model: the paper's conditions, and each force from its usual direction. */
export function modelDefaults(model: Model): Pick<Session, 'conditions' | 'outputRoles'> {
  const conditions = Object.entries(model.presets.conditions).filter(([key]) => quantityOf(key).owner === 'condition');
  return {
    conditions: Object.fromEntries(conditions),
    outputRoles: Object.fromEntries(model.outputs.map((key) => [key, defaultRole(key)])),
  };
}
