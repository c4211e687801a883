/** A power law's scale without vibration may rest on a single condition, which then nothing can test. */
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import { actsOn, type Coefficient, dependsOn } from '../models/model.ts';
import { repeatGroups } from '../quantities/levels.ts';
import type { Fit } from './fit.ts';
import { inputsIn } from './points.ts';
import { namesOf } from './wording.ts';

/** Whether some coefficient acts on this group of points and on no other. */
export function isOnlyConditionOfCoefficient({ objective: { model, points } }: Fit, group: readonly number[]): boolean {
  const isOwn = (coefficient: Coefficient) =>
    points.every(({ inputs }, i) => !actsOn(coefficient, inputs) || group.includes(i));
  return model.coefficients.some((coefficient) => coefficient.actsOn && isOwn(coefficient));
}

export function loneConditionRemarks(fit: Fit, used: readonly ScreenedObservation[]): Remark[] {
  const { model, points } = fit.objective;
  if (!model.coefficients.some((coefficient) => coefficient.actsOn)) return [];
  const groups = repeatGroups(inputsIn(points), model.inputs);
  const lone = groups.length > 1 ? groups.filter((group) => isOnlyConditionOfCoefficient(fit, group)) : [];
  return lone.map((group): Remark => {
    const members = used.filter(({ id }) => group.some((i) => points[i]?.observationId === id));
    const isVibrated = members.some(({ inputs }) => model.inputs.every((key) => dependsOn(model, key, inputs)));
    const kind = isVibrated ? 'with vibration' : 'without vibration';
    const names = namesOf(members.map(({ label }) => label));
    const observationIds = members.map(({ id }) => id);
    if (members.length > 1) {
      const text = `The scale ${kind} comes from one condition (${names}), so leave-one-out cannot test it.`;
      return { kind: 'loose', text, observationIds };
    }
    return {
      kind: 'influence',
      text: `The scale ${kind} comes from ${names} alone, so it cannot be tested. Repeat that trial.`,
      doubt: `The scale ${kind} comes from one observation.`,
      observationIds,
    };
  });
}
