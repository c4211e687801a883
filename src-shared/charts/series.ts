import type { CustomSeriesOption } from 'echarts';
import { translucent } from './palette.ts';

const BAND_ID = 'band';
const HATCH_GAP_PX = 7;

/** Each force's band has its own hatching, so that bands can be told apart where they overlap, also without colour. */
const HATCHINGS = [
  { slope: 0, icon: 'M0 0H20V1H0ZM0 9H20V10H0Z' },
  { slope: 1, icon: 'M0 0H20V1H0ZM0 9H20V10H0ZM0 10L9 0H10L1 10ZM7 10L16 0H17L8 10Z' },
  { slope: -1, icon: 'M0 0H20V1H0ZM0 9H20V10H0ZM0 0L9 10H10L1 0ZM7 0L16 10H17L8 0Z' },
] as const;

const hatchingOf = (index: number) => HATCHINGS[index % HATCHINGS.length] ?? HATCHINGS[0];

/** The SVG path, 20 by 10, that stands for a band in a legend. */
export const bandIcon = (index: number): string => hatchingOf(index).icon;

/** The index that a band's series was made with. Undefined for any other series. */
export function bandIndexOf({ id }: { id?: string | number }): number | undefined {
  const [kind, index] = String(id).split(' ');
  return kind === BAND_ID ? Number(index) : undefined;
}

/** Lines at 45° across the whole chart. The band's outline cuts them to size. */
function hatchLines(slope: number, width: number, height: number): string {
  const count = Math.ceil((width + height) / HATCH_GAP_PX);
  const [from, to] = slope > 0 ? [height, 0] : [0, height];
  return Array.from(
    { length: count },
    (_, i) => `M${i * HATCH_GAP_PX - height} ${from}L${i * HATCH_GAP_PX} ${to}`,
  ).join('');
}

/**
 * The band of a chart's `index`th force, as one closed outline: a stacked area would be wrong on a logarithmic axis.
 */
export function bandSeries(
  points: readonly { x: number; low?: number; high?: number }[],
  { colour, index, name }: { colour: string; index: number; name?: string },
): CustomSeriesOption {
  const banded = points.filter(({ low }) => low !== undefined);
  const edges = [
    banded.map(({ x, high }) => [x, Number(high)]),
    banded.map(({ x, low }) => [x, Number(low)]).reverse(),
  ];
  const { slope } = hatchingOf(index);
  const line = { stroke: translucent(colour, 0.6), lineWidth: 0.7, fill: 'none' };
  return {
    id: `${BAND_ID} ${index}`,
    type: 'custom',
    name,
    color: colour,
    silent: true,
    clip: true,
    tooltip: { show: false },
    data: edges.flat(),
    renderItem({ dataIndexInside }, api) {
      if (dataIndexInside > 0) return null;
      const placed = edges.map((edge) => edge.map((point) => api.coord(point)));
      const outline = { type: 'polygon', shape: { points: placed.flat() } } as const;
      const hatching = {
        type: 'path',
        shape: { pathData: hatchLines(slope, api.getWidth(), api.getHeight()) },
        style: line,
      } as const;
      return {
        type: 'group',
        children: [
          slope === 0
            ? { ...outline, style: { fill: translucent(colour, 0.16) } }
            : { type: 'group', clipPath: outline, children: [hatching] },
          ...placed.map((edge) => ({ type: 'polyline' as const, shape: { points: edge }, style: line })),
        ],
      };
    },
  };
}

/** As paths, since the legend stretches the built-in square and triangle to its own shape. */
const MARKERS = [
  'circle',
  'path://M0 0H1V1H0Z',
  'path://M1 0L2 2H0Z',
  'path://M1 0L2 1L1 2L0 1Z',
  'path://M0 0H2L1 2Z',
  'path://M1 0H2V1H3V2H2V3H1V2H0V1H1Z',
];

/** The marker of a chart's `index`th force or series. */
export const markerOf = (index: number): string => MARKERS[index % MARKERS.length] ?? 'circle';

/** A legend's entry for a line, without the dot that would hide its pattern of dashes. */
export const lineKey = (name: string) => ({ name, itemStyle: { opacity: 0 } });
