import { Download } from 'lucide-react';
import { type ReactNode, useContext, useEffect, useState } from 'react';
import type { FigureContent, Panel } from '../../src-shared/charts/figure/draw-figure.ts';
import { withSize } from '../../src-shared/charts/parity.ts';
import { type ChartOption, listOf } from '../../src-shared/charts/theme.ts';
import type { Cell } from '../../src-shared/text/csv.ts';
import { MenuButton } from '../ui/MenuButton.tsx';
import { chartRows, saveCsv } from './chart-csv.ts';
import type { ChartInstance } from './echarts.ts';
import { FigureGroup, panelsOf, SimulatedData } from './Figure.tsx';
import { SaveFigureDialog } from './figure/SaveFigureDialog.tsx';
import { drawInTurn } from './in-turn.ts';
import { usePalette } from './palette.ts';
import { useChart } from './use-chart.ts';

interface Props {
  /** For screen readers, and the name of a saved file. */
  title: string;
  /** Memoise it: each new object redraws the chart. Give each axis a `name` with its unit. */
  option: ChartOption;
  /** For a saved figure, where the option depends on the chart's height in pixels. */
  optionAt?(height: number): ChartOption;
  /** The least height in pixels; the chart grows to fill a column. */
  height?: number;
  /** The CSV's rows, where the named series' [x, y] points are not the whole story. */
  rows?(): Cell[][];
  /** Attaches event handlers, and returns what detaches them. Keep its identity stable. */
  attach?(chart: ChartInstance): (() => void) | undefined;
  /** Laid over the chart. */
  children?: ReactNode;
}

/** A series that the user has switched off in the legend stays out of the figure. */
function asShown(option: ChartOption, chart: ChartInstance | null): ChartOption {
  const shown = chart && !chart.isDisposed() ? (chart.getOption() as ChartOption | undefined) : undefined;
  const selected = listOf(shown?.legend)[0]?.selected ?? {};
  return { ...option, series: listOf(option.series).filter(({ name }) => selected[String(name)] !== false) };
}

/** A chart that saves as a figure and as CSV. */
export function Chart({ title, option, optionAt, height, rows = () => chartRows(option), attach, children }: Props) {
  const [element, chart] = useChart();
  const palette = usePalette();
  const group = useContext(FigureGroup);
  const isSimulated = useContext(SimulatedData);
  const [figure, setFigure] = useState<{ title: string; content: FigureContent }>();
  useEffect(() => {
    // A change of theme disposes of the chart, and may bring a new option before its successor is there.
    if (!chart || chart.isDisposed()) return;
    const host = chart.getDom();
    host.ariaBusy = 'true';
    const sized = () => withSize(option, { width: host.clientWidth, height: host.clientHeight });
    const cancel = drawInTurn(() => {
      if (!chart.isDisposed()) chart.setOption(sized(), { notMerge: true });
      host.ariaBusy = null;
    });
    if (!option.isSquare) return cancel;
    const observer = new ResizeObserver(() => {
      if (!chart.isDisposed() && !host.ariaBusy) chart.setOption({ grid: sized().grid });
    });
    observer.observe(host);
    return () => {
      cancel();
      observer.disconnect();
    };
  }, [chart, option]);
  useEffect(() => (chart && !chart.isDisposed() ? attach?.(chart) : undefined), [chart, attach]);

  const panel: Panel = { title, optionAt: optionAt ?? (() => asShown(option, chart)) };
  useEffect(() => {
    const host = element.current;
    if (!host) return;
    group?.members.set(host, panel);
    return () => void group?.members.delete(host);
  });
  const open = (name: string, panels: Panel[]) =>
    setFigure({ title: name, content: { panels, isSimulated, screen: palette } });

  return (
    <div className="chart" style={{ minHeight: height }}>
      <div className="chart-canvas" ref={element} role="img" aria-label={title} />
      {children}
      {chart && (
        <div className="chart-save">
          <MenuButton
            label={`Save chart: ${title}`}
            icon={Download}
            iconOnly
            items={[
              { label: 'Save figure…', run: () => open(title, [panel]) },
              ...(group
                ? [{ label: 'Save all panels as one figure…', run: () => open(group.title, panelsOf(group)) }]
                : []),
              { label: 'Save as CSV', run: () => saveCsv(title, rows()) },
            ]}
          />
        </div>
      )}
      {figure && <SaveFigureDialog {...figure} onClose={() => setFigure(undefined)} />}
    </div>
  );
}
