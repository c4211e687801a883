import { useMemo, useState } from 'react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { formatFixed, formatNumber, formatPercent, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { useBackend } from '../backend/queries.ts';
import { Chart } from '../charts/Chart.tsx';
import { usePalette } from '../charts/palette.ts';
import { aboveZero, NumberField, Select } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { ChannelSwatch } from './badges.tsx';
import { channelKey, channelLayers } from './curves.ts';
import { LayerToggles, useLayers } from './LayerToggles.tsx';
import { spectrumOption, tallestPeak } from './spectrum-option.ts';
import type { TimeView } from './use-time-view.ts';
import { nameWindows } from './window-edits.ts';

const HARMONICS_AT_FIRST = 12.5;
const SCALES = [
  { value: 'value', label: 'Linear' },
  { value: 'log', label: 'Log' },
] as const;

/** The first is the one that the user most likely means. */
function stretchesOf({ analysis }: RunDetail, { view, limits }: TimeView, cursors: Span | null) {
  const windows = analysis ? nameWindows(analysis, limits) : [];
  return [
    ...(cursors ? [{ ...cursors, name: 'Between the cursors' }] : []),
    ...windows.filter(({ kind }) => kind === 'cuts'),
    { ...view, name: 'Visible range on Signal' },
    ...windows.filter(({ kind }) => kind === 'air'),
  ];
}

export function SpectrumTab({ detail, time, cursors }: { detail: RunDetail; time: TimeView; cursors: Span | null }) {
  const { run } = detail;
  const palette = usePalette();
  const choice = useLayers(useMemo(() => channelLayers(run), [run]));
  const [chosen, setChosen] = useState<string>();
  const [chosenHz, setChosenHz] = useState<number | null>(null);
  const [scale, setScale] = useState<'value' | 'log'>('value');
  const stretches = stretchesOf(detail, time, cursors);
  const { name, startS, endS } =
    stretches.find((each) => each.name === chosen) ?? (stretches[0] as (typeof stretches)[0]);
  const rpm = run.conditions[QUANTITIES.spindleSpeed.key];
  const spindleHz = rpm && rpm * QUANTITIES.spindleSpeed.toSi;
  const highestHz = Math.min(chosenHz ?? HARMONICS_AT_FIRST * (spindleHz ?? Infinity), 0.5 / time.limits.stepS);
  const { data, isFetching } = useBackend(
    'runs.spectrum',
    { runId: run.id, startS, endS, highestHz },
    { keepPrevious: true },
  );
  const { isShown } = choice;
  const channels = useMemo(() => data?.channels.filter((each) => isShown(channelKey(each))) ?? [], [data, isShown]);
  const option = useMemo(
    () => spectrumOption({ channels, highestHz, spindleHz, scale, palette }),
    [channels, highestHz, spindleHz, scale, palette],
  );
  const facts = [
    spindleHz
      ? `Spindle ${formatNumber(spindleHz, 4)} Hz`
      : 'Enter the spindle speed under Details to mark its harmonics',
    data?.coverage && `resolution ${formatNumber(data.resolutionHz, 2)} Hz`,
    data && data.coverage < 1 && `${formatPercent(data.coverage)} of the time range used`,
  ];
  return (
    <>
      <section className="panel chart-panel" aria-label="Spectrum" aria-busy={isFetching}>
        <div className="toolbar">
          <LayerToggles {...choice} />
          <div className="inline-field inline-select">
            <Select
              label="Time range"
              value={name}
              options={stretches.map((each) => ({ value: each.name, label: each.name }))}
              onChange={setChosen}
            />
          </div>
          <div className="inline-field inline-wide">
            <NumberField
              label="Up to"
              unit="Hz"
              placeholder={formatNumber(highestHz)}
              value={chosenHz}
              check={aboveZero}
              onChange={setChosenHz}
              onClear={() => setChosenHz(null)}
            />
          </div>
          <Segmented label="Scale" options={SCALES} value={scale} onChange={setScale} />
        </div>
        <Chart title={`${run.name} spectrum`} option={option} />
      </section>
      <Panel
        title="Highest peaks"
        flush
        className="short-panel"
        actions={<span className="muted small">{facts.filter(Boolean).join(' · ')}</span>}
      >
        <table className="table">
          <thead>
            <tr>
              <th>Channel</th>
              <th className="number">Frequency (Hz)</th>
              <th className="number">Multiple of spindle frequency</th>
              <th className="number">Amplitude</th>
            </tr>
          </thead>
          <tbody>
            {channels.map((channel) => {
              const peak = tallestPeak(channel, data?.resolutionHz ?? 0);
              return (
                <tr key={channelKey(channel)}>
                  <th scope="row">
                    <ChannelSwatch channel={channel} /> {channel.name}
                  </th>
                  <td className="number">
                    {peak ? formatEstimate(peak.frequencyHz, (data?.resolutionHz ?? 0) / 2) : NO_VALUE}
                  </td>
                  <td className="number">
                    {peak && spindleHz ? formatFixed(peak.frequencyHz / spindleHz, 2) : NO_VALUE}
                  </td>
                  <td className="number">{peak ? `${formatNumber(peak.amplitude)} ${channel.unit}` : NO_VALUE}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Panel>
    </>
  );
}
