import { quantityOf, type Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import type { Coefficient, Coefficients } from './model.ts';

/** A column that keeps its header, such as `Amplitude A (µm)`, is known by it. */
const AMPLITUDE = /amplit|^amp\b|振幅/i;
const FREQUENCY = /frequen|频率/i;
const SCALE = { value: 1, min: 1e-100, max: 1e100, free: true, scale: 'log' } as const;
const EXPONENT = { value: 0, min: -10, max: 10, free: true, scale: 'linear' } as const;

/** A scale times a power of each of some factors. */
export interface Product {
  readonly scale: Coefficient;
  readonly exponents: readonly { readonly key: string; readonly coefficient: Coefficient }[];
}

export interface Terms extends Product {
  readonly output: string;
  /**
   * Zero has no power. So where the amplitude is a factor, trials without vibration have a scale of their own, and share
   * the exponents of the other factors.
   */
  readonly baseline?: Product;
}

export const isOfVibration = (key: string): boolean => AMPLITUDE.test(key) || FREQUENCY.test(key);

/** Each output's coefficients. An exponent always keeps its column's name, so beside a column `c` the scale is `c0`. */
export function powerLawTerms(factors: readonly string[], outputs: readonly string[]): Terms[] {
  const unused = (name: string): string => (factors.includes(name) ? unused(`${name}0`) : name);
  const amplitudes = factors.filter((key) => AMPLITUDE.test(key));
  const isBaseline = (inputs: Values) => amplitudes.every((key) => own(inputs, key) === 0);
  const withVibration = amplitudes.length > 0 ? { actsOn: (inputs: Values) => !isBaseline(inputs) } : undefined;
  return outputs.map((output) => {
    const called = (name: string, label: string) =>
      outputs.length === 1
        ? { name, label }
        : { name: `${output}.${name}`, label: `${quantityOf(output).label}: ${label}` };
    const scale = { ...called(unused('c'), 'Scale'), ...SCALE, ...withVibration };
    const exponents = factors.map((key) => ({
      key,
      coefficient: {
        ...called(key, `${quantityOf(key).label} exponent`),
        ...EXPONENT,
        needsVarying: [key],
        ...(isOfVibration(key) && withVibration),
      },
    }));
    const baseline = withVibration && {
      scale: { ...called(unused('c_no_vibration'), 'Scale without vibration'), ...SCALE, actsOn: isBaseline },
      exponents: exponents.filter(({ key }) => !isOfVibration(key)),
    };
    return { output, scale, exponents, baseline };
  });
}

/** A force that a fit never measured keeps its starting values, which would give 1 N for any cut. */
export function unfittedOutputs(terms: readonly Terms[], values: Coefficients): string[] {
  const isAtStart = ({ name, value }: Coefficient) => (own(values, name) ?? value) === value;
  const unfitted = terms.filter(({ scale, exponents, baseline }) =>
    [scale, baseline?.scale ?? scale, ...exponents.map(({ coefficient }) => coefficient)].every(isAtStart),
  );
  return unfitted.length < terms.length ? unfitted.map(({ output }) => output) : [];
}
