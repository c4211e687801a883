import { isDeepStrictEqual } from 'node:util';
import type { Scope } from '../../src-shared/contract/coefficient-set.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { adoptDefaults, adoptSet, listSets, saveSet } from '../store/coefficient-sets.ts';
import { type Database, write } from '../store/database.ts';

/** Goes back to the model's defaults, or to one of its alternatives, which then becomes a set without evidence. */
export function adoptPublished(db: Database, scope: Scope, alternativeName?: string): void {
  if (alternativeName === undefined) {
    adoptDefaults(db, scope);
    return;
  }
  const { name: modelName, alternatives } = resolveModel(scope.model);
  const alternative = alternatives.find(({ name }) => name === alternativeName);
  if (!alternative) throw new Refusal(`${modelName} has no published set “${alternativeName}”.`);
  const { model, toolId, materialId, simulated } = scope;
  write(db, () => {
    const stored = listSets(db, scope).find(
      ({ evidence, values }) => !evidence && isDeepStrictEqual(values, alternative.values),
    );
    const draft = { model, toolId, materialId, simulated, ...alternative, sessionId: null, evidence: null };
    adoptSet(db, (stored ?? saveSet(db, draft)).id);
  });
}
