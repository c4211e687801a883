import { useMemo } from 'react';
import { startingPowerLaw } from '../../src-shared/calibration/starting-power-law.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { isConfigurable } from '../../src-shared/models/registry.ts';
import { useSetInUse } from '../sessions/use-set-in-use.ts';

/** A power law that was chosen before there were trials follows them, unless it has a set in use as it is. */
export function useStartingSpec(named: ModelSpec, session: Session, observations: readonly Observation[] = []) {
  const inUse = useSetInUse({ ...session, model: named });
  const follows = isConfigurable(named) && !named.factors && !named.outputs && inUse === null;
  // As text, so that the same factors give the same spec.
  const text = follows ? JSON.stringify(startingPowerLaw(observations)) : undefined;
  return useMemo((): ModelSpec => (text ? JSON.parse(text) : named), [named, text]);
}
