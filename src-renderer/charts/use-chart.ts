import { type RefObject, useEffect, useRef, useState } from 'react';
import { type ChartInstance, createChart } from './echarts.ts';
import { usePalette } from './palette.ts';

/** A themed chart that follows its element's size. It is replaced when the theme changes. */
export function useChart(): [RefObject<HTMLDivElement | null>, ChartInstance | null] {
  const element = useRef<HTMLDivElement>(null);
  const palette = usePalette();
  const [chart, setChart] = useState<ChartInstance | null>(null);
  useEffect(() => {
    const host = element.current;
    if (!host) return;
    const size = () => ({ width: host.clientWidth || 1, height: host.clientHeight || 1 });
    const created = createChart(host, palette, size());
    // An observer also reports the size that it starts with, which would draw every chart twice.
    const observer = new ResizeObserver(() => {
      const { width, height } = size();
      if (width !== created.getWidth() || height !== created.getHeight()) created.resize({ width, height });
    });
    observer.observe(host);
    setChart(created);
    return () => {
      observer.disconnect();
      created.dispose();
    };
  }, [palette]);
  return [element, chart];
}
