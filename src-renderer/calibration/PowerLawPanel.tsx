import { powerLawFormulas, symbolsBy } from '../../src-shared/models/formulas/power-law.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { Panel } from '../ui/Panel.tsx';
import { Tex } from '../ui/Tex.tsx';
import type { FitProps } from './use-calibration.ts';

export function PowerLawPanel({ state: { model }, calibration }: FitProps) {
  const { units, groups } = powerLawFormulas(model, calibration.values, symbolsBy(useColumns()));
  return (
    <Panel title="Equation">
      {groups
        .flatMap(({ formulas }) => formulas)
        .map(({ tex, meaning }) => (
          <p key={meaning}>
            <span className="muted small">{meaning}</span> <Tex>{tex}</Tex>
          </p>
        ))}
      <p className="muted small">{units}</p>
    </Panel>
  );
}
