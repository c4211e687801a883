import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type WheelEvent,
} from 'react';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { Chart } from '../charts/Chart.tsx';
import { IconButton } from '../ui/Button.tsx';
import type { Curve } from './curves.ts';
import { type Lane, lanesOf, MARGIN } from './lanes.ts';
import { curveRows, type Mark, timeFigureOption, timeOption } from './time-option.ts';
import { durationOf, keptWithin, rounded, shifted, type TimeLimits, zoomed } from './time-view.ts';
import { useDrag } from './use-drag.ts';
import type { TimeView } from './use-time-view.ts';

export interface Size {
  width: number;
  height: number;
}

/** An element's size in pixels; zero until it is laid out. */
function useSize(): [RefObject<HTMLDivElement | null>, Size] {
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const host = element.current;
    if (!host) return;
    const observer = new ResizeObserver(() => setSize({ width: host.clientWidth, height: host.clientHeight }));
    observer.observe(host);
    return () => observer.disconnect();
  }, []);
  return [element, size];
}

/** What handles need to line up with the chart. */
export interface Plot {
  view: Span;
  pixelsPerS: number;
  lanes: readonly Lane[];
}

interface Props {
  title: string;
  timeName: string;
  /** Memoise these two. */
  curves: readonly Curve<string>[];
  marks: readonly Mark[];
  /** For a run's first curves. The chart is hidden meanwhile, since empty axes cost about as much to draw as full. */
  isWaiting?: boolean;
  view: Span;
  limits: TimeLimits;
  onView(view: Span): void;
  /** Given this, a drag selects a stretch, and pans only with Shift. */
  onSelect?(span: Span): void;
  children?(plot: Plot): ReactNode;
}

/** Curves against time, zoomed and panned by wheel, drag and keys. */
export function TimeChart({
  title,
  timeName,
  curves,
  marks,
  isWaiting,
  view,
  limits,
  onView,
  onSelect,
  children,
}: Props) {
  const [element, { width, height }] = useSize();
  const lanes = useMemo(() => lanesOf(curves, height), [curves, height]);
  const drawn = useRef<ChartOption>(null);
  const option = useMemo(
    () => (isWaiting ? drawn.current : timeOption({ curves, lanes, marks, view, timeName })),
    [isWaiting, curves, lanes, marks, view, timeName],
  );
  useEffect(() => {
    drawn.current = option;
  });
  const pixelsPerS = (width - MARGIN.left - MARGIN.right) / durationOf(view);
  const shareAt = ({ clientX, currentTarget }: { clientX: number; currentTarget: HTMLElement }) =>
    (clientX - currentTarget.getBoundingClientRect().left) / currentTarget.clientWidth;
  const panned = (byS: number) => keptWithin(shifted(view, byS), limits);

  const drag = useDrag((event) => {
    if (!onSelect || event.shiftKey) return { move: (dx) => onView(panned(-dx / pixelsPerS)) };
    const anchorS = rounded(view.startS + shareAt(event) * durationOf(view), view);
    return {
      move(dx) {
        const timeS = clamp(rounded(anchorS + dx / pixelsPerS, view), limits.startS, limits.endS);
        if (timeS !== anchorS) onSelect({ startS: Math.min(anchorS, timeS), endS: Math.max(anchorS, timeS) });
      },
    };
  });

  function onWheel(event: WheelEvent<HTMLElement>) {
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) onView(panned(event.deltaX / pixelsPerS));
    else onView(zoomed(view, limits, 2 ** clamp(event.deltaY / 150, -1, 1), shareAt(event)));
  }

  function onKeyDown(event: KeyboardEvent) {
    const next = new Map([
      ['ArrowLeft', panned(-durationOf(view) / 5)],
      ['ArrowRight', panned(durationOf(view) / 5)],
      ['+', zoomed(view, limits, 0.5)],
      ['=', zoomed(view, limits, 0.5)],
      ['-', zoomed(view, limits, 2)],
      ['0', limits],
    ]).get(event.key);
    if (!next || event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onView(next);
  }

  return (
    <div className="time-chart" data-waiting={isWaiting} ref={element}>
      {height > 0 && option && (
        <Chart
          title={title}
          option={option}
          optionAt={(tall) => timeFigureOption({ curves, lanes: lanesOf(curves, tall), marks, view, timeName })}
          height={0}
          rows={() => curveRows(curves, timeName)}
        >
          <div
            className="time-plot"
            style={{ ...MARGIN, top: 0, cursor: onSelect ? 'crosshair' : 'grab' }}
            role="application"
            aria-label="Time axis: plus and minus zoom, arrows pan, 0 shows all"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that its label names
            tabIndex={0}
            onWheel={onWheel}
            onKeyDown={onKeyDown}
            onDoubleClick={() => onView(limits)}
            {...drag}
          >
            {children?.({ view, pixelsPerS, lanes })}
          </div>
        </Chart>
      )}
    </div>
  );
}

export function ZoomButtons({ view, limits, onView }: TimeView) {
  return (
    <div className="icon-buttons">
      <IconButton icon={ZoomIn} label="Zoom in" onPress={() => onView(zoomed(view, limits, 0.4))} />
      <IconButton icon={ZoomOut} label="Zoom out" onPress={() => onView(zoomed(view, limits, 2.5))} />
      <IconButton icon={Maximize2} label="Show the whole run" onPress={() => onView(limits)} />
    </div>
  );
}
