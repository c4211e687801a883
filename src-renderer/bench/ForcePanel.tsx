import { formatFixed, formatNumber, formatPercent } from '../../src-shared/format.ts';
import { quantityOf } from '../../src-shared/quantities.ts';
import { readableFrame, useIsRecording } from '../backend/live.ts';
import { Badge } from '../ui/feedback.tsx';
import { compare, type ExpectedForce } from './expectation.ts';
import { Strip } from './Strip.tsx';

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

function Numerals({ force }: { force: ExpectedForce }) {
  const frame = readableFrame.use();
  const recording = useIsRecording();
  const channel = frame?.channels.find(({ role }) => role === force.role);
  const steadyMean = recording ? (channel?.steadyMean ?? null) : null;
  const comparison = compare(steadyMean, force);
  const { band } = force;
  return (
    <>
      <dl>
        <Numeral large label="Now" text={formatLive(channel?.now, force.predicted)} unit="N" />
        <Numeral label="Steady mean" line="solid" text={formatLive(steadyMean, force.predicted)} unit="N" />
        <Numeral label="Predicted" line="dashed" text={formatNumber(force.predicted)} unit="N" />
        <Numeral
          label="Deviation"
          text={formatPercent(comparison?.deviation, { signed: true }).replace(' %', '')}
          unit="%"
        />
      </dl>
      <div className="row wrap muted small">
        {frame && !channel && <Badge tone="warning">No {force.role} channel is set up</Badge>}
        {band && `95 % band: ${formatNumber(band.low)} to ${formatNumber(band.high)} N`}
        <span role="status">
          {comparison?.side && (
            <Badge tone={comparison.side === 'inside' ? 'good' : 'danger'}>The cut is {comparison.side} the band</Badge>
          )}
        </span>
      </div>
    </>
  );
}

export function ForcePanel(props: { force: ExpectedForce; limitN: number | null; paused: boolean }) {
  const { force } = props;
  const { label } = quantityOf(force.key);
  return (
    <section className={`panel force-panel role-${force.role}`} aria-label={label}>
      <div className="force-numerals">
        <h2 className="row">
          <span className="swatch" />
          {label}
        </h2>
        <Numerals force={force} />
      </div>
      <Strip label={`${label} against time, with its prediction`} {...props} />
    </section>
  );
}
