import type { CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { useDrag } from './use-drag.ts';

const PIXELS_PER_KEY = 2;
const KEY_DIRECTIONS = new Map([
  ['ArrowRight', 1],
  ['ArrowUp', 1],
  ['ArrowLeft', -1],
  ['ArrowDown', -1],
]);

interface Props {
  label: string;
  className: string;
  style?: CSSProperties;
  vertical?: boolean;
  value: number;
  min: number;
  max: number;
  unit: string;
  pixelsPerUnit: number;
  onChange(value: number): void;
  /** The drag or the key press is over. */
  onCommit?(): void;
  children?: ReactNode;
}

/** Something on a chart that is dragged, or moved by the arrow keys: ten times as far with Shift. */
export function Handle(props: Props) {
  const { label, className, style, vertical, value, min, max, unit, pixelsPerUnit, onChange, onCommit } = props;
  // No more digits than a pixel is worth.
  const places = clamp(Math.ceil(Math.log10(pixelsPerUnit)), 0, 12);
  const moveBy = (pixels: number) =>
    onChange(clamp(Number((value + pixels / pixelsPerUnit).toFixed(places)), min, max));
  const drag = useDrag(() => ({ move: (dx, dy) => moveBy(vertical ? -dy : dx), end: onCommit }));

  function onKeyDown(event: KeyboardEvent) {
    const direction = KEY_DIRECTIONS.get(event.key);
    if (!direction) return;
    event.preventDefault();
    moveBy(direction * PIXELS_PER_KEY * (event.shiftKey ? 10 : 1));
  }

  return (
    <div
      className={className}
      style={style}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation={vertical ? 'vertical' : 'horizontal'}
      aria-valuenow={value}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuetext={`${formatExact(value)} ${unit}`}
      onKeyDown={onKeyDown}
      onKeyUp={onCommit}
      {...drag}
    >
      {props.children}
    </div>
  );
}
