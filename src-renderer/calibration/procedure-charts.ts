import { constantAt } from '../../src-shared/calibration/trial-constant.ts';
import { paddedAxis, roundAxis } from '../../src-shared/charts/axes.ts';
import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import { TOOLTIP } from '../../src-shared/charts/theme.ts';
import type { Calibration, PaperProcedure, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Model, TrialConstant } from '../../src-shared/models/model.ts';
import { formatNumber, quantityHeading } from '../../src-shared/quantities/format.ts';
import { centralConditions, rangeOf, sameLevel, varies } from '../../src-shared/quantities/levels.ts';

const CURVE_STEPS = 40;

interface Source {
  model: Model;
  calibration: Calibration;
  procedure: PaperProcedure;
  observations: readonly ScreenedObservation[];
}

/**
 * One constant against each factor that varies, with the regression's curve at the central conditions. A trial is
 * drawn faint where it differs from the centre in another factor of that curve.
 */
export function constantCharts(constant: TrialConstant, source: Source, palette: Palette) {
  const { model, calibration, procedure, observations } = source;
  const found = new Map(
    procedure.trials.map(({ observationId, constants }) => [observationId, constants[constant.name]]),
  );
  const trials = observations.flatMap((observation) => {
    const value = found.get(observation.id);
    return value === undefined ? [] : { ...observation, value };
  });
  const inputs = trials.map((trial) => trial.inputs);
  const centre = centralConditions(inputs, model.inputs);
  const values = {
    ...calibration.values,
    ...Object.fromEntries(procedure.coefficients.map(({ name, value }) => [name, value])),
  };
  const factors = model.factors.map(({ key }) => key);
  const varied = factors.filter((key) => varies(inputs, key));

  return (varied.length > 0 ? varied : factors.slice(0, 1)).map((key) => {
    const { min, max } = rangeOf(inputs, key);
    const curve = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const level = min + ((max - min) * step) / CURVE_STEPS;
      return [level, constantAt(constant, values, { ...centre, [key]: level })];
    });
    const others = Object.values(constant.exponents).filter((other) => other !== key);
    const data = trials.map(({ label, runId, inputs: at, value }) => ({
      value: [Number(at[key]), value],
      runId,
      name: `${label}\n${constant.name} = ${formatNumber(value)}`,
      itemStyle: { opacity: others.every((other) => sameLevel(other, at[other], centre[other])) ? 0.9 : 0.2 },
    }));
    const option: ChartOption = {
      tooltip: TOOLTIP,
      xAxis: { name: quantityHeading(key), ...paddedAxis([min, max]), splitLine: { show: false } },
      yAxis: {
        type: 'value',
        name: constant.name,
        ...roundAxis([0, ...trials.map(({ value }) => 1.05 * value), ...curve.map(([, value = 0]) => value)]),
      },
      series: [
        {
          type: 'line',
          name: 'Regression',
          silent: true,
          data: curve,
          lineStyle: { type: 'dashed', color: palette.muted },
        },
        { type: 'scatter', name: constant.name, data, symbolSize: 7, itemStyle: { color: palette.text } },
      ],
    };
    return { key, option };
  });
}
