/** Forces that cannot be told from zero. With relative residuals, their noise can decide a whole fit. */
import type { ResidualKind } from '../contract/coefficient-set.ts';
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Cure, Remark } from '../contract/remark.ts';
import { capitalised } from '../quantities/format.ts';
import { formatEstimate } from '../quantities/precision.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { MAX_TO_EXCLUDE } from './diagnostics.ts';
import { nameInText, namesOf } from './wording.ts';

const MAX_STANDARD_ERRORS = 2;

/** One for each output. A force whose standard error is not known is never named. */
export function nearZeroRemarks(observations: readonly ScreenedObservation[], residuals: ResidualKind): Remark[] {
  const found = observations.flatMap(({ id, label, usable, forces, errors }) =>
    usable.flatMap((output) => {
      const [force = NaN, error = 0] = [own(forces, output), own(errors, output)];
      if (!(error > 0 && Math.abs(force) <= MAX_STANDARD_ERRORS * error)) return [];
      const size = `${formatEstimate(force, error)} ${quantityOf(output).unit}`.trim();
      return { id, output, name: `${label} (${size})` };
    }),
  );
  return [...Map.groupBy(found, ({ output }) => output)].map(([output, group]): Remark => {
    const subject = capitalised(nameInText(output));
    const finding = `${subject} is within two standard errors of zero in ${namesOf(group.map(({ name }) => name))}.`;
    const observationIds = group.map(({ id }) => id);
    if (residuals === 'absolute') {
      const text = `${finding} Its error in per cent means little. Check the channel’s role.`;
      return { kind: 'near-zero', text, observationIds };
    }
    const exclusions = observationIds.map((observationId): Cure => ({ kind: 'exclude', observationId }));
    return {
      kind: 'near-zero',
      text: `${finding} Its noise can decide the fit. Check the channel’s role, exclude ${group.length > 1 ? 'these observations' : 'this observation'}, or use absolute residuals.`,
      doubt: `${subject} may be only noise in ${group.length > 1 ? `${group.length} observations` : 'one observation'}.`,
      observationIds,
      cures: [...(group.length > MAX_TO_EXCLUDE ? [] : exclusions), { kind: 'absolute-residuals' }],
    };
  });
}
