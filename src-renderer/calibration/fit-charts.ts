import type { ScatterSeriesOption } from 'echarts';
import { roundStep } from '../../src-shared/charts/bins.ts';
import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import { TOOLTIP } from '../../src-shared/charts/theme.ts';
import type { FitPoint, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatNumber, formatPercent } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import type { ChartInstance } from '../charts/echarts.ts';
import { navigate } from '../ui/route.ts';

export type Plotted = FitPoint & { observation: ScreenedObservation; order: number };

/** Forces that span more than this ratio are drawn on logarithmic axes. */
const WIDE_SPAN = 30;

export function plotted(points: readonly FitPoint[], observations: readonly ScreenedObservation[]): Plotted[] {
  const places = new Map(observations.map((observation, index) => [observation.id, { observation, order: index + 1 }]));
  return points.flatMap((point) => {
    const place = places.get(point.observationId);
    return place ? { ...point, ...place } : [];
  });
}

/** A click on a point that carries a `runId` opens that run. */
export function openRunOnClick(chart: ChartInstance): () => void {
  const open = ({ data }: { data?: unknown }) => {
    if (data && typeof data === 'object' && 'runId' in data && data.runId) navigate('runs', Number(data.runId));
  };
  chart.on('click', open);
  return () => void (chart.isDisposed() || chart.off('click', open));
}

export const excessOf = ({ measured, predicted }: FitPoint): number => measured / predicted - 1;

/** A series for each force: filled for calibration, hollow for verification, and a ring round each outlier. */
export function pointSeries(
  points: readonly Plotted[],
  session: Session,
  palette: Palette,
  place: (point: Plotted) => [number, number],
): ScatterSeriesOption[] {
  const datum = (point: Plotted) => ({
    value: place(point),
    runId: point.observation.runId,
    name: `${point.observation.label}\nMeasured ${formatNumber(point.measured)} N, predicted ${formatNumber(point.predicted)} N (${formatPercent(excessOf(point), { signed: true })})`,
  });
  const nameOf = ({ output, use }: Plotted) =>
    `${quantityOf(output).label}${use === 'verification' ? ', verification' : ''}`;
  const series = [...Map.groupBy(points, nameOf)].map(([name, group]): ScatterSeriesOption => {
    const colour = palette[roleOf(session.outputRoles, group[0]?.output ?? '')];
    const isCheck = group[0]?.use === 'verification';
    return {
      type: 'scatter',
      name,
      data: group.map(datum),
      symbol: isCheck ? 'diamond' : 'circle',
      symbolSize: isCheck ? 9 : 7,
      itemStyle: isCheck
        ? { color: palette.surface, borderColor: colour, borderWidth: 1.5, opacity: 1 }
        : { color: colour },
    };
  });
  const outliers = points.filter(({ outlier }) => outlier).map(datum);
  const ring = { color: 'transparent', borderColor: palette.danger, borderWidth: 1.5, opacity: 1 };
  return outliers.length > 0
    ? [...series, { type: 'scatter', name: 'Outlier', data: outliers, symbolSize: 15, itemStyle: ring }]
    : series;
}

/** Both axes alike, so that the diagonal means agreement. */
function parityAxis(forces: readonly number[]) {
  const [least, most] = [Math.min(...forces), Math.max(...forces)];
  if (least > 0 && most > WIDE_SPAN * least) {
    return { type: 'log', min: 10 ** Math.floor(Math.log10(least)), max: 10 ** Math.ceil(Math.log10(most)) } as const;
  }
  const interval = roundStep(most / 6.5 || 1);
  return { type: 'value', min: 0, max: interval * Math.ceil((1.02 * most) / interval), interval } as const;
}

export function parityOption(points: readonly Plotted[], session: Session, palette: Palette): ChartOption {
  const axis = parityAxis(points.flatMap(({ measured, predicted }) => [measured, predicted]));
  return {
    legend: { itemHeight: 9, itemWidth: 10 },
    grid: { top: points.some(({ use }) => use === 'verification') ? 52 : 28 },
    tooltip: TOOLTIP,
    xAxis: { ...axis, name: 'Predicted (N)' },
    yAxis: { ...axis, name: 'Measured (N)' },
    series: [
      {
        type: 'line',
        silent: true,
        data: [axis.min, axis.max].map((force) => [force, force]),
        lineStyle: { type: 'dashed', color: palette.muted, width: 1 },
      },
      ...pointSeries(points, session, palette, ({ measured, predicted }) => [predicted, measured]),
    ],
  };
}

/** An axis that shows only the span of its data, with a little room at the ends. */
export const spanAxis = (name: string) => ({
  type: 'value' as const,
  name,
  scale: true,
  splitNumber: 4,
  boundaryGap: ['4%', '4%'] as [string, string],
});
