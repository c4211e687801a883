import { useMemo } from 'react';
import { withCorrectionFactors, withoutCorrection } from '../../src-shared/calibration/model-spec.ts';
import type { FitSelection } from '../../src-shared/contract/calibration.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import { fitOptions } from '../../src-shared/contract/fit.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { requestOf } from './selection.ts';

function correctionOf(named: ModelSpec, session: Session, selection: FitSelection, stored: readonly Observation[]) {
  if (named.correction?.length !== 0) return named.correction;
  // As in the fit, the session supplies the inputs that an observation lacks.
  const supplied = pick(inputsOf(session), resolveModel(withoutCorrection(named)).inputs);
  const observations = stored.map((each) => ({ ...each, inputs: { ...supplied, ...each.inputs } }));
  const options = fitOptions.parse(requestOf(session.id, selection, stored));
  return withCorrectionFactors(named, observations, options, session.simulated).correction;
}

/** The model to fit. A correction that names no factors follows those that vary, as observations come and go. */
export function useFittedSpec(
  named: ModelSpec,
  session: Session,
  selection: FitSelection,
  observations: readonly Observation[] | undefined,
): ModelSpec {
  // As text, so that the same factors give the same spec.
  const factors = useMemo(
    () => correctionOf(named, session, selection, observations ?? [])?.join('\n'),
    [named, session, selection, observations],
  );
  return useMemo(() => (factors ? { ...named, correction: factors.split('\n') } : named), [named, factors]);
}
