import { isFree } from '../../src-shared/calibration/choices.ts';
import { constantAt } from '../../src-shared/calibration/trial-constant.ts';
import { intervalText, placeText } from '../../src-shared/calibration/wording.ts';
import type { CoefficientEstimate } from '../../src-shared/contract/coefficient-set.ts';
import type { Coefficient } from '../../src-shared/models/model.ts';
import { formatExact, formatNumber } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Badge } from '../ui/feedback.tsx';
import { Checkbox, NumberField } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import type { FitProps } from './use-calibration.ts';

function HeldValue({
  coefficient,
  value,
  onChange,
}: {
  coefficient: Coefficient;
  value: number;
  onChange(value: number): void;
}) {
  const { name, min, max } = coefficient;
  return (
    <NumberField
      label={`Hold ${name} at`}
      hideLabel
      value={Number(value.toPrecision(5))}
      check={(next) => (next >= min && next <= max ? undefined : `Enter ${formatExact(min)} to ${formatExact(max)}.`)}
      waitsForEnter
      onChange={onChange}
    />
  );
}

function Interval({ estimate }: { estimate: CoefficientEstimate }) {
  if (estimate.status === 'fitted') return intervalText(estimate);
  if (estimate.status === 'held') return <span className="muted">Held</span>;
  return <Badge tone="warning">{estimate.status === 'bound' ? 'Held at its limit' : 'Not determined'}</Badge>;
}

export function CoefficientTable({ state: { model, selection, select }, calibration }: FitProps) {
  const { before, evidence, constants } = calibration;
  const constantBefore = (name: string, at: Record<string, number>) => {
    const constant = model.trialConstants.find((other) => other.name === name);
    return before && constant && constantAt(constant, before.values, at);
  };
  const groups = Map.groupBy((model.correction?.physics ?? model).coefficients, ({ name }) =>
    model.outputs.find((output) => name.startsWith(`${output}.`)),
  );
  return (
    <table className="table coefficients">
      <thead>
        <tr>
          <th>Fit</th>
          <th>Coefficient</th>
          {before && <th className="number">Before</th>}
          <th className="number">Value ± std. error</th>
          <th className="number">95 % interval</th>
        </tr>
      </thead>
      {[...groups].map(([output, coefficients]) => (
        <tbody key={output ?? ''}>
          {output && (
            <tr className="coefficient-group">
              <th scope="rowgroup" colSpan={before ? 5 : 4}>
                <b>{quantityOf(output).label}</b>
              </th>
            </tr>
          )}
          {coefficients.map((coefficient) => {
            const { name } = coefficient;
            const label = output ? coefficient.label.replace(`${quantityOf(output).label}: `, '') : coefficient.label;
            const estimate = evidence.coefficients.find((other) => other.name === name);
            if (!estimate) return null;
            return (
              <tr key={name}>
                <td>
                  <Checkbox
                    label={`Fit ${name}`}
                    hideLabel
                    checked={isFree(coefficient, selection.free)}
                    onChange={(free) => select({ free: { ...selection.free, [name]: free } })}
                  />
                </td>
                <th scope="row" title={name}>
                  {model.needsCalibration ? (
                    label
                  ) : (
                    <>
                      <b>{name}</b> <span className="muted small">{label}</span>
                    </>
                  )}
                </th>
                {before && <td className="number muted">{formatNumber(before.values[name])}</td>}
                <td className="number">
                  {estimate.status === 'held' ? (
                    <HeldValue
                      coefficient={coefficient}
                      value={selection.set[name] ?? estimate.value}
                      onChange={(value) => select({ set: { ...selection.set, [name]: value } })}
                    />
                  ) : (
                    formatEstimate(estimate.value, estimate.stderr)
                  )}
                </td>
                <td className="number">
                  <Interval estimate={estimate} />
                </td>
              </tr>
            );
          })}
        </tbody>
      ))}
      <tbody>
        {constants.map((constant) => (
          <tr key={constant.name} className="derived">
            <td />
            <th scope="row">
              <b>{constant.name}</b>{' '}
              <span className="muted small">
                <KeepUnits>{placeText(constant.at)}</KeepUnits>
              </span>
            </th>
            {before && <td className="number muted">{formatNumber(constantBefore(constant.name, constant.at))}</td>}
            <td className="number">{formatEstimate(constant.value, constant.stderr)}</td>
            <td className="number">{intervalText(constant)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
