import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Range } from '../../src-shared/prediction/ranges.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { createSignal } from '../ui/signal.ts';

/** What the user has changed on the Predict screen. None of it is stored, and none of it reaches the session. */
export interface Choices {
  /** The session that these were made for. They lapse when the screen starts from another. */
  readonly sessionId: number | null;
  readonly from: 'session' | 'paper';
  /** Where these four are absent, the session or the paper decides. */
  readonly spec?: ModelSpec;
  readonly toolId?: number;
  readonly materialId?: number;
  readonly setKey?: string;
  readonly edits: Values;
  readonly ranges: readonly Range[];
  /** Newtons by output; null frees a force of its limit. */
  readonly limits: Readonly<Record<string, number | null>>;
  /** Whether a model is overlaid, by its `modelKey`. */
  readonly overlays: Readonly<Record<string, boolean>>;
}

export type Choose = (change: Partial<Choices>) => void;

export function freshChoices(sessionId: number | null): Choices {
  return { sessionId, from: sessionId === null ? 'paper' : 'session', edits: {}, ranges: [], limits: {}, overlays: {} };
}

/** Outside the screen, so that a look at another loses nothing. */
export const keptChoices = createSignal<Choices>(freshChoices(null));

/** Starts the screen afresh from a session, under its own model unless another is given. */
export function predictFrom(sessionId: number, spec?: ModelSpec): void {
  pickedSessionId.set(sessionId);
  keptChoices.set({ ...freshChoices(sessionId), spec });
}

/** The session that Predict starts from. Null means the open session, or else the latest. */
export const pickedSessionId = createSignal<number | null>(null);
