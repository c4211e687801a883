import type { ScatterSeriesOption } from 'echarts';
import type { Palette } from '../../src-shared/charts/palette.ts';
import { parityPlot } from '../../src-shared/charts/parity.ts';
import { markerOf } from '../../src-shared/charts/series.ts';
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

export const relativeResidual = ({ measured, predicted }: FitPoint): number => measured / predicted - 1;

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
    name: `${point.observation.label}\nMeasured ${formatNumber(point.measured)} N, predicted ${formatNumber(point.predicted)} N (${formatPercent(relativeResidual(point), { signed: true })})`,
  });
  const nameOf = ({ output, use }: Plotted) =>
    `${quantityOf(output).label}${use === 'verification' ? ', verification' : ''}`;
  const outputs = [...new Set(points.map(({ output }) => output))];
  const series = [...Map.groupBy(points, nameOf)].map(([name, group]): ScatterSeriesOption => {
    const colour = palette[roleOf(session.outputRoles, group[0]?.output ?? '')];
    const isVerification = group[0]?.use === 'verification';
    return {
      type: 'scatter',
      name,
      data: group.map(datum),
      symbol: isVerification ? 'diamond' : markerOf(outputs.indexOf(group[0]?.output ?? '')),
      symbolSize: isVerification ? 9 : 7,
      itemStyle: isVerification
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

export function parityOption(points: readonly Plotted[], session: Session, palette: Palette): ChartOption {
  const forces = points.flatMap(({ measured, predicted }) => [measured, predicted]);
  const series = pointSeries(points, session, palette, ({ measured, predicted }) => [predicted, measured]);
  return {
    ...parityPlot(forces, series, palette),
    legend: { itemHeight: 9, itemWidth: 9 },
    grid: { top: series.length > 3 ? 56 : 30 },
    tooltip: TOOLTIP,
  };
}
