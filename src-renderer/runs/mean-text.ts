import type { Cut } from '../../src-shared/contract/analysis.ts';
import { formatUncertain, NO_VALUE } from '../../src-shared/quantities/format.ts';

export const meanText = ({ means, errors }: Cut, channel: number): string => {
  const mean = means[channel];
  return typeof mean === 'number' ? formatUncertain(mean, errors[channel]) : NO_VALUE;
};
