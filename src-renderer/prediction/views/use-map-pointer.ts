import { useCallback, useState } from 'react';
import type { Values } from '../../../src-shared/quantities/quantities.ts';
import type { ChartInstance } from '../../charts/echarts.ts';
import type { ResultOf } from '../computing/computations.ts';
import type { ViewProps } from './view.ts';

/** The conditions under the pointer, which a click makes the screen's. */
export function useMapPointer(map: ResultOf<'map'> | undefined, { choices, choose }: Omit<ViewProps, 'exploration'>) {
  const [pointed, setPointed] = useState<Values | null>(null);
  const attach = useCallback(
    (chart: ChartInstance) => {
      const conditionsAt = ({ offsetX, offsetY }: { offsetX: number; offsetY: number }): Values | null => {
        if (!map || !chart.containPixel('grid', [offsetX, offsetY])) return null;
        const point = chart.convertFromPixel('grid', [offsetX, offsetY]);
        return Object.fromEntries([map.x, map.y].map(({ key }, axis) => [key, Number(point[axis]?.toPrecision(3))]));
      };
      const point = (event: { offsetX: number; offsetY: number }) => setPointed(conditionsAt(event));
      const leave = () => setPointed(null);
      const pick = (event: { offsetX: number; offsetY: number }) =>
        choose({ edits: { ...choices.edits, ...conditionsAt(event) } });
      const surface = chart.getZr();
      const handlers = Object.entries({ mousemove: point, globalout: leave, click: pick });
      for (const [name, handler] of handlers) surface.on(name, handler as () => void);
      return () => {
        if (!chart.isDisposed()) for (const [name, handler] of handlers) surface.off(name, handler as () => void);
      };
    },
    [map, choose, choices.edits],
  );

  return { pointed, attach };
}
