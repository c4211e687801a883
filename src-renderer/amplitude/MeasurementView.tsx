import { useMemo } from 'react';
import { formatExact, formatNumber, formatPercent } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { Chart } from '../charts/Chart.tsx';
import { Figure as Panels, SimulatedData } from '../charts/Figure.tsx';
import { usePalette } from '../charts/palette.ts';
import { Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { Figure } from '../ui/readouts.tsx';
import { burstChart, cyclesChart, readingsChart, spectrumChart } from './amplitude-charts.ts';
import type { Measurement } from './use-measurement.ts';

const CHART_HEIGHT = 180;

export function MeasurementView({
  measurement,
  nominalUm,
}: {
  measurement: Measurement;
  nominalUm: number | undefined;
}) {
  const { capture, measured, vibration, warnings } = measurement;
  const { amplitudeUm, uncertaintyUm } = measured;
  const palette = usePalette();
  const charts = useMemo(
    () =>
      vibration
        ? {
            'The whole burst': burstChart(capture, vibration, palette),
            'The first cycles': cyclesChart(capture, vibration, palette),
            'Spectrum of the burst': spectrumChart(vibration, palette),
          }
        : { 'Peak-to-peak readings': readingsChart(capture, palette) },
    [capture, vibration, palette],
  );
  const remarks = [
    `${capture.instrument}: ${capture.samplesUm.length} samples at ${formatNumber(capture.rateHz)} Hz`,
    vibration && `noise ${formatNumber(vibration.noiseUm, 2)} µm`,
    vibration && `${formatPercent(vibration.lostShare)} left out`,
  ];
  return (
    <>
      <dl className="figures">
        <Figure name="Amplitude, zero to peak" value={formatEstimate(amplitudeUm, uncertaintyUm)} unit="µm" />
        <Figure name="Peak to peak" value={formatEstimate(2 * amplitudeUm, 2 * uncertaintyUm)} unit="µm" />
        {vibration && <Figure name="Frequency" value={formatNumber(vibration.frequencyHz / 1000, 4)} unit="kHz" />}
        {vibration && <Figure name="Run-out in the burst" value={formatNumber(vibration.runOutUm, 2)} unit="µm" />}
        {nominalUm !== undefined && <Figure name="Now in use" value={formatExact(nominalUm)} unit="µm" />}
      </dl>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <div className="amplitude-charts">
        <SimulatedData value={capture.simulated}>
          <Panels title="Vibration amplitude">
            {Object.entries(charts).map(([title, option]) => (
              <Chart key={title} title={title} option={option} height={CHART_HEIGHT} />
            ))}
          </Panels>
        </SimulatedData>
      </div>
      <p className="row muted small">
        {capture.simulated && <SimulatedBadge />}
        {remarks.filter(Boolean).join(', ')}. ± is one standard uncertainty, without the sensor’s calibration error.
      </p>
    </>
  );
}
