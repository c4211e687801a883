import type { FitOptions } from '../contract/fit.ts';
import type { Coefficient, Model } from '../models/model.ts';
import { formatExact } from '../quantities/format.ts';
import { own } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';

export type Choices = Pick<FitOptions, 'loss' | 'free' | 'set'>;

export function checkChoices(model: Model, { free, set }: Choices): void {
  const names = model.coefficients.map(({ name }) => name);
  const unknown = Object.keys({ ...free, ...set }).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new Refusal(`${model.name} has no coefficient “${unknown}”. It has ${names.join(', ')}.`);
  }
  for (const { name, min, max } of model.coefficients) {
    const value = own(set, name);
    if (value === undefined || (value >= min && value <= max)) continue;
    throw new Refusal(
      `${name} must be between ${formatExact(min)} and ${formatExact(max)}, not ${formatExact(value)}.`,
    );
  }
}

export const isFree = (coefficient: Coefficient, free: FitOptions['free']): boolean =>
  Object.hasOwn(free, coefficient.name) ? free[coefficient.name] === true : coefficient.free;
