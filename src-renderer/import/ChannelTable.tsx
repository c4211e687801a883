import type { ChannelChoice, RecordingPreview } from '../../src-shared/contract/imports.ts';
import { type MappedChannel, mapChannels } from '../../src-shared/import/channel-mapping.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { formatToError } from '../../src-shared/quantities/precision.ts';
import { Badge } from '../ui/feedback.tsx';
import { NumberField, type Option, Select } from '../ui/fields.tsx';
import { ROLE_OPTIONS } from '../ui/labels.ts';
import { Name } from '../ui/readouts.tsx';

type PreviewStream = RecordingPreview['streams'][number];
type Sketched = PreviewStream['channels'][number];

interface Props {
  preview: Pick<RecordingPreview, 'streams'>;
  choices: readonly ChannelChoice[];
  isDisabled: boolean;
  onChoose(change: ChannelChoice): void;
}

const ROLES: readonly Option<MappedChannel['role']>[] = [...ROLE_OPTIONS, { value: 'skip', label: 'Do not import' }];

function Trace({ channel: { name, unit, lows, highs }, role }: { channel: Sketched; role: string }) {
  const [low, high] = [Math.min(...lows.filter(Number.isFinite)), Math.max(...highs.filter(Number.isFinite))];
  const y = (value: number) => (high > low ? (high - value) / (high - low) : 0.5).toFixed(3);
  const step = (high - low) / 100;
  const startsAnew = (i: number) => !Number.isFinite(lows[i - 1]);
  const path = lows.map((least, i) =>
    Number.isNaN(least) ? '' : `${startsAnew(i) ? 'M' : 'L'}${i} ${y(least)}V${y(highs[i] ?? least)}`,
  );
  return (
    <>
      <td className="trace-cell">
        <svg
          className={`channel-trace role-${role}`}
          viewBox={`0 0 ${Math.max(1, lows.length - 1)} 1`}
          preserveAspectRatio="none"
          role="img"
        >
          <title>{`${name} against time`}</title>
          <path d={path.join('')} />
        </svg>
      </td>
      <td className="number muted">
        {low <= high && `${formatToError(low, step)} to ${formatToError(high, step)} ${unit}`}
      </td>
    </>
  );
}

function ChannelRow({
  mapped,
  channel,
  isDisabled,
  onChoose,
}: { mapped: MappedChannel; channel: Sketched } & Pick<Props, 'isDisabled' | 'onChoose'>) {
  const { name } = channel;
  const { role, scale, unit, isGuessed } = mapped;
  const isScaled = role !== 'other' && role !== 'skip';
  return (
    <tr>
      <th scope="row">
        <Name>{name}</Name>
      </th>
      <Trace channel={channel} role={role} />
      <td className="role-cell">
        <div className="row">
          <Select
            label={`Role of ${name}`}
            hideLabel
            isDisabled={isDisabled}
            value={role}
            options={ROLES}
            onChange={(next) => onChoose({ name, role: next })}
          />
          {isGuessed && isScaled && <Badge>Guessed</Badge>}
        </div>
      </td>
      <td className="scale-cell">
        {isScaled && (
          <NumberField
            label={`Scale of ${name}`}
            hideLabel
            unit={channel.unit === unit ? '×' : channel.unit ? `${unit}/${channel.unit}` : unit}
            placeholder="needed"
            isDisabled={isDisabled}
            value={scale}
            check={(value) => (value === 0 ? 'It cannot be zero.' : undefined)}
            onChange={(next) => onChoose({ name, scale: next })}
          />
        )}
      </td>
    </tr>
  );
}

/** Each channel's trace, with what it measures and its scale. */
export function ChannelTable({ preview: { streams }, choices, isDisabled, onChoose }: Props) {
  return (
    <div className="boxed-table channel-table">
      <table className="table" aria-label="Channels">
        <thead>
          <tr>
            <th>Channel</th>
            <th>Trace</th>
            <th className="number">Range</th>
            <th>Role</th>
            <th>Scale</th>
          </tr>
        </thead>
        {streams.map(({ name, rateHz, channels }) => (
          <tbody key={`${name} ${rateHz}`}>
            {streams.length > 1 && (
              <tr>
                <th colSpan={5} scope="rowgroup" className="muted small">
                  {name}, {formatExact(rateHz)} Hz
                </th>
              </tr>
            )}
            {mapChannels(channels, choices).map((mapped, index) => (
              <ChannelRow
                key={mapped.source.name}
                mapped={mapped}
                channel={channels[index] as Sketched}
                isDisabled={isDisabled}
                onChoose={onChoose}
              />
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
