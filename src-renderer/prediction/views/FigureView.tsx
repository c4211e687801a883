import { useMemo, useState } from 'react';
import type { Figure } from '../../../src-shared/models/model.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Figure as Panels } from '../../charts/Figure.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Empty } from '../../ui/feedback.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import { useComputed } from '../computing/use-computed.ts';
import { plotOption, plotRows } from '../options/plot-option.ts';
import type { Exploration } from '../use-exploration.ts';
import { gridOf } from './view.ts';

const checkSeed = (seed: number) =>
  Number.isInteger(seed) && seed >= 0 && seed < 1e9 ? undefined : 'Enter a whole number.';

export function FigureView({ exploration, figure }: { exploration: Exploration; figure: Figure }) {
  const { spec, set, inputs, tool } = exploration;
  const palette = usePalette();
  const [seed, setSeed] = useState(1);
  const request = useMemo(
    () => ({ spec, set, inputs, title: figure.title, scene: { seed, protrusionsUm: tool.protrusionsUm } }),
    [spec, set, inputs, figure.title, seed, tool.protrusionsUm],
  );
  const { result: plate, error, isStale } = useComputed('figure', request);
  const charts = useMemo(
    () => plate?.plots.map((plot) => ({ plot, option: plotOption(plot, palette) })) ?? [],
    [plate, palette],
  );
  if (plate === null || error)
    return <Empty title="Nothing to draw">{error ?? 'These inputs are outside the model. Change them.'}</Empty>;
  return (
    <>
      <div className="row predict-toolbar">
        <p className="muted grow">
          <KeepUnits>{plate?.caption ?? ''}</KeepUnits>
        </p>
        {figure.seeded && (
          <div className="row predict-seed">
            <span className="muted" aria-hidden>
              Seed
            </span>
            <NumberField label="Seed" hideLabel value={seed} check={checkSeed} onChange={setSeed} />
          </div>
        )}
      </div>
      <div className={gridOf(charts.length)} aria-busy={isStale}>
        <Panels title={figure.title}>
          {charts.map(({ plot, option }) => (
            <Chart key={plot.title} title={plot.title} option={option} height={150} rows={() => plotRows(plot)} />
          ))}
        </Panels>
      </div>
    </>
  );
}
