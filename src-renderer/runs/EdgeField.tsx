import type { Span } from '../../src-shared/contract/analysis.ts';
import { formatExact } from '../../src-shared/format.ts';
import { NumberField } from '../ui/fields.tsx';

interface Props {
  /** The whole label, such as "Cut 1 from". */
  label: string;
  hideLabel?: boolean;
  edge: keyof Span;
  span: Span;
  bounds: Span;
  onChange(span: Span): void;
  onCommit?(): void;
}

/** One edge of a stretch of time, which cannot pass the other edge or leave the bounds. */
export function EdgeField({ edge, span, bounds, onChange, ...field }: Props) {
  const other = edge === 'startS' ? span.endS : span.startS;
  const [low, high] = edge === 'startS' ? [bounds.startS, other] : [other, bounds.endS];
  return (
    <NumberField
      {...field}
      unit="s"
      value={Number(span[edge].toPrecision(9))}
      check={(value) =>
        value >= low && value <= high && value !== other
          ? undefined
          : `From ${formatExact(low)} to ${formatExact(high)} s.`
      }
      onChange={(value) => onChange({ startS: span.startS, endS: span.endS, [edge]: value })}
    />
  );
}
