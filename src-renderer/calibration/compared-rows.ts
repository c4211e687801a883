import { predictionBand } from '../../src-shared/calibration/band.ts';
import { coefficientHeading } from '../../src-shared/calibration/coefficient-words.ts';
import { meanError, pointsOf, predictions } from '../../src-shared/calibration/points.ts';
import { coefficientsIn } from '../../src-shared/models/model.ts';
import { forcesOf } from '../../src-shared/prediction/forecast.ts';
import { formatNumber, formatPercent, formatUncertain, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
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
    return `${formatNumber(prediction.forces[output])}${band ? ` (${formatNumber(band.low)}–${formatNumber(band.high)})` : ''} N`;
  };
  return [
    ...(outcome?.calibration
      ? coefficientsIn(model, { ...outcome.calibration.values, ...inUse?.values })
      : model.coefficients
    ).map(({ name }) => ({
      label: coefficientHeading(model, name),
      of: ({ values, evidence }: SetEntry) =>
        formatUncertain(
          Number(values[name]),
          evidence?.coefficients.find((estimate) => estimate.name === name)?.stderr,
        ),
    })),
    { label: 'Its observations', of: ({ evidence }) => String(evidence?.observations.length ?? NO_VALUE) },
    {
      label: 'Error on these',
      of: ({ values }) => formatPercent(meanError(points, predictions(model, points, values))),
    },
    ...model.outputs.map((output) => ({
      label: `${quantityOf(output).symbol} at the Bench`,
      of: (entry: SetEntry) => forceText(entry, output),
    })),
  ];
}
