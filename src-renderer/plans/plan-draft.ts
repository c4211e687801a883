import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import type { SuggestionLimits, Trial } from '../../src-shared/contract/plans.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import {
  type DesignId,
  type DesignOptions,
  designTrials,
  inRunOrder,
  type Order,
} from '../../src-shared/plans/plan.ts';
import { parseLevels } from '../../src-shared/plans/typed-levels.ts';
import { rangeOf } from '../../src-shared/quantities/levels.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Factors, factorKeysOf, factorOf } from '../../src-shared/sessions/own-columns.ts';
import { modelOf, plannedFactors } from '../../src-shared/sessions/sessions.ts';

export interface PlanDraft extends DesignOptions, Order {
  kind: DesignId | 'paper' | 'table';
  /** The levels as typed, by factor, in the order of an array's columns. */
  levels: Record<string, string>;
  paperPlan: number;
  table: readonly Factors[];
}

/** The keys worth a column: those that differ between the trials, or all if none do. */
export function tellingKeys(trials: readonly Factors[]): string[] {
  const keys = factorKeysOf(trials);
  const differing = keys.filter((key) => new Set(trials.flatMap((trial) => trial[key] ?? [])).size > 1);
  return differing.length > 0 ? differing : keys;
}

interface Plan {
  trials: Factors[];
  notes: string[];
  problem?: string;
}

/** The trials that a draft stands for, with the Bench's value for each factor that it leaves alone. */
export function planOf(draft: PlanDraft, session: Session, columns: readonly OwnColumn[]): Plan {
  const base = plannedFactors(session, columns);
  const notes: string[] = [];
  const design = () => {
    if (draft.kind === 'table') return draft.table;
    if (draft.kind === 'paper') return modelOf(session)?.presets.plans[draft.paperPlan]?.trials ?? [];
    const levels = Object.entries(draft.levels).map(([key, text]) => [key, parseLevels(factorOf(key, columns), text)]);
    const isUntouched = Object.values(draft.levels).every((text) => text.trim() === '');
    if (isUntouched && draft.kind !== 'single' && draft.kind !== 'grid') return [];
    return designTrials(draft.kind, Object.fromEntries(levels), base, draft, notes);
  };
  try {
    const trials = design().map((trial) => ({ ...base, ...trial }));
    return {
      trials: inRunOrder(
        trials.filter((trial) => Object.keys(trial).length > 0),
        draft,
      ),
      notes,
    };
  } catch (error) {
    if (error instanceof Refusal) return { trials: [], notes: [], problem: error.message };
    throw error;
  }
}

/** The paper's ranges; but only tool sizes that the session has used, since no other may be at hand. */
export function usualRanges(session: Session, trials: readonly Trial[]): SuggestionLimits['ranges'] {
  const seen = [inputsOf(session), ...trials.map(({ conditions }) => conditions)];
  const ranges = (modelOf(session)?.factors ?? []).map(({ key, min, max }) => {
    const used = rangeOf(seen, key);
    return [key, quantityOf(key).owner !== 'condition' && used.min <= used.max ? used : { min, max }];
  });
  return Object.fromEntries(ranges);
}
