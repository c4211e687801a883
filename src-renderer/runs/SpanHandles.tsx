import type { Span } from '../../src-shared/contract/analysis.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { Handle } from './Handle.tsx';
import type { Plot } from './TimeChart.tsx';
import { durationOf, keptWithin, shifted } from './time-view.ts';

const NARROWEST_PIXELS = 3;
/** A name that does not fit is left out, not cut off. */
const LETTER_PIXELS = 6;

interface Props {
  name: string;
  kind: 'air' | 'cuts' | 'cursors';
  span: Span;
  bounds: Span;
  plot: Plot;
  onChange(span: Span): void;
  onCommit?(): void;
}

/** A stretch of time on a chart: a handle at each edge, and a name that moves both. */
export function SpanHandles({ name, kind, span, bounds, plot: { view, pixelsPerS }, onChange, onCommit }: Props) {
  const { startS, endS } = span;
  if (endS < view.startS || startS > view.endS) return null;
  const xOf = (timeS: number) => (clamp(timeS, view.startS, view.endS) - view.startS) * pixelsPerS;
  const leastS = Math.min(NARROWEST_PIXELS / pixelsPerS, durationOf(span));
  const shared = { unit: 's', pixelsPerUnit: pixelsPerS, onCommit };
  // An edge that is out of view stays in the page, since removing it would end its drag with no word.
  const edge = (timeS: number) => ({
    className: timeS < view.startS || timeS > view.endS ? 'span-edge span-edge-beyond' : 'span-edge',
    style: { left: xOf(timeS) },
    value: timeS,
  });
  return (
    <div className={`span-${kind}`}>
      <Handle
        {...shared}
        label={name}
        className="span-name"
        style={{ left: xOf(startS), width: xOf(endS) - xOf(startS) }}
        value={startS}
        min={bounds.startS}
        max={bounds.endS - durationOf(span)}
        onChange={(value) => onChange(keptWithin(shifted(span, value - startS), bounds))}
      >
        {xOf(endS) - xOf(startS) >= name.length * LETTER_PIXELS && name}
      </Handle>
      <Handle
        {...shared}
        {...edge(startS)}
        label={`${name} start`}
        min={bounds.startS}
        max={endS - leastS}
        onChange={(value) => onChange({ startS: value, endS })}
      />
      <Handle
        {...shared}
        {...edge(endS)}
        label={`${name} end`}
        min={startS + leastS}
        max={bounds.endS}
        onChange={(value) => onChange({ startS, endS: value })}
      />
    </div>
  );
}
