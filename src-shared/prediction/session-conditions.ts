import type { Observation } from '../contract/observation.ts';
import type { Session } from '../contract/sessions.ts';
import { centralConditions, isWithoutVibration, varies } from '../quantities/levels.ts';
import { quantityOf, type Values } from '../quantities/quantities.ts';

/**
 * The conditions that stand for a session: the middle level of each that its observations ran, with vibration if any
 * did. The Bench's settings come first only while the session is open there. Otherwise they are just the last trial's.
 */
export function sessionConditions(
  session: Pick<Session, 'conditions' | 'tool' | 'material'>,
  observations: readonly Pick<Observation, 'inputs' | 'excluded'>[],
  isOpen: boolean,
): Values {
  const all = observations.filter(({ excluded }) => !excluded).map(({ inputs }) => inputs);
  const vibrated = all.filter((inputs) => !isWithoutVibration(inputs));
  const rows = vibrated.length > 0 ? vibrated : all;
  // What the tool and the material state is taken from them, unless the trials varied it.
  const keys = [...new Set(rows.flatMap(Object.keys))].filter((key) => {
    const owner = quantityOf(key).owner;
    return (
      owner === 'condition' || varies(rows, key) || (owner !== 'force' && session[owner]?.values[key] === undefined)
    );
  });
  const observed = centralConditions(rows, keys);
  return isOpen ? { ...observed, ...session.conditions } : { ...session.conditions, ...observed };
}
