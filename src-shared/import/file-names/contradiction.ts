import { formatQuantity, lowerLabel } from '../../quantities/format.ts';
import { sameLevel } from '../../quantities/levels.ts';
import type { Values } from '../../quantities/quantities.ts';
import { Refusal } from '../../refusal.ts';
import { conditionsInName } from './read-name.ts';
import { suggestPattern } from './suggest-pattern.ts';

function likelyConditions(fileName: string): Values {
  const suggestion = suggestPattern([fileName]);
  try {
    return suggestion?.isLikely ? conditionsInName(suggestion.pattern, fileName) : {};
  } catch (error) {
    if (error instanceof Refusal) return {};
    throw error;
  }
}

/** A warning if a file's name seems to give other conditions than its run has. Nobody has confirmed how the name is read. */
export function nameContradiction(fileName: string, conditions: Values): string | undefined {
  const differences = Object.entries(likelyConditions(fileName))
    .filter(([key, named]) => Object.hasOwn(conditions, key) && !sameLevel(key, named, conditions[key]))
    .map(
      ([key, named]) => `${lowerLabel(key)} ${formatQuantity(key, named)}, not ${formatQuantity(key, conditions[key])}`,
    );
  if (differences.length === 0) return undefined;
  return `The file’s name seems to say ${differences.join('; ')}. If the name is right, correct the run’s conditions.`;
}
