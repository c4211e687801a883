import { useMemo, useState } from 'react';
import {
  contourOption,
  contourRows,
  isInRange,
  type SliceChoices,
  sliceOf,
} from '../../../src-shared/charts/results/contour-option.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import type { Effects } from '../../../src-shared/results/effects.ts';
import { equationText, equationUnits } from '../../../src-shared/results/printed.ts';
import { levelIn, levelText } from '../../../src-shared/results/settings.ts';
import type { Factor } from '../../../src-shared/results/terms.ts';
import { Chart } from '../../charts/Chart.tsx';
import { usePalette } from '../../charts/palette.ts';
import { NumberField, Select } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { columnOptions } from '../analysis/parts.tsx';

function HeldField({ factor, value, onChange }: { factor: Factor; value: Level; onChange(value: Level): void }) {
  const { label, unit, levels, scale } = factor;
  if (!scale) {
    const options = levels.map((level) => ({ value: level, label: levelText(factor, level) }));
    return <Select label={`${label} held at`} value={value} options={options} onChange={onChange} />;
  }
  const problem = `The trials range from ${formatExact(Number(levels[0]))} to ${levelText(factor, levels.at(-1))}.`;
  const check = (typed: number) => (isInRange(factor, typed) ? undefined : problem);
  return <NumberField label={`${label} held at`} unit={unit} value={Number(value)} check={check} onChange={onChange} />;
}

export function Surface({ result }: { result: Effects }) {
  const palette = usePalette();
  const [choices, setChoices] = useState<SliceChoices>({ held: {} });
  const slice = useMemo(() => sliceOf(result, choices), [result, choices]);
  const option = useMemo(() => slice && contourOption(result, slice, palette), [result, slice, palette]);
  const numeric = columnOptions(slice?.factors.filter(({ scale }) => scale) ?? []);
  const hold = (key: string, level: Level) => setChoices({ ...choices, held: { ...choices.held, [key]: level } });
  return (
    <Panel title="Fitted surface">
      <div className={slice ? 'surface-body' : undefined}>
        <div className="stack">
          {result.equations.map((equation) => (
            <p className="equation" key={equationText(result, equation)}>
              {equationText(result, equation)
                .split(/(?<= )(?=[+−] )/)
                .map((term) => (
                  <span key={term}>{term}</span>
                ))}
            </p>
          ))}
          {result.equations.length > 0 && <p className="muted small">{equationUnits(result)}</p>}
          {slice ? (
            <div className="halves">
              <Select
                label="Horizontal axis"
                value={slice.x.key}
                options={numeric}
                onChange={(x) => setChoices({ ...choices, x })}
              />
              <Select
                label="Vertical axis"
                value={slice.y.key}
                options={numeric.filter(({ value }) => value !== slice.x.key)}
                onChange={(y) => setChoices({ ...choices, y })}
              />
              {slice.factors.map((factor) => {
                const value = levelIn(slice.held, factor.key);
                if (value === undefined) return null;
                return (
                  <HeldField
                    key={factor.key}
                    factor={factor}
                    value={value}
                    onChange={(level) => hold(factor.key, level)}
                  />
                );
              })}
            </div>
          ) : (
            <p className="muted">A contour plot needs two numeric factors.</p>
          )}
        </div>
        {slice && option && (
          <Chart
            title={`Contours of ${result.fitted.label}`}
            option={option}
            rows={() => contourRows(result, slice)}
            height={360}
          />
        )}
      </div>
    </Panel>
  );
}
