import type { Contest, RankedModel } from '../contract/fit.ts';
import { modelKey } from '../models/equation/equation-spec.ts';
import { isConfigurable } from '../models/registry.ts';
import type { Vector } from '../numerics/vectors.ts';
import { capitalised, formatPercent, listOf } from '../quantities/format.ts';
import { pairedDifference } from './paired-errors.ts';
import { FAIR_ERROR } from './verdict.ts';
import { worseAtText } from './wording.ts';

/** A fitted model, with its leave-one-out error at each point. */
export type Entry = Omit<RankedModel, 'behind'> & { errors: Vector };

const nameOf = ({ model, name }: RankedModel) => (isConfigurable(model) ? 'the power law' : name);

function comparison(leader: RankedModel, rivals: readonly RankedModel[]): string {
  const error = formatPercent(leader.looMape);
  const [second] = rivals;
  if (!second) return `Only ${nameOf(leader)} can be tested on these observations: ${error}.`;
  const tied = rivals.filter(({ behind }) => behind?.tied);
  const [nearest = second] = tied;
  const errors = `${error} against ${formatPercent(nearest.looMape)}`;
  if (tied.length > 0) {
    const names = listOf([leader, ...tied].map(nameOf));
    return `A tie between ${names}. The difference is too small to choose (${errors}).`;
  }
  const caveat = isConfigurable(leader.model) ? ' Use it only within the range of these trials.' : '';
  const often = `Its error is smaller at ${worseAtText(second.behind)} conditions.`;
  return `${capitalised(nameOf(leader))} predicts best, ahead of ${nameOf(second)} (${errors}). ${often}${caveat}`;
}

/** Orders the entries, and names a winner only if its lead over every other is more than noise. */
export function standings(entries: readonly Entry[], conditions: readonly number[][]): Omit<Contest, 'outputs'> {
  const sorted = entries.toSorted((a, b) => (a.looMape ?? Number.MAX_VALUE) - (b.looMape ?? Number.MAX_VALUE));
  const models = sorted.map(({ errors, ...entry }, place): RankedModel => {
    const isCompared = place > 0 && entry.looMape !== null;
    return { ...entry, behind: isCompared ? pairedDifference(errors, sorted[0]?.errors ?? [], conditions) : null };
  });
  const [leader, ...others] = models;
  if (!leader || leader.looMape === null) {
    const conclusion = 'There are too few different conditions to rank the models.';
    return { models, winner: null, allPoor: false, conclusion };
  }
  // A model that leads need not beat its own correction.
  const isOwnCorrection = ({ model }: RankedModel) => model.correction && modelKey(model) === modelKey(leader.model);
  const rivals = others.filter((other) => other.behind && !isOwnCorrection(other));
  const aside = others.some(isOwnCorrection) ? ` A correction does not improve ${nameOf(leader)}.` : '';
  const allPoor = leader.looMape > FAIR_ERROR;
  const poor =
    rivals.length > 0 ? 'All of these models predict poorly. Do not rely on them.' : 'The prediction is poor.';
  return {
    models,
    winner: rivals.length > 0 && rivals.every(({ behind }) => !behind?.tied) ? leader.name : null,
    allPoor,
    conclusion: `${allPoor ? `${poor} ` : ''}${comparison(leader, rivals)}${aside}`,
  };
}
