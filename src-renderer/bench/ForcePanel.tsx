import { counted, formatFixed, formatNumber } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import type { KnownBaseline } from '../../src-shared/results/baseline-at.ts';
import { readableFrame, recorderState, useIsRecording } from '../backend/live.ts';
import { Badge } from '../ui/feedback.tsx';
import { compare, deviationText, type ExpectedForce, type LastCut } from './expectation.ts';
import { Strip } from './Strip.tsx';
import type { StripFrame } from './strip-option.ts';

/** The places follow the predicted force, so they stay the same from air to steady cut. */
function formatLive(force: number | null | undefined, predicted: number | null): string {
  const size = Math.max(Math.abs(force ?? 0), predicted ?? 0);
  return formatFixed(force, size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

/** `line` shows how the strip draws it. */
function Numeral(props: { label: string; text: string; unit: string; large?: boolean; line?: 'solid' | 'dashed' }) {
  const { label, text, unit, large, line } = props;
  return (
    <div className={large ? 'numeral numeral-large' : 'numeral'}>
      <dt>
        {label}
        {line && <span className={`line-key line-${line}`} />}
      </dt>
      <dd>
        {text}
        <span> {unit}</span>
      </dd>
    </div>
  );
}

/** Between runs, the last cut's mean and deviation stay up, for an operator who was watching the machine. */
function Numerals({ force, last, baseline }: Pick<Props, 'force' | 'last' | 'baseline'>) {
  const frame = readableFrame.use();
  const recording = useIsRecording();
  const channel = frame?.channels.find(({ role }) => role === force.role);
  const mean = recording ? (channel?.steadyMean ?? null) : (last?.mean ?? null);
  const comparison = compare(mean, last ?? force, recording ? channel?.driftDoubt : 0);
  const { band, predicted } = force;
  // A lab that only watches a folder has no live reading.
  const isLive = recorderState.usePart((state) => state?.instruments.length !== 0);
  const hasMovedOn = last && last.predicted !== predicted;
  return (
    <>
      <dl>
        {isLive && <Numeral large label="Now" text={formatLive(channel?.now, predicted)} unit="N" />}
        <Numeral
          label={hasMovedOn ? 'Predicted next' : 'Predicted'}
          line="dashed"
          text={formatNumber(predicted)}
          unit="N"
        />
        <Numeral
          large={!isLive}
          label={last ? 'Last cut’s mean' : 'Steady mean'}
          line={last ? undefined : 'solid'}
          text={formatLive(mean, predicted)}
          unit="N"
        />
        <Numeral label={last ? 'Its deviation' : 'Deviation'} {...deviationText(comparison?.deviation)} />
        {baseline && (
          <Numeral
            label={last ? 'Its reduction' : 'Reduction'}
            text={formatFixed(mean === null ? null : 100 * (1 - Math.abs(mean) / baseline.mean), 1)}
            unit="%"
          />
        )}
      </dl>
      <div className="row wrap muted small force-band">
        {baseline && (
          <span className="force-baseline">
            Without vibration: {formatNumber(baseline.mean)} N ({counted(baseline.repeats, 'run')})
          </span>
        )}
        {frame && frame.channels.length > 0 && !channel && (
          <Badge tone="warning">No {force.role} channel is set up</Badge>
        )}
        {band && `${hasMovedOn ? 'Next ' : ''}95 % band: ${formatNumber(band.low)} to ${formatNumber(band.high)} N`}
        <span role="status">
          {comparison?.side && (
            <Badge tone={comparison.side === 'inside' ? 'good' : 'danger'}>
              {last ? `The cut was ${comparison.side} its band` : `The cut is ${comparison.side} the band`}
            </Badge>
          )}
        </span>
      </div>
    </>
  );
}

interface Props {
  force: ExpectedForce;
  last: LastCut | undefined;
  /** What this force measured without vibration, at the same conditions. */
  baseline: KnownBaseline | null;
  limitN: number | null;
  paused: boolean;
  stored: StripFrame | undefined;
}

export function ForcePanel({ last, baseline, ...props }: Props) {
  const { force } = props;
  const { label } = quantityOf(force.key);
  return (
    <section className={`panel force-panel role-${force.role}`} aria-label={label}>
      <div className="force-numerals">
        <h2 className="row">
          <span className="swatch" />
          {label}
        </h2>
        <Numerals force={force} last={last} baseline={baseline} />
      </div>
      <Strip label={`${label} against time, with its prediction`} {...props} force={(props.stored && last) || force} />
    </section>
  );
}
