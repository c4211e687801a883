import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { LibraryDraft, LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { modelKey } from '../../src-shared/models/equation/equation-spec.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { isPreset, presetDraft, presetInputs } from '../../src-shared/models/presets.ts';
import { DEFAULT_MODEL, isConfigurable, MODELS, resolveModel } from '../../src-shared/models/registry.ts';
import { adoptedFor } from '../../src-shared/prediction/adopted.ts';
import { quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf, own } from '../../src-shared/quantities/values.ts';
import { type Choices, freshChoices } from './choices.ts';

/** The cut that the screen is asked about. */
export interface Scenario {
  readonly spec: ModelSpec;
  readonly model: Model;
  readonly adopted: CoefficientSet | null;
  /** The model with the correction that was adopted for it last, if one was. */
  readonly corrected: ModelSpec | null;
  /** Null when it starts from a paper. */
  readonly session: Session | null;
  /** With no id, a paper's preset that the library lacks. */
  readonly tool: LibraryDraft;
  readonly material: LibraryDraft;
  /** The other models that can predict one of the same forces, each with its set in use. */
  readonly others: readonly {
    readonly spec: ModelSpec;
    readonly model: Model;
    readonly set: CoefficientSet | null;
    readonly isShown: boolean;
  }[];
  /** The inputs of the model and of those shown beside it. */
  readonly keys: readonly string[];
  readonly inputs: Values;
  /** The inputs before the user's edits. */
  readonly start: Values;
  readonly assumed: readonly string[];
}

const sharesForce = (a: Model, b: Model): boolean => a.outputs.some((output) => b.outputs.includes(output));

function itemOf(
  kind: LibraryItem['kind'],
  id: number | null | undefined,
  model: Model,
  library: readonly LibraryItem[],
) {
  const chosen = library.find((item) => item.id === id) ?? library.find((item) => isPreset(item, model, kind));
  return chosen ?? presetDraft(model, kind);
}

const without = (values: Values, owner: string): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => quantityOf(key).owner !== owner));

/** A value for each input that `known` lacks: the paper's, or failing that the middle of the factor's range. */
function borrowed(models: readonly Model[], known: Values): Values {
  const entries = models.toReversed().flatMap((model) => {
    const middles = Object.fromEntries(model.factors.map(({ key, min, max }) => [key, (min + max) / 2]));
    const offered = { ...middles, ...presetInputs(model) };
    return model.inputs.flatMap((key) => (own(known, key) === undefined ? [[key, own(offered, key)]] : []));
  });
  return Object.fromEntries(entries);
}

/** What must be settled before the sets in use can be asked for. */
export function settingOf(choices: Choices, current: Session | null, library: readonly LibraryItem[]) {
  const session = choices.from === 'session' ? current : null;
  const named = choices.spec ?? session?.model ?? { id: DEFAULT_MODEL.id };
  const model = resolveModel(named);
  const tool = itemOf('tool', choices.toolId ?? session?.toolId, model, library);
  const material = itemOf('material', choices.materialId ?? session?.materialId, model, library);
  return { session, named, tool, material };
}

export function scenarioOf(
  choices: Choices,
  current: Session | null,
  library: readonly LibraryItem[],
  inUse: readonly CoefficientSet[],
): Scenario {
  const { session, named, tool, material } = settingOf(choices, current, library);
  const { spec, adopted } = adoptedFor(named, inUse);
  const model = resolveModel(spec);
  const conditions = session?.conditions ?? model.presets.conditions;
  // A condition that overrides the session's tool says nothing about another tool.
  const applying = session && tool.id !== session.toolId ? without(conditions, 'tool') : conditions;
  const known = inputsOf({ tool, material, conditions: applying });

  const equations = inUse.flatMap((set) => (set.model.equation && !set.model.correction ? set.model : []));
  const others = [...MODELS.map(({ id }) => ({ id })), ...equations].flatMap((candidate) => {
    if (modelKey(candidate) === modelKey(spec)) return [];
    const other = adoptedFor(candidate, inUse);
    const theirs = resolveModel(other.spec);
    if (!sharesForce(theirs, model) || (theirs.needsCalibration && !other.adopted)) return [];
    const isShown = choices.overlays[modelKey(candidate)] ?? false;
    return { spec: other.spec, set: other.adopted, model: theirs, isShown };
  });
  const models = [model, ...others.flatMap((other) => (other.isShown ? other.model : []))];
  const keys = [...new Set(models.flatMap(({ inputs }) => inputs))];
  const loans = borrowed(models, known);
  const start = { ...known, ...loans };
  const inputs = { ...start, ...choices.edits };
  const guessed = [tool, material].flatMap(({ kind, assumed, values }) => {
    // A paper's tool says nothing about a session whose own is unknown.
    const isStandIn = session && !session[kind] && !choices[`${kind}Id`];
    return (isStandIn ? Object.keys(values) : assumed).filter((key) => values[key] === start[key]);
  });
  const assumed = keys.filter(
    (key) => inputs[key] === start[key] && (guessed.includes(key) || Object.hasOwn(loans, key)),
  );
  const corrected = adoptedFor({ ...spec, correction: [] }, isConfigurable(spec) ? [] : inUse).adopted?.model ?? null;
  return { spec, model, adopted, corrected, session, tool, material, others, keys, inputs, start, assumed };
}

/** The session's tool and conditions stay under a model that can predict its force. Any other brings its paper's. */
export function withModel(choices: Choices, spec: ModelSpec, session: Session | null): Choices {
  const fresh = freshChoices(choices.sessionId);
  if (choices.from === 'paper' || !session) return { ...fresh, from: 'paper', spec };
  if (session.model && modelKey(spec) === modelKey(session.model)) return { ...fresh, edits: choices.edits };
  const isAkin = !session.model || isConfigurable(spec) || sharesForce(resolveModel(spec), resolveModel(session.model));
  return isAkin ? { ...fresh, spec, edits: choices.edits } : { ...fresh, from: 'paper', spec };
}

/** Edits to the old tool's or material's values go with it. */
export function withItem(choices: Choices, kind: LibraryItem['kind'], id: number): Choices {
  return { ...choices, [`${kind}Id`]: id, setKey: undefined, edits: without(choices.edits, kind) };
}
