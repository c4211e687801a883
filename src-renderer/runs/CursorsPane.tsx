import { ZoomIn } from 'lucide-react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';
import { formatToError } from '../../src-shared/quantities/precision.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { ChannelSwatch } from './badges.tsx';
import { channelKey, isChangeFromAir } from './curves.ts';
import { derivedFrom, withUnit } from './derived.ts';
import { EdgeField } from './EdgeField.tsx';
import { shownFilters } from './FilterFields.tsx';
import { durationOf, zoomed } from './time-view.ts';
import { useLatest } from './use-latest.ts';
import type { TimeView } from './use-time-view.ts';

const FIGURES = [
  ['mean', 'Mean'],
  ['deviation', 'Std. deviation'],
  ['min', 'Minimum'],
  ['max', 'Maximum'],
  ['rms', 'RMS'],
] as const;

interface Props {
  runId: number;
  corrected: boolean;
  cursors: Span;
  onCursors(cursors: Span): void;
  time: TimeView;
}

export function CursorsPane({ runId, corrected, cursors, onCursors, time }: Props) {
  const { data, isBusy } = useLatest('runs.statistics', { ...cursors, runId, corrected, filters: shownFilters.use() });
  const channels = data?.channels ?? [];
  const first = channels.filter(({ stream }) => stream === 0);
  const derived = derivedFrom(corrected ? first : []).map(({ name, unit, of }) =>
    `${name} ${formatNumber(of(first.map(({ mean }) => mean)), 4)} ${unit}`.trim(),
  );
  return (
    <>
      <div className="toolbar">
        {(['startS', 'endS'] as const).map((edge) => (
          <EdgeField
            key={edge}
            label={edge === 'startS' ? 'From' : 'To'}
            edge={edge}
            span={cursors}
            bounds={time.limits}
            onChange={onCursors}
          />
        ))}
        <span className="grow muted small">
          <KeepUnits>{[`${formatNumber(durationOf(cursors), 4)} s`, ...derived].join(' · ')}</KeepUnits>
        </span>
        <Button icon={ZoomIn} onPress={() => time.onView(zoomed(cursors, time.limits, 1.2))}>
          Zoom to cursors
        </Button>
      </div>
      <div className="figures-scroll">
        {data?.note && <Notice>{data.note}</Notice>}
        <table className="table" aria-label="Between the cursors" aria-busy={isBusy}>
          <thead>
            <tr>
              <th>Channel (as in the chart)</th>
              {FIGURES.map(([key, label]) => (
                <th key={key} className="number">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {channels.map((channel) => (
              <tr key={channelKey(channel)}>
                <th scope="row">
                  <ChannelSwatch channel={channel} /> {withUnit(channel)}
                  {isChangeFromAir(channel, corrected) && ', change from air'}
                </th>
                {FIGURES.map(([key]) => (
                  <td key={key} className="number">
                    {formatToError(channel[key], Math.max(-channel.min, channel.max) / 1000, 4)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
