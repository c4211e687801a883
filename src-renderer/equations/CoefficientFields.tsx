import type { EquationCoefficient } from '../../src-shared/equations/equation.ts';
import { NumberField } from '../ui/fields.tsx';

interface Props {
  coefficients: readonly EquationCoefficient[];
  onChange(name: string, change: Partial<EquationCoefficient>): void;
}

const BOUNDS = [
  { field: 'min', label: 'Lower bound' },
  { field: 'max', label: 'Upper bound' },
] as const;

export function CoefficientFields({ coefficients, onChange }: Props) {
  return (
    <table className="table equation-coefficients" aria-label="Coefficients of the equation">
      <thead>
        <tr>
          <th>Coefficient</th>
          <th className="number">Start</th>
          {BOUNDS.map(({ label }) => (
            <th key={label} className="number">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {coefficients.map(({ name, start, ...bounds }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>
              <NumberField
                label={`Start of ${name}`}
                hideLabel
                value={start}
                onChange={(value) => onChange(name, { start: value })}
              />
            </td>
            {BOUNDS.map(({ field, label }) => (
              <td key={field}>
                <NumberField
                  label={`${label} of ${name}`}
                  hideLabel
                  placeholder="None"
                  value={bounds[field]}
                  onChange={(value) => onChange(name, { [field]: value })}
                  onClear={() => onChange(name, { [field]: undefined })}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
