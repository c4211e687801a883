import type { Calibrated } from './band.ts';

const method = ({ evidence }: Calibrated) =>
  evidence && [evidence.residuals, evidence.loss, evidence.observations.length, evidence.uncertainty?.names].join();

/** Whether adopting one in place of the other would change nothing. */
export function isSameFit(a: Calibrated, b: Calibrated): boolean {
  const agrees = ([name, value]: [string, number]) =>
    Math.abs(value - Number(b.values[name])) <= 1e-5 * Math.abs(value);
  return method(a) === method(b) && Object.entries(a.values).every(agrees);
}
