import { isFree } from '../../src-shared/calibration/choices.ts';
import { constantAt } from '../../src-shared/calibration/trial-constant.ts';
import { intervalText, placeText } from '../../src-shared/calibration/wording.ts';
import type { CoefficientEstimate } from '../../src-shared/contract/coefficient-set.ts';
import type { Coefficient } from '../../src-shared/models/model.ts';
import { formatExact, formatNumber, formatUncertain } from '../../src-shared/quantities/format.ts';
import { Badge } from '../ui/feedback.tsx';
import { Checkbox, NumberField } from '../ui/fields.tsx';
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
      check={(next) => (next >= min && next <= max ? undefined : `From ${formatExact(min)} to ${formatExact(max)}.`)}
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
  return (
    <table className="table coefficients">
      <thead>
        <tr>
          <th>Fit</th>
          <th>Coefficient</th>
          <th className="number">Before</th>
          <th className="number">After ± std. error</th>
          <th className="number">95 % interval</th>
        </tr>
      </thead>
      <tbody>
        {(model.correction?.physics ?? model).coefficients.map((coefficient) => {
          const { name, label } = coefficient;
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
              <th scope="row" className="truncate" title={`${name}: ${label}`}>
                {model.needsCalibration ? (
                  label
                ) : (
                  <>
                    <b>{name}</b> <span className="muted small">{label}</span>
                  </>
                )}
              </th>
              <td className="number muted">{formatNumber(before?.values[name])}</td>
              <td className="number">
                {estimate.status === 'held' ? (
                  <HeldValue
                    coefficient={coefficient}
                    value={selection.set[name] ?? estimate.value}
                    onChange={(value) => select({ set: { ...selection.set, [name]: value } })}
                  />
                ) : (
                  formatUncertain(estimate.value, estimate.stderr)
                )}
              </td>
              <td className="number">
                <Interval estimate={estimate} />
              </td>
            </tr>
          );
        })}
        {constants.map((constant) => (
          <tr key={constant.name} className="derived">
            <td />
            <th scope="row" className="truncate">
              <b>{constant.name}</b> <span className="muted small">{placeText(constant.at)}</span>
            </th>
            <td className="number muted">{formatNumber(constantBefore(constant.name, constant.at))}</td>
            <td className="number">{formatUncertain(constant.value, constant.stderr)}</td>
            <td className="number">{intervalText(constant)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
