import { useMemo, useState } from 'react';
import { Chart } from '../charts/Chart.tsx';
import { usePalette } from '../charts/palette.ts';
import { Panel } from '../ui/Panel.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { sectionOption, sectionRows } from './options/section-option.ts';
import type { Exploration } from './use-exploration.ts';

const VIEWS = [
  { value: 'whole', label: 'Whole' },
  { value: 'edge', label: 'Edge' },
] as const;

export function SectionPanel({ exploration: { model, inputs, roleOf } }: { exploration: Exploration }) {
  const [view, setView] = useState<(typeof VIEWS)[number]['value']>('whole');
  const palette = usePalette();
  const drawing = useMemo(() => {
    const section = model.section?.(inputs);
    if (!section) return null;
    const colours = section.zones.map(({ output }) => (output ? palette[roleOf(output)] : palette.text));
    return { section, option: sectionOption(section, view === 'edge', colours, palette) };
  }, [model, inputs, roleOf, view, palette]);
  if (!model.section) return null;
  return (
    <Panel
      title="Section, to scale"
      className="predict-section"
      actions={
        <Segmented label="Part of the section" value={view} options={VIEWS} onChange={(next) => setView(next)} />
      }
    >
      {drawing ? (
        <Chart
          title="Section of tool and cut"
          option={drawing.option}
          height={150}
          rows={() => sectionRows(drawing.section)}
        />
      ) : (
        <p className="muted">These inputs are outside the model.</p>
      )}
    </Panel>
  );
}
