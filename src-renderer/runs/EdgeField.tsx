import type { Span } from '../../src-shared/contract/analysis.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { NumberField } from '../ui/fields.tsx';
import { shownEdge } from './time-view.ts';

interface Props {
  label: string;
  hideLabel?: boolean;
  hasScreenUndo?: boolean;
  edge: keyof Span;
  span: Span;
  bounds: Span;
  /** Called on Enter and on leaving the field. */
  onChange(span: Span): void;
}

/** One edge of a stretch of time, which cannot pass the other edge or leave the bounds. */
export function EdgeField({ edge, span, bounds, onChange, ...field }: Props) {
  const other = edge === 'startS' ? span.endS : span.startS;
  const [low, high] = edge === 'startS' ? [bounds.startS, other] : [other, bounds.endS];
  const fits = (value: number) => value >= low && value <= high && value !== other;

  return (
    <div className={field.hideLabel ? undefined : 'inline-field inline-wide'}>
      <NumberField
        {...field}
        unit="s"
        value={shownEdge(span[edge], span)}
        check={(value) => (fits(value) ? undefined : `Enter ${formatExact(low)} to ${formatExact(high)} s.`)}
        waitsForEnter
        onChange={(value) => onChange({ startS: span.startS, endS: span.endS, [edge]: value })}
      />
    </div>
  );
}
