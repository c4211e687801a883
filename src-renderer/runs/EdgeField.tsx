import { useRef } from 'react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import { formatExact, parseDecimal } from '../../src-shared/format.ts';
import { NumberField } from '../ui/fields.tsx';

interface Props {
  label: string;
  hideLabel?: boolean;
  edge: keyof Span;
  span: Span;
  bounds: Span;
  /** Called on Enter and on leaving the field. */
  onChange(span: Span): void;
}

/** One edge of a stretch of time, which cannot pass the other edge or leave the bounds. */
export function EdgeField({ edge, span, bounds, onChange, ...field }: Props) {
  // Only the finished text counts: where 99 is refused, the 9 that was typed on the way to it must not be stored.
  const typed = useRef('');
  const other = edge === 'startS' ? span.endS : span.startS;
  const [low, high] = edge === 'startS' ? [bounds.startS, other] : [other, bounds.endS];
  const fits = (value: number) => value >= low && value <= high && value !== other;

  function commit() {
    const value = parseDecimal(typed.current);
    typed.current = '';
    if (value !== undefined && fits(value)) onChange({ startS: span.startS, endS: span.endS, [edge]: value });
  }

  return (
    <div
      className={field.hideLabel ? undefined : 'inline-field inline-wide'}
      onInput={({ target }) => {
        typed.current = (target as HTMLInputElement).value;
      }}
    >
      <NumberField
        {...field}
        unit="s"
        value={Number(span[edge].toPrecision(9))}
        check={(value) => (fits(value) ? undefined : `From ${formatExact(low)} to ${formatExact(high)} s.`)}
        onChange={() => {}}
        onCommit={commit}
      />
    </div>
  );
}
