import type { Scope } from '../contract/coefficient-set.ts';
import type { ModelSpec } from '../contract/common.ts';
import type { ColumnDraft } from '../contract/own-columns.ts';
import type { Session } from '../contract/sessions.ts';
import type { Model } from '../models/model.ts';
import { resolveModel } from '../models/registry.ts';
import { listOf, lowerLabel } from '../quantities/format.ts';
import { defaultRole, QUANTITIES, quantityOf } from '../quantities/quantities.ts';
import { inputsOf, pick, type Setting } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';
import { type Factors, factorsOf } from './own-columns.ts';

const { spindleSpeed, feedRate, depth, amplitude, frequency, axialForce, feedForce } = QUANTITIES;

/** What is asked for and measured until a model says otherwise. */
const USUAL_FACTORS = [spindleSpeed.key, feedRate.key, depth.key, amplitude.key];
const USUAL_CONDITIONS = [...USUAL_FACTORS, frequency.key];
const USUAL_FORCES = [axialForce.key, feedForce.key];

/** The model of a session or a run, if it has one yet. */
export const modelOf = ({ model }: Pick<Session, 'model'>): Model | null => model && resolveModel(model);

export type SessionScope = Pick<Session, keyof Scope>;

/** Null while the model, the tool or the material is unknown: no coefficient set belongs to such a session. */
export function scopeOf({ model, toolId, materialId, simulated }: SessionScope): Scope | null {
  return model && toolId && materialId ? { model, toolId, materialId, simulated } : null;
}

/** "no tool and no material". */
export function unknownParts({ model, toolId, materialId }: SessionScope): string {
  const parts = [!model && 'no model', !toolId && 'no tool', !materialId && 'no material'];
  return listOf(parts.filter((part) => part !== false));
}

export function requireScope(session: SessionScope & Pick<Session, 'name'>): Scope {
  const scope = scopeOf(session);
  if (scope) return scope;
  throw new Refusal(
    `A coefficient set belongs to a model, a tool and a material, and “${session.name}” has ${unknownParts(session)} yet. Edit the session first, in the application.`,
  );
}

export function requireModel({ name, model }: Pick<Session, 'name' | 'model'>): ModelSpec {
  if (model) return model;
  throw new Refusal(`“${name}” has no model yet. Edit the session and choose one.`);
}

/** A sentence if runs from these instruments may not go into this session. */
export function simulationMismatch(
  session: Pick<Session, 'simulated'>,
  instrumentsSimulated: boolean,
): string | undefined {
  if (session.simulated === instrumentsSimulated) return undefined;
  return session.simulated
    ? 'This session holds simulated runs, and the instruments are real. Open a new session for them.'
    : 'The instruments are simulated, and this session is for real runs. Open a new session, or change them in Setup.';
}

/** Keys of what the operator sets for a trial: the model's conditions, and the tool's values that its plans vary. */
export function conditionKeys(model: Model | null): string[] {
  if (!model) return USUAL_CONDITIONS;
  const conditions = model.inputs.filter((key) => quantityOf(key).owner === 'condition');
  return [...new Set([...model.factors.map(({ key }) => key), ...conditions])];
}

/** Those, and the amplitude: it tells a baseline from its partner, even under a model that does not read it. */
export const benchKeys = (model: Model | null): string[] => [...new Set([...conditionKeys(model), amplitude.key])];

/** Keys of what a plan varies. */
export const factorKeys = (model: Model | null): string[] => model?.factors.map(({ key }) => key) ?? USUAL_FACTORS;

/** Keys that a plan offers: the model's factors, the amplitude for the baselines, and the session's own factors. */
export function plannedKeys(session: Session, columns: readonly ColumnDraft[]): string[] {
  const own = columns.map(({ name }) => name).filter((name) => name in factorsOf(session));
  return [...new Set([...factorKeys(modelOf(session)), amplitude.key, ...own])];
}

/** What the Bench has of those. */
export const plannedFactors = (session: Session, columns: readonly ColumnDraft[]): Factors =>
  pick({ ...inputsOf(session), ...session.levels }, plannedKeys(session, columns));

/** Keys of the forces that a cut's observation holds. */
export const forceKeys = (model: Model | null): readonly string[] => model?.outputs ?? USUAL_FORCES;

/** What a session takes from its model: the paper's conditions, and each force from its usual direction. */
export function modelDefaults(model: Model): Pick<Session, 'conditions' | 'outputRoles'> {
  const conditions = Object.entries(model.presets.conditions).filter(([key]) => quantityOf(key).owner === 'condition');
  return {
    conditions: Object.fromEntries(conditions),
    outputRoles: Object.fromEntries(model.outputs.map((key) => [key, defaultRole(key)])),
  };
}

/** Keys that the model reads and that nobody has given. */
export function missingInputs(model: Model, setting: Setting): string[] {
  const inputs = inputsOf(setting);
  return model.inputs.filter((key) => !Object.hasOwn(inputs, key));
}

/** "The model needs a tool, the material’s hardness and the feed rate." Undefined if it needs nothing more. */
export function missingInputsText(model: Model, setting: Setting): string | undefined {
  const keys = missingInputs(model, setting);
  const names = keys.map((key) => {
    const { owner } = quantityOf(key);
    if (owner !== 'tool' && owner !== 'material') return `the ${lowerLabel(key)}`;
    return setting[owner] ? `the ${owner}’s ${lowerLabel(key)}` : `a ${owner}`;
  });
  return keys.length > 0 ? `The model needs ${listOf(new Set(names))}.` : undefined;
}
