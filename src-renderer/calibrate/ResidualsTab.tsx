import { useMemo } from 'react';
import { varies } from '../../src-shared/calibration/levels.ts';
import { quantityHeading } from '../../src-shared/format.ts';
import { quantityOf } from '../../src-shared/quantities.ts';
import { Chart } from '../charts/Chart.tsx';
import type { ChartOption } from '../charts/echarts.ts';
import { usePalette } from '../charts/palette.ts';
import { Notice } from '../ui/feedback.tsx';
import { excessOf, openRunOnClick, type Plotted, plotted, pointSeries, spanAxis, TOOLTIP } from './fit-charts.ts';
import type { FitProps } from './use-calibration.ts';

export function ResidualsTab({ state: { model, session }, calibration, observations }: FitProps) {
  const palette = usePalette();
  const charts = useMemo(() => {
    const points = plotted(calibration.points, observations);
    const isRelative = calibration.evidence.residuals === 'relative';
    const residualOf = (point: Plotted) => (isRelative ? 100 * excessOf(point) : point.measured - point.predicted);
    const inputs = points.map(({ observation }) => observation.inputs);
    const against = [
      { title: 'Run order', heading: 'Observation', along: ({ order }: Plotted) => order },
      ...model.inputs
        .filter((key) => varies(inputs, key))
        .map((key) => ({
          title: quantityOf(key).label,
          heading: quantityHeading(key),
          along: ({ observation }: Plotted) => Number(observation.inputs[key]),
        })),
    ];
    return against.map(({ title, heading, along }, index) => {
      const option: ChartOption = {
        legend: {
          show: index === 0,
          type: 'plain',
          itemHeight: 9,
          itemWidth: 10,
          data: calibration.evidence.outputs.map((key) => quantityOf(key).label),
        },
        tooltip: TOOLTIP,
        xAxis: {
          ...spanAxis(heading),
          axisLine: { onZero: true, lineStyle: { color: palette.muted, type: 'dashed' } },
        },
        yAxis: { type: 'value', name: `Measured − predicted (${isRelative ? '%' : 'N'})`, splitNumber: 4 },
        series: pointSeries(points, session, palette, (point) => [along(point), residualOf(point)]),
      };
      return { title, option };
    });
  }, [calibration, observations, model, session, palette]);
  return (
    <>
      {calibration.remarks
        .filter(({ kind }) => kind === 'trend')
        .map(({ text }) => (
          <Notice key={text} tone="warning">
            {text}
          </Notice>
        ))}
      <div className="panel chart-grid">
        {charts.map(({ title, option }) => (
          <Chart key={title} title={`Residuals: ${title}`} option={option} attach={openRunOnClick} />
        ))}
      </div>
    </>
  );
}
