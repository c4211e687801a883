import type { Cut } from '../../src-shared/contract/analysis.ts';
import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { isQuantityKey, QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { type Factors, factorKeysOf, factorOf, factorsOf, levelText } from '../../src-shared/sessions/own-columns.ts';

type SessionRun = Pick<ListedRun, 'sessionId' | 'conditions' | 'levels'>;

const { spindleSpeed, feedRate, depth, amplitude } = QUANTITIES;

/** Their units tell them apart, so they need no label. */
const MAIN_KEYS: readonly string[] = [spindleSpeed, feedRate, depth, amplitude].map(({ key }) => key);

/** A measured amplitude has more digits than a list has room for. */
const shownLevel = (key: string, { [key]: level }: Factors) =>
  key === amplitude.key && typeof level === 'number' ? Number(level.toPrecision(3)) : level;

/** The conditions that differ between the runs. If none does, the main ones and the lab's own. */
export function conditionsToShow(runs: readonly Factors[]): string[] {
  const known = runs.filter((factors) => Object.keys(factors).length > 0);
  const keys = factorKeysOf(known);
  const varying = keys.filter((key) => new Set(known.map((factors) => shownLevel(key, factors))).size > 1);
  const usual = keys.filter((key) => MAIN_KEYS.includes(key) || !isQuantityKey(key));
  return [varying, usual].find(({ length }) => length > 0) ?? keys;
}

/** "4000 rpm", "Fillet radius 1 mm", "Coolant flood". */
export function conditionTexts(factors: Factors, keys: readonly string[], columns: readonly ColumnDraft[]): string[] {
  return keys.flatMap((key) => {
    const level = Object.hasOwn(factors, key) ? shownLevel(key, factors) : undefined;
    if (level === undefined) return [];
    const factor = factorOf(key, columns);
    return MAIN_KEYS.includes(key) ? levelText(factor, level) : `${factor.label} ${levelText(factor, level)}`;
  });
}

export const meanText = ({ means, errors }: Cut, channel: number): string => {
  const mean = means[channel];
  return typeof mean === 'number' ? formatEstimate(mean, errors[channel]) : NO_VALUE;
};

/** Makes the function that gives the conditions to show for a run: those that differ within its own session. */
export function conditionsBySession(runs: readonly SessionRun[]): (run: SessionRun) => readonly string[] {
  const sessions = [...Map.groupBy(runs, ({ sessionId }) => sessionId)];
  const keys = new Map(sessions.map(([id, same]) => [id, conditionsToShow(same.map(factorsOf))]));
  return ({ sessionId }) => keys.get(sessionId) ?? [];
}
