import { useMemo, useState } from 'react';
import { processKeys } from '../../../src-shared/prediction/fastest-feed.ts';
import { forcesOf } from '../../../src-shared/prediction/forecast.ts';
import { type Range, spanning } from '../../../src-shared/prediction/ranges.ts';
import { formatQuantity } from '../../../src-shared/quantities/format.ts';
import { formatSignificant } from '../../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { Chart } from '../../charts/Chart.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Select } from '../../ui/fields.tsx';
import { useComputed } from '../computing/use-computed.ts';
import { mapOption, mapRows } from '../options/map-option.ts';
import { LimitField, RangeFields } from './fields.tsx';
import { useMapPointer } from './use-map-pointer.ts';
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
  const request = useMemo(
    () => ({ spec, set, inputs, output, x: spanning(x), y: spanning(y) }),
    [spec, set, inputs, output, x, y],
  );
  const { result: map, error, isStale } = useComputed('map', request);
  const limit = (map && limits[map.output]) ?? null;
  const option = useMemo(() => map && mapOption(map, limit, palette), [map, limit, palette]);

  const { pointed, attach } = useMapPointer(map, { choices, choose });
  const there = pointed && forcesOf(exploration)({ ...inputs, ...pointed });
  const reading =
    pointed && there
      ? `${Object.entries(pointed)
          .map(([key, value]) => formatQuantity(key, value))
          .join(', ')}: ${there.ok ? `${formatSignificant(there.forces[output])} N` : there.reason}`
      : 'Click the map to use those conditions. Blank areas are outside the model.';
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
      <p className="muted small predict-reading">{reading}</p>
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
        {axis('Horizontal axis', x, (key) => setAxes([key, key === y.key ? x.key : y.key]))}
        {axis('Vertical axis', y, (key) => setAxes([key === x.key ? y.key : x.key, key]))}
      </div>
      <MapChart {...view} output={output} x={x} y={y} />
    </div>
  );
}
