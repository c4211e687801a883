import { paddedAxis, roundAxis } from '../../src-shared/charts/axes.ts';
import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import { TOOLTIP } from '../../src-shared/charts/theme.ts';
import type { Calibration, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { largest } from '../../src-shared/numerics/statistics.ts';
import { quantityHeading } from '../../src-shared/quantities/format.ts';
import { varies } from '../../src-shared/quantities/levels.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { type Plotted, plotted, pointSeries, relativeResidual } from './fit-charts.ts';

/** Against run order first, then against each input that varies. */
export function residualCharts(
  { points: compared, evidence, simulated }: Calibration,
  observations: readonly ScreenedObservation[],
  session: Session,
  palette: Palette,
) {
  const points = plotted(compared, observations);
  const isRelative = evidence.residuals === 'relative';
  const residualOf = (point: Plotted) =>
    isRelative ? 100 * relativeResidual(point) : point.measured - point.predicted;
  const inputs = points.map(({ observation }) => observation.inputs);
  const against = [
    { label: 'Run order', heading: 'Observation', along: ({ order }: Plotted) => order },
    ...Object.keys(evidence.range)
      .filter((key) => varies(inputs, key))
      .map((key) => ({
        label: quantityOf(key).label,
        heading: quantityHeading(key),
        along: ({ observation }: Plotted) => Number(observation.inputs[key]),
      })),
  ];
  const largestResidual = largest(points.map((point) => Math.abs(residualOf(point))));
  const residualAxis = roundAxis([-largestResidual, largestResidual], 6);
  const forces = evidence.outputs.map((key) => quantityOf(key).label);
  return against.map(({ label, heading, along }, index) => {
    const option: ChartOption = {
      legend: { show: index === 0, itemHeight: 9, itemWidth: 9, data: forces },
      tooltip: TOOLTIP,
      xAxis: {
        name: heading,
        ...paddedAxis(points.map(along)),
        splitLine: { show: false },
        axisLine: { onZero: true, lineStyle: { color: palette.muted, type: 'dashed' } },
      },
      yAxis: { type: 'value', name: `Measured − predicted (${isRelative ? '%' : 'N'})`, ...residualAxis },
      series: pointSeries(points, session, palette, (point) => [along(point), residualOf(point)]),
    };
    return { title: `Residuals: ${label}${simulated ? ' (simulated)' : ''}`, option };
  });
}
