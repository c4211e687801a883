import { useMemo } from 'react';
import { powerLawFormulas, symbolsBy } from '../../src-shared/models/formulas/power-law.ts';
import { isConfigurable } from '../../src-shared/models/registry.ts';
import { Chart } from '../charts/Chart.tsx';
import { usePalette } from '../charts/palette.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { Panel } from '../ui/Panel.tsx';
import { Tex } from '../ui/Tex.tsx';
import { CoefficientTable } from './CoefficientTable.tsx';
import { CorrectionPanel } from './CorrectionPanel.tsx';
import { openRunOnClick, parityOption, plotted } from './fit-charts.ts';
import { Remarks } from './Remarks.tsx';
import { residualCharts } from './residual-charts.ts';
import type { FitProps } from './use-calibration.ts';

function PowerLawPanel({ state: { model }, calibration }: FitProps) {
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

export function ResultTab(props: FitProps) {
  const { state, calibration, observations } = props;
  const palette = usePalette();
  const option = useMemo(
    () => parityOption(plotted(calibration.points, observations), state.session, palette),
    [calibration, observations, state.session, palette],
  );
  const [inRunOrder] = useMemo(
    () => residualCharts(calibration, observations, state.session, palette),
    [calibration, observations, state.session, palette],
  );
  const before = calibration.before && (
    <span className="muted small panel-note">Before: {calibration.before.name}</span>
  );
  return (
    <div className="calibrate-columns">
      <div className="calibrate-column">
        <Remarks {...props} remarks={calibration.remarks.filter(({ doubt }) => doubt)} />
        <CorrectionPanel {...props} />
        <Panel title="Coefficients" actions={before} flush>
          <CoefficientTable {...props} />
        </Panel>
        <Remarks {...props} remarks={calibration.remarks.filter(({ doubt }) => !doubt)} />
        {isConfigurable(state.spec) && <PowerLawPanel {...props} />}
        {inRunOrder && (
          <Panel title="Residuals in run order" className="tall-window-only">
            <Chart {...inRunOrder} attach={openRunOnClick} />
          </Panel>
        )}
      </div>
      <Panel title="Parity plot" className="parity">
        <Chart
          title={`Measured against predicted${calibration.simulated ? ' (simulated)' : ''}`}
          option={option}
          attach={openRunOnClick}
        />
      </Panel>
    </div>
  );
}
