import { roundStep } from '../../../src-shared/charts/bins.ts';
import { type Palette, translucent } from '../../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import type { Point, Section } from '../../../src-shared/models/drawing/drawing.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';

/** The strip at the foot that holds the scale bar and the direction of feed. */
const FOOT = 20;

function frameOf({ work, tool, closeUp }: Section, isCloseUp: boolean) {
  if (isCloseUp) return { centre: closeUp.centre, width: closeUp.size, height: closeUp.size / 1.8 };
  const points = [...work, ...tool.flat()];
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { centre: [(left + right) / 2, (bottom + top) / 2] as Point, width: right - left, height: top - bottom };
}

const lengthText = (mm: number) => (mm < 0.1 ? `${formatExact(mm * 1000)} µm` : `${formatExact(mm)} mm`);

/** Both directions have one scale, whatever the shape of the panel. */
export function sectionOption(
  section: Section,
  isCloseUp: boolean,
  zoneColours: readonly string[],
  palette: Palette,
): ChartOption {
  const frame = frameOf(section, isCloseUp);
  const font = { fill: palette.muted, fontSize: 11, fontFamily: 'Inter Variable, system-ui, sans-serif' };

  function draw(width: number, fullHeight: number) {
    const top = 26;
    const height = fullHeight - FOOT - top;
    const scale = Math.min((width - 2) / frame.width, (height - 2) / frame.height);
    const place = (points: readonly Point[]) => ({
      points: points.map(([x, y]) => [
        width / 2 + (x - frame.centre[0]) * scale,
        top + height / 2 - (y - frame.centre[1]) * scale,
      ]),
    });
    const outline = (points: readonly Point[], fill: string, stroke: string) =>
      ({ type: 'polygon', shape: place(points), style: { fill, stroke, lineWidth: 1 } }) as const;
    const bar = roundStep(28 / scale);
    const baseline = fullHeight - FOOT / 2 + 3;
    return [
      {
        type: 'group' as const,
        clipPath: { type: 'rect' as const, shape: { x: 0, y: top, width, height } },
        children: [
          outline(section.work, translucent(palette.accent, 0.1), palette['line-strong']),
          outline(section.behind ?? [], translucent(palette.muted, 0.1), palette['line-strong']),
          ...section.tool.map((points) => outline(points, translucent(palette.muted, 0.35), palette.muted)),
          ...section.zones.map(({ line }, index) => ({
            type: 'polyline' as const,
            shape: place(line),
            style: { stroke: zoneColours[index], lineWidth: 3, fill: 'none' },
          })),
        ],
      },
      {
        type: 'rect' as const,
        shape: { x: 0, y: baseline - 1, width: bar * scale, height: 2 },
        style: { fill: palette.muted },
      },
      {
        type: 'text' as const,
        x: bar * scale + 5,
        y: baseline,
        style: { ...font, text: lengthText(bar), verticalAlign: 'middle' as const },
      },
      {
        type: 'text' as const,
        x: width,
        y: baseline,
        style: { ...font, text: 'Feed →', align: 'right' as const, verticalAlign: 'middle' as const },
      },
    ];
  }

  return {
    legend: { selectedMode: false, itemWidth: 9, itemHeight: 3, itemGap: 8, padding: [6, 0], icon: 'rect' },
    series: [
      {
        type: 'custom',
        coordinateSystem: 'none',
        silent: true,
        data: [0],
        renderItem: (_item, api) => ({ type: 'group', children: draw(api.getWidth(), api.getHeight()) }),
      },
      // These draw nothing: they put the zones into the legend.
      ...section.zones.map(({ label }, index) => ({
        type: 'custom' as const,
        coordinateSystem: 'none',
        name: label,
        color: zoneColours[index],
        renderItem: () => null,
      })),
    ],
  };
}

export function sectionRows({ work, tool, zones }: Section) {
  const parts = [{ label: 'Work', line: work }, ...tool.map((line) => ({ label: 'Tool', line })), ...zones];
  return [['Part', 'x (mm)', 'y (mm)'], ...parts.flatMap(({ label, line }) => line.map((point) => [label, ...point]))];
}
