import type { ModelSpec } from '../../src-shared/contract/common.ts';
import { createSignal } from '../ui/signal.ts';
import { type Choices, freshChoices } from './choices.ts';

/** Outside the screen, so that a look at another loses nothing. */
export const keptChoices = createSignal<Choices>(freshChoices(null));

/** Starts the screen afresh from a session, under its own model unless another is given. */
export function predictFrom(sessionId: number, spec?: ModelSpec): void {
  pickedSessionId.set(sessionId);
  keptChoices.set({ ...freshChoices(sessionId), spec });
}

/** The session that Predict starts from. Null means the open session, or else the latest. */
export const pickedSessionId = createSignal<number | null>(null);
