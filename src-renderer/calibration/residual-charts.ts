import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import { TOOLTIP } from '../../src-shared/charts/theme.ts';
import type { Calibration, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { quantityHeading } from '../../src-shared/quantities/format.ts';
import { varies } from '../../src-shared/quantities/levels.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { excessOf, type Plotted, plotted, pointSeries, spanAxis } from './fit-charts.ts';

/** Against run order first, then against each input that varies. */
export function residualCharts(
  { points: compared, evidence, simulated }: Calibration,
  observations: readonly ScreenedObservation[],
  session: Session,
  palette: Palette,
) {
  const points = plotted(compared, observations);
  const isRelative = evidence.residuals === 'relative';
  const residualOf = (point: Plotted) => (isRelative ? 100 * excessOf(point) : point.measured - point.predicted);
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
  const forces = evidence.outputs.map((key) => quantityOf(key).label);
  return against.map(({ label, heading, along }, index) => {
    const option: ChartOption = {
      legend: { show: index === 0, itemHeight: 9, itemWidth: 10, data: forces },
      tooltip: TOOLTIP,
      xAxis: { ...spanAxis(heading), axisLine: { onZero: true, lineStyle: { color: palette.muted, type: 'dashed' } } },
      yAxis: { type: 'value', name: `Measured − predicted (${isRelative ? '%' : 'N'})`, splitNumber: 4 },
      series: pointSeries(points, session, palette, (point) => [along(point), residualOf(point)]),
    };
    return { title: `Residuals: ${label}${simulated ? ' (simulated)' : ''}`, option };
  });
}
