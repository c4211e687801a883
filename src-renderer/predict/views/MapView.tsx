import { useCallback, useMemo, useState } from 'react';
import { formatNumber, formatQuantity } from '../../../src-shared/format.ts';
import { processKeys } from '../../../src-shared/prediction/fastest-feed.ts';
import { forcesOf } from '../../../src-shared/prediction/forecast.ts';
import { type Range, spanning } from '../../../src-shared/prediction/ranges.ts';
import { quantityOf, type Values } from '../../../src-shared/quantities.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { ChartInstance } from '../../charts/echarts.ts';
import { usePalette } from '../../charts/palette.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Select } from '../../ui/fields.tsx';
import { useComputed } from '../computing/use-computed.ts';
import { mapOption, mapRows } from '../options/map-option.ts';
import { LimitField } from './LimitField.tsx';
import { RangeFields } from './RangeFields.tsx';
import type { ViewProps } from './view.ts';

const optionsOf = (keys: readonly string[]) => keys.map((key) => ({ value: key, label: quantityOf(key).label }));

interface ChartProps extends ViewProps {
  output: string;
  x: Range;
  y: Range;
}

function MapChart({ exploration, choices, choose, output, x, y }: ChartProps) {
  const { spec, set, inputs, limits } = exploration;
  const palette = usePalette();
  const [pointed, setPointed] = useState<Values | null>(null);
  const request = useMemo(
    () => ({ spec, set, inputs, output, x: spanning(x), y: spanning(y) }),
    [spec, set, inputs, output, x, y],
  );
  const { result: map, error, isStale } = useComputed('map', request);
  const limit = (map && limits[map.output]) ?? null;
  const option = useMemo(() => map && mapOption(map, limit, palette), [map, limit, palette]);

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

  const there = pointed && forcesOf(exploration)({ ...inputs, ...pointed });
  const reading =
    pointed && there
      ? `${Object.entries(pointed)
          .map(([key, value]) => formatQuantity(key, value))
          .join(', ')}: ${there.ok ? `${formatNumber(there.forces[output])} N` : there.reason}`
      : 'Point at the map to read it, and click to take its conditions. A blank part is outside the model.';
  return (
    <div className="stack grow" aria-busy={isStale}>
      {error && <Notice tone="warning">{error}</Notice>}
      {map && option && (
        <Chart title="Force map" option={option} rows={() => mapRows(map)} attach={attach}>
          {map.forces.rows.every((row) => row.every(Number.isNaN)) && (
            <p className="predict-blank">Outside this model</p>
          )}
        </Chart>
      )}
      <p className="muted small truncate predict-reading">{reading}</p>
    </div>
  );
}

export function MapView(view: ViewProps) {
  const { exploration, choices, choose } = view;
  const { model, ranges } = exploration;
  const keys = ranges.map(({ key }) => key);
  const { speed, feed } = processKeys(model);
  const [axes, setAxes] = useState(() =>
    [...new Set([speed, feed, ...keys])].filter((key) => key && keys.includes(key)),
  );
  const [output = '', setOutput] = useState(model.outputs[0]);
  const [x, y] = axes.map((key) => ranges.find((range) => range.key === key));
  if (!x || !y) return null;
  const axis = (label: string, range: Range, onChange: (key: string) => void) => (
    <>
      <Select label={label} value={range.key} options={optionsOf(keys)} onChange={onChange} />
      <RangeFields range={range} choices={choices} choose={choose} />
    </>
  );
  return (
    <div className="predict-split">
      <div className="stack predict-controls">
        <div className="halves">
          <Select
            label="Force"
            value={output}
            options={optionsOf(model.outputs)}
            onChange={(next) => setOutput(next)}
          />
          <LimitField {...view} output={output} />
        </div>
        {axis('Across', x, (key) => setAxes([key, key === y.key ? x.key : y.key]))}
        {axis('Up', y, (key) => setAxes([key === x.key ? y.key : x.key, key]))}
      </div>
      <MapChart {...view} output={output} x={x} y={y} />
    </div>
  );
}
