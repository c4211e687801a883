import { predictionBand } from '../../src-shared/calibration/band.ts';
import { coefficientHeading } from '../../src-shared/calibration/coefficient-words.ts';
import { meanError, pointsOf, predictions } from '../../src-shared/calibration/points.ts';
import { coefficientsIn } from '../../src-shared/models/model.ts';
import { forcesOf } from '../../src-shared/prediction/forecast.ts';
import { lowerLabel, NO_VALUE } from '../../src-shared/quantities/format.ts';
import {
  formatEstimate,
  formatInterval,
  formatRelativeError,
  formatWithin,
} from '../../src-shared/quantities/precision.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import type { SetEntry } from './set-entries.ts';
import type { Calibrating } from './use-calibration.ts';

/** The rows of the comparison, each with what it shows for a set. */
export function comparedRows({
  model,
  session,
  outcome,
  inUse,
}: Calibrating): { label: string; of(entry: SetEntry): string }[] {
  const inputs = inputsOf(session);
  const points = pointsOf(outcome?.observations.filter(({ use }) => use !== 'unused') ?? []);
  const forceText = (entry: SetEntry, output: string) => {
    const prediction = forcesOf({ model, set: entry })(inputs);
    if (!prediction.ok) return NO_VALUE;
    const band = predictionBand(model, entry, inputs)?.[output];
    const force = Number(prediction.forces[output]);
    return `${formatWithin(force, band)} N${band ? `\n(${formatInterval(force, band)})` : ''}`;
  };
  return [
    ...(outcome?.calibration
      ? coefficientsIn(model, { ...outcome.calibration.values, ...inUse?.values })
      : model.coefficients
    ).map(({ name }) => ({
      label: coefficientHeading(model, name),
      of: ({ values, evidence }: SetEntry) =>
        formatEstimate(Number(values[name]), evidence?.coefficients.find((estimate) => estimate.name === name)?.stderr),
    })),
    { label: 'Observations', of: ({ evidence }) => String(evidence?.observations.length ?? NO_VALUE) },
    {
      label: 'Error in this session',
      of: ({ values }) => formatRelativeError(meanError(points, predictions(model, points, values))),
    },
    ...model.outputs.map((output) => ({
      label: `Predicted ${lowerLabel(output)}`,
      of: (entry: SetEntry) => forceText(entry, output),
    })),
  ];
}
