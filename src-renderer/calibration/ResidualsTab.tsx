import { useMemo } from 'react';
import { Chart } from '../charts/Chart.tsx';
import { Figure } from '../charts/Figure.tsx';
import { usePalette } from '../charts/palette.ts';
import { openRunOnClick } from './fit-charts.ts';
import { Remarks } from './Remarks.tsx';
import { residualCharts } from './residual-charts.ts';
import type { FitProps } from './use-calibration.ts';

export function ResidualsTab({ state, calibration, observations }: FitProps) {
  const { session } = state;
  const trends = calibration.remarks.filter(({ kind }) => kind === 'trend');
  const palette = usePalette();
  const charts = useMemo(
    () => residualCharts(calibration, observations, session, palette),
    [calibration, observations, session, palette],
  );
  return (
    <>
      <Remarks remarks={trends} state={state} observations={observations} />
      <div className="panel chart-grid">
        <Figure title="Residuals">
          {charts.map(({ title, option }) => (
            <Chart key={title} title={title} option={option} attach={openRunOnClick} />
          ))}
        </Figure>
      </div>
    </>
  );
}
