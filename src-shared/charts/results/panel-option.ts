import type { SeriesOption } from 'echarts';
import type { Calibrated } from '../../calibration/band.ts';
import type { Session } from '../../contract/sessions.ts';
import { defaultRole, isQuantityKey, quantityOf } from '../../quantities/quantities.ts';
import { roleOf } from '../../quantities/roles.ts';
import { CROSS_FORCE } from '../../results/derived.ts';
import type { FactorPanel, PanelPoint } from '../../results/factor-panels.ts';
import { type Column, columnHeading } from '../../results/table.ts';
import type { Cell } from '../../text/csv.ts';
import { forceAxis, paddedAxis } from '../axes.ts';
import { type ErrorBar, errorBars } from '../error-bars.ts';
import type { Palette } from '../palette.ts';
import { bandSeries } from '../series.ts';
import type { ChartOption } from '../theme.ts';

export function panelStyle({ outputRoles, simulated }: Session, set: Calibrated | null | undefined, palette: Palette) {
  return {
    palette,
    colourOf: (output: string) => palette[roleOf(outputRoles, output)],
    source: simulated ? 'simulated' : 'measured',
    prediction: set?.evidence ? 'predicted' : 'predicted (uncalibrated)',
  };
}

type PanelStyle = ReturnType<typeof panelStyle>;

const headingOf = ({ factor }: FactorPanel) => columnHeading(factor);

const MAX_TICKED_LEVELS = 6;

/** A few levels are the ticks themselves. Round numbers outside them would leave a narrow panel with one label. */
function scaleOf(levels: number[]) {
  const [min = 0, max = min] = [levels[0], levels.at(-1)];
  if (levels.length > MAX_TICKED_LEVELS) return paddedAxis(levels, 4);
  const [margin, ticks] = [0.1 * (max - min), { customValues: levels }];
  return { min: min - margin, max: max + margin, axisTick: ticks, axisLabel: ticks };
}

export function panelOption(panel: FactorPanel, { palette, colourOf, source, prediction }: PanelStyle): ChartOption {
  const { levels, isAveraged, forces } = panel;
  const isNamed = levels.some((level) => typeof level === 'string');
  const placeOf = ({ level }: PanelPoint) => (isNamed ? levels.indexOf(level) : Number(level));
  const bars = forces.flatMap(({ points }) =>
    points.flatMap((point): ErrorBar[] =>
      point.sd === null ? [] : [[placeOf(point), point.mean - point.sd, point.mean + point.sd]],
    ),
  );
  const series = forces.flatMap(({ output, points, curve }, index): SeriesOption[] => {
    const colour = colourOf(output);
    const nameOf = (kind: string) => `${quantityOf(output).label}, ${kind}${isAveraged ? ', mean of all trials' : ''}`;
    const predicted: SeriesOption[] = curve
      ? [
          {
            type: 'line',
            name: nameOf(prediction),
            color: colour,
            lineStyle: { type: [6, 3] },
            data: curve.map(({ x, force }) => [x, force]),
          },
          bandSeries(curve, { colour, index, name: nameOf('95 % band') }),
        ]
      : [
          {
            type: 'scatter',
            name: nameOf(isAveraged ? prediction : `${prediction} at a level`),
            symbolSize: 11,
            itemStyle: { color: 'transparent', borderColor: colour, borderWidth: 1, opacity: 1 },
            data: points.flatMap((point) => (point.predicted === null ? [] : [[placeOf(point), point.predicted]])),
          },
        ];
    const data = points.map((point) => [placeOf(point), point.mean]);
    return [
      { type: 'scatter', name: nameOf(source), z: 4, symbolSize: 6, itemStyle: { color: colour, opacity: 1 }, data },
      ...predicted,
    ];
  });
  const name = headingOf(panel);
  const shown = forces.flatMap(({ points }) =>
    points.flatMap(({ mean, sd, predicted }) => [mean - (sd ?? 0), mean + (sd ?? 0), predicted ?? mean]),
  );
  return {
    tooltip: { trigger: 'axis' },
    grid: { top: 16 },
    xAxis: isNamed
      ? { type: 'category', name, data: levels.map(String) }
      : { type: 'value', name, splitLine: { show: false }, ...scaleOf(levels.map(Number)) },
    yAxis: {
      type: 'value',
      ...forceAxis(
        'Force (N)',
        shown,
        forces.flatMap(({ curve }) => curve ?? []),
      ),
    },
    series: [...series, { ...errorBars('± 1 sd of the repeats', bars, palette.text), tooltip: { show: false } }],
  };
}

export const panelRows = (panel: FactorPanel, { source }: PanelStyle): Cell[][] => [
  ['Force', headingOf(panel), `Mean, ${source} (N)`, 'Standard deviation (N)', 'Predicted (N)', 'Other factors'],
  ...panel.forces.flatMap(({ output, points }) =>
    points.map(({ level, mean, sd, predicted }) => [
      quantityOf(output).label,
      level,
      mean,
      sd,
      predicted,
      panel.caption,
    ]),
  ),
];

/** A force has its direction's colour, as everywhere else. */
export function colourOf({ key, detailOf = key }: Column, palette: Palette): string {
  if (detailOf === CROSS_FORCE) return palette.cross;
  return isQuantityKey(detailOf) ? palette[defaultRole(detailOf)] : palette.accent;
}
