import { quantityOf } from '../../quantities/quantities.ts';
import type { Coefficients, Correction } from '../model.ts';
import { type Formula, type Formulas, tex, texNumber, texSymbol, texText } from './formula.ts';

/** The equations of the physics, and then each force's correction. Only the corrected force is shown with a value. */
export function correctedFormulas(plain: Formulas, { physics, exponents }: Correction, values: Coefficients): Formulas {
  const shares = physics.details.flatMap(({ key, partOf }) => (partOf ? key : []));
  const isCorrected = ({ result = '' }: Formula) => [...physics.outputs, ...shares].includes(result);
  const groups = plain.groups.map(({ title, formulas }) => ({
    title,
    formulas: formulas.map((formula) => (isCorrected(formula) ? { ...formula, result: undefined } : formula)),
  }));
  const formulas = physics.outputs.map((output): Formula => {
    const powers = exponents
      .filter((exponent) => exponent.output === output)
      .map(({ key, reference, coefficient }) => {
        const middle = tex`${texNumber(values[reference.name])}\,${texText(quantityOf(key).unit)}`;
        return tex`\left( \frac{${texSymbol(key)}}{${middle}} \right)^{${texNumber(values[coefficient.name])}}`;
      });
    const force = texSymbol(output);
    return { meaning: quantityOf(output).label, result: output, tex: `{${force}}' = ${force} ${powers.join(' ')}` };
  });
  return { ...plain, groups: [{ title: 'Correction', formulas }, ...groups] };
}
