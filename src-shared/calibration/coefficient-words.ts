import type { Coefficient, Model } from '../models/model.ts';
import { isQuantityKey, quantityOf } from '../quantities/quantities.ts';
import { namesInText } from './wording.ts';

/** A paper's symbol is the lab's own word. A name that was put together from keys is not, so its label stands in. */
const isSymbol = (model: Model, name: string) => !name.includes('.') && !model.inputs.includes(name);

/** For a table's row: "a1", or "Axial force: Feed rate exponent". */
export function coefficientHeading(model: Model, name: string): string {
  const label = model.coefficients.find((each) => each.name === name)?.label;
  return isSymbol(model, name) ? name : (label ?? name);
}

function wordsOf(model: Model, { name, label }: Coefficient): { term: string; output?: string } {
  if (isSymbol(model, name)) return { term: name };
  const output = model.outputs.find((key) => name.startsWith(`${key}.`));
  const meaning = output ? label.replace(`${quantityOf(output).label}: `, '') : label;
  const ownColumn = model.inputs.find((key) => !isQuantityKey(key) && meaning.startsWith(`${key} `));
  const first = ownColumn ?? meaning.charAt(0);
  return { term: `the ${ownColumn ? `“${first}”` : first.toLowerCase()}${meaning.slice(first.length)}`, output };
}

/** "a1 and a2", or "the feed rate exponent of the axial force". What all the forces have is named once. */
export function coefficientWords(model: Model, coefficients: readonly Coefficient[]): string[] {
  const terms = Map.groupBy(
    coefficients.map((coefficient) => wordsOf(model, coefficient)),
    ({ term }) => term,
  );
  return [...terms].map(([term, found]) => {
    const outputs = found.flatMap(({ output }) => output ?? []);
    const isForAll = outputs.length === 0 || outputs.length === model.outputs.length;
    return isForAll ? term : `${term} of ${namesInText(outputs)}`;
  });
}
