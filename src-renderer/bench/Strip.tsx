import { useEffect, useRef } from 'react';
import type { LiveFrame } from '../../src-shared/contract/recording.ts';
import { liveFrame } from '../backend/live.ts';
import { usePalette } from '../charts/palette.ts';
import { useChart } from '../charts/use-chart.ts';
import type { BenchChart } from './charts.ts';
import { type StripFrame, stripFrameOf, stripOption } from './strip-option.ts';

interface Props {
  channel: BenchChart;
  limitN: number | null;
  paused: boolean;
  /** The run that has just ended, which is drawn in place of the live signal. */
  stored: StripFrame | undefined;
}

/** Draws each frame outside React. A page that falls behind skips to the newest. */
export function Strip({ channel, limitN, paused, stored }: Props) {
  const [element, chart] = useChart();
  const palette = usePalette();
  const shown = useRef<LiveFrame>(null);
  useEffect(() => {
    let request = 0;
    const draw = () => {
      request = 0;
      if (!paused) shown.current = liveFrame.get();
      const frame = stored ?? (shown.current && stripFrameOf(shown.current));
      if (!frame || !chart || chart.isDisposed()) return;
      chart.setOption(stripOption(frame, channel, limitN, palette));
    };
    draw();
    if (paused || stored) return;
    const unsubscribe = liveFrame.subscribe(() => {
      request ||= requestAnimationFrame(draw);
    });
    return () => {
      unsubscribe();
      cancelAnimationFrame(request);
    };
  }, [chart, channel, limitN, palette, paused, stored]);
  return (
    <div className="chart strip">
      <div className="chart-canvas" ref={element} role="img" aria-label={`${channel.label} against time`} />
    </div>
  );
}
