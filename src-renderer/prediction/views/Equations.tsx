import { texSymbol } from '../../../src-shared/models/formulas/formula.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { formatQuantity } from '../../../src-shared/quantities/format.ts';
import { formatSignificant } from '../../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { AssumedBadge } from '../../ui/feedback.tsx';
import { Tex } from '../../ui/Tex.tsx';
import type { Exploration } from '../use-exploration.ts';

function resultText({ model, forecast }: Exploration, key: string): string {
  if (!forecast.ok) return '';
  const detail = model.details.find((each) => each.key === key);
  const value = detail ? forecast.details[key] : forecast.forces[key];
  return `${formatSignificant(value)} ${(detail ?? quantityOf(key)).unit}`.replace(' °', '°');
}

/** The model's equations with the coefficients in use, and what each gives for the cut on the screen. */
export function Equations({ exploration }: { exploration: Exploration }) {
  const { model, set, inputs, assumed } = exploration;
  if (!model.formulas) return null;
  const { units, groups } = model.formulas(set?.values ?? defaultCoefficients(model));
  return (
    <>
      <table className="table predict-equations" aria-label="Equations">
        <caption className="muted small">{units}</caption>
        {groups.map(({ title, formulas }) => (
          <tbody key={title}>
            <tr>
              <th scope="rowgroup" colSpan={3}>
                <h3>{title}</h3>
              </th>
            </tr>
            {formulas.map(({ tex, meaning, source, result }) => (
              <tr key={tex}>
                <th scope="row" className="small">
                  {meaning} {source && <span className="muted">({source})</span>}
                </th>
                <td>
                  <Tex>{tex}</Tex>
                </td>
                <td className="number">{result && resultText(exploration, result)}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <h3>Inputs</h3>
      <dl className="predict-symbols small">
        {model.inputs.map((key) => (
          <div key={key}>
            <dt>
              <Tex>{texSymbol(key)}</Tex> {quantityOf(key).label !== key && quantityOf(key).label}
            </dt>
            <dd>
              {assumed.includes(key) && <AssumedBadge />} {formatQuantity(key, inputs[key])}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
