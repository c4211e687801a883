import type { Cut } from '../../src-shared/contract/analysis.ts';
import { formatQuantity, formatUncertain, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';

const { spindleSpeed, feedRate, depth, amplitude } = QUANTITIES;

/** The conditions by which runs are told apart, and sorted. */
const MAIN_CONDITIONS = [spindleSpeed, feedRate, depth, amplitude];

/** "4000 rpm · 35 mm/min · 0.2 mm · 5 µm". A measured amplitude has more digits than a list has room for. */
export function conditionText(conditions: Values): string {
  const main = MAIN_CONDITIONS.map(({ key }) => key).filter((key) => Object.hasOwn(conditions, key));
  const keys = main.length > 1 ? main : Object.keys(conditions).slice(0, MAIN_CONDITIONS.length);
  const shown = (key: string) => (key === amplitude.key ? Number(conditions[key]?.toPrecision(3)) : conditions[key]);
  return keys.map((key) => formatQuantity(key, shown(key))).join(' · ');
}

export const meanText = ({ means, errors }: Cut, channel: number): string => {
  const mean = means[channel];
  return typeof mean === 'number' ? formatUncertain(mean, errors[channel]) : NO_VALUE;
};
