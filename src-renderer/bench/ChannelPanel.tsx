import { useMemo } from 'react';
import { counted, deviationText, formatFixed, formatNumber, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatInterval, formatToError, formatWithin } from '../../src-shared/quantities/precision.ts';
import type { KnownBaseline } from '../../src-shared/results/baseline-at.ts';
import { readableFrame, recorderState, useIsRecording } from '../backend/live.ts';
import { Badge } from '../ui/feedback.tsx';
import { type BenchChart, isSameChannel } from './charts.ts';
import { compare, type LastCut, readingText, withSignOf } from './expectation.ts';
import { Strip } from './Strip.tsx';
import type { StripFrame } from './strip-option.ts';

interface Props {
  chart: BenchChart;
  /** Set while the last run is shown, if it measured this force. */
  last: LastCut | undefined;
  /** What this force measured without vibration, at the same conditions. */
  baseline: KnownBaseline | null;
  limitN: number | null;
  paused: boolean;
  stored: StripFrame | undefined;
}

function Numeral(props: {
  label: string;
  text: string;
  unit: string;
  size?: 'large' | 'medium' | 'small';
  emptyText?: string;
}) {
  const { label, text, unit, size = 'medium', emptyText = NO_VALUE } = props;
  return (
    <div className={`numeral numeral-${size}`}>
      <dt>{label}</dt>
      {text === NO_VALUE ? (
        <dd className="numeral-empty">{emptyText}</dd>
      ) : (
        <dd>
          {text}
          <span> {unit}</span>
        </dd>
      )}
    </div>
  );
}

/** The channel's live values, and the steady mean of the cut on show: the one being recorded, or the last one. */
function useReading({ chart, last, stored }: Props) {
  const frame = readableFrame.use();
  const recording = useIsRecording();
  const live = frame?.channels.find((each) => isSameChannel(chart, each));
  const traceMean = stored?.channels.find((each) => isSameChannel(chart, each))?.cuts.at(-1)?.mean;
  const storedMean = typeof last?.mean === 'number' ? withSignOf(last.mean, traceMean ?? live?.steadyMean) : traceMean;
  const mean = (recording ? live?.steadyMean : storedMean) ?? null;
  const expected = last ?? chart.force;
  return {
    now: live?.now,
    isMissing: Boolean(frame?.channels.length) && !live,
    mean,
    isNegative: mean !== null && mean < 0,
    expected,
    comparison: expected && compare(mean, expected, recording ? live?.driftDoubt : 0),
  };
}

function Numerals(props: Props) {
  const { chart, last, baseline } = props;
  const { role, unit, force } = chart;
  const { now, mean, isNegative, expected, comparison } = useReading(props);
  // A lab that only watches a folder has no live reading.
  const isLive = recorderState.usePart((state) => state?.instruments.length !== 0);
  const meanText = last?.error ? formatToError(mean, last.error) : readingText(mean, role);
  const reduction = baseline && mean !== null ? 100 * (1 - Math.abs(mean) / baseline.mean) : null;
  return (
    <dl>
      <Numeral
        size="large"
        label="Steady mean"
        emptyText={props.stored ? 'Not measured' : 'No cut yet'}
        text={meanText}
        unit={unit}
      />
      {typeof expected?.predicted === 'number' && (
        <>
          <Numeral
            label={isNegative ? 'Predicted size' : 'Predicted'}
            text={formatWithin(expected.predicted, expected.band)}
            unit={unit}
          />
          <Numeral
            label="Deviation"
            {...deviationText(comparison?.deviation, (last?.error ?? 0) / expected.predicted)}
          />
        </>
      )}
      {baseline && <Numeral label="Reduction" text={formatFixed(reduction, 1)} unit="%" />}
      {isLive && <Numeral size="small" label="Now" text={readingText(now, role)} unit={unit} />}
      {last && typeof force?.predicted === 'number' && force.predicted !== last.predicted && (
        <Numeral size="small" label="Next prediction" text={formatWithin(force.predicted, force.band)} unit={unit} />
      )}
    </dl>
  );
}

function Legend(props: Props) {
  const { chart, baseline } = props;
  const { isMissing, isNegative, expected, comparison } = useReading(props);
  const { predicted = null, band } = expected ?? {};
  return (
    <div className="strip-legend muted small">
      {predicted !== null && (
        <>
          <span className="legend-key key-measured">Measured</span>
          <span className="legend-key key-predicted">Predicted</span>
        </>
      )}
      {isNegative && (predicted !== null || baseline) && <span>Compared by size, without the sign</span>}
      {band && predicted !== null && (
        <span className="legend-key key-band">95 % band: {formatInterval(predicted, band)} N</span>
      )}
      {baseline && (
        <span>
          Without vibration: {formatNumber(baseline.mean)} N ({counted(baseline.repeats, 'run')})
        </span>
      )}
      {isMissing && <Badge tone="warning">No {chart.role} channel is set up</Badge>}
      <span role="status">
        {comparison?.side && (
          <Badge tone={comparison.side === 'inside' ? 'good' : 'danger'}>The mean is {comparison.side} the band</Badge>
        )}
      </span>
    </div>
  );
}

/** After a run, its numbers stay up for an operator who was watching the machine. */
export function ChannelPanel(props: Props) {
  const { chart, last, limitN, paused, stored } = props;
  const drawn = useMemo(() => ({ ...chart, force: last ?? chart.force }), [chart, last]);
  return (
    <section className={`panel channel-panel role-${chart.role}`} aria-label={chart.label}>
      <div className="channel-numerals">
        <h2 className="row">
          <span className="swatch" />
          <span className="grow">{chart.label}</span>
          {stored && <Badge>Last cut</Badge>}
        </h2>
        <Numerals {...props} />
      </div>
      <div className="channel-strip">
        <Legend {...props} />
        <Strip channel={drawn} limitN={limitN} paused={paused} stored={stored} />
      </div>
    </section>
  );
}
