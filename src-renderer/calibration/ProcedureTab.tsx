import { useMemo, useState } from 'react';
import { namesOf } from '../../src-shared/calibration/wording.ts';
import type { PaperProcedure } from '../../src-shared/contract/fit.ts';
import { lowerLabel } from '../../src-shared/quantities/format.ts';
import { formatEstimate, formatRelativeError } from '../../src-shared/quantities/precision.ts';
import { Chart } from '../charts/Chart.tsx';
import { usePalette } from '../charts/palette.ts';
import { Notice } from '../ui/feedback.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { openRunOnClick } from './fit-charts.ts';
import { constantCharts } from './procedure-charts.ts';
import type { FitProps } from './use-calibration.ts';

/** The paper's own procedure beside the joint fit. */
export function ProcedureTab({
  state: { model },
  calibration,
  observations,
  procedure,
}: FitProps & { procedure: PaperProcedure }) {
  const palette = usePalette();
  const [chosen, setChosen] = useState('');
  const solved = model.trialConstants.filter(({ name }) => procedure.trials.some(({ constants }) => name in constants));
  const constant = solved.find(({ name }) => name === chosen) ?? solved[0];
  const charts = useMemo(
    () => (constant ? constantCharts(constant, { model, calibration, procedure, observations }, palette) : []),
    [constant, model, calibration, procedure, observations, palette],
  );
  const joint = (name: string) => calibration.evidence.coefficients.find((estimate) => estimate.name === name);
  return (
    <>
      <div className="row">
        {solved.length > 1 && constant && (
          <Segmented
            label="Constant"
            value={constant.name}
            options={solved.map(({ name }) => ({ value: name, label: name }))}
            onChange={setChosen}
          />
        )}
        <span className="muted">
          The paper’s method: solve each trial alone, then fit the dashed line. Adopt uses the joint fit.
        </span>
      </div>
      {procedure.unsolved.length > 0 && (
        <Notice tone="warning">
          No values reproduce the forces of {namesOf(procedure.unsolved)}, so they are not plotted.
        </Notice>
      )}
      <div className="panel chart-grid">
        {charts.map(({ key, option }) => (
          <Chart
            key={key}
            title={`${constant?.name} against ${lowerLabel(key)}`}
            option={option}
            attach={openRunOnClick}
          />
        ))}
        <table className="table procedure-table">
          <thead>
            <tr>
              <td />
              <th className="number">Trial by trial</th>
              <th className="number">Joint fit</th>
            </tr>
          </thead>
          <tbody>
            {procedure.coefficients.map(({ name, value, stderr }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td className="number">{formatEstimate(value, stderr)}</td>
                <td className="number">{formatEstimate(joint(name)?.value ?? NaN, joint(name)?.stderr)}</td>
              </tr>
            ))}
            <tr>
              <th scope="row" className="nowrap">
                Mean error
              </th>
              <td className="number">{formatRelativeError(procedure.mape)}</td>
              <td className="number">{formatRelativeError(calibration.evidence.mape)}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </>
  );
}
