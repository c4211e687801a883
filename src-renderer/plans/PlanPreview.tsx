import type { Session } from '../../src-shared/contract/sessions.ts';
import { defaultCoefficients } from '../../src-shared/models/model.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';
import { QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { type Factors, factorKeysOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { useSetInUse } from '../sessions/session-queries.ts';
import { Badge, Notice } from '../ui/feedback.tsx';
import { FactorCell, FactorHeading } from './factor-cells.tsx';

/** The trials with the forces to expect of them. */
export function PlanPreview({ session, trials }: { session: Session; trials: readonly Factors[] }) {
  const model = modelOf(session);
  const set = useSetInUse(session);
  const keys = factorKeysOf(trials);
  const unfitted = (set && model?.unfitted?.(set.values)) ?? [];
  const outputs =
    model && (set || !model.needsCalibration) ? model.outputs.filter((key) => !unfitted.includes(key)) : [];
  const rows = trials.map((trial, index) => ({
    number: index + 1,
    trial,
    isBaseline: trial[QUANTITIES.amplitude.key] === 0,
    prediction: model?.predict(
      { ...inputsOf(session), ...splitFactors(trial).conditions },
      set?.values ?? defaultCoefficients(model),
    ),
  }));
  const reasons = new Set(
    rows.flatMap(({ prediction, isBaseline }) => (prediction?.ok === false && !isBaseline ? prediction.reason : [])),
  );
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section className="plan-preview" aria-label="Planned trials" tabIndex={0}>
        <table className="table">
          <thead>
            <tr>
              <th>Trial</th>
              {keys.map((key) => (
                <FactorHeading key={key} quantity={key} />
              ))}
              {outputs.map((key) => (
                <th key={key} className="number">
                  {quantityOf(key).label}
                  <div className="factor-unit">{set ? 'predicted' : 'uncalibrated'}, N</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, trial, isBaseline, prediction }) => (
              <tr key={number}>
                <th scope="row">
                  {number}{' '}
                  {isBaseline ? (
                    <Badge>Baseline</Badge>
                  ) : (
                    prediction?.ok === false && <Badge tone="warning">Outside the model</Badge>
                  )}
                </th>
                {keys.map((key) => (
                  <FactorCell key={key} value={trial[key]} />
                ))}
                {outputs.map((key) => (
                  <td key={key} className="number muted">
                    {formatNumber(prediction?.ok ? prediction.forces[key] : null)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {reasons.size > 0 && (
        <Notice tone="warning">A trial outside the model can be recorded, but not fitted. {[...reasons][0]}</Notice>
      )}
    </>
  );
}
