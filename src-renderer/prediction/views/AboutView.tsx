import { coefficientsIn } from '../../../src-shared/models/model.ts';
import { formatNumber } from '../../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../../src-shared/quantities/precision.ts';
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import type { Exploration } from '../use-exploration.ts';
import { Equations } from './Equations.tsx';

export function AboutView({ exploration }: { exploration: Exploration }) {
  const { model, set } = exploration;
  const inUse = (name: string, fallback: number) => {
    const estimate = set?.evidence?.coefficients.find((coefficient) => coefficient.name === name);
    const value = set?.values[name] ?? fallback;
    return estimate?.stderr ? formatEstimate(value, estimate.stderr) : formatNumber(value, 4);
  };
  return (
    <div className="stack predict-about">
      <h3>{model.process}</h3>
      <p>{model.citation}.</p>
      <p className="muted">
        <KeepUnits>{model.trust}</KeepUnits>
      </p>
      <Equations exploration={exploration} />
      <table className="table" aria-label="Coefficients">
        <thead>
          <tr>
            <th>Coefficient</th>
            <th>Meaning</th>
            <th className="number">In use</th>
            {!model.needsCalibration && <th className="number">Published</th>}
          </tr>
        </thead>
        <tbody>
          {(set ? coefficientsIn(model, set.values) : model.coefficients).map(({ name, label, value }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{label}</td>
              <td className="number">{inUse(name, value)}</td>
              {!model.needsCalibration && <td className="number">{formatNumber(value, 4)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
