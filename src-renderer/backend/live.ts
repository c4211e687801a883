import type { LiveFrame, RecorderState } from '../../src-shared/contract/recording.ts';
import { createSignal } from '../ui/signal.ts';
import { connectionLost, onEvent } from './client.ts';

const NUMERALS_EVERY_MS = 250;

/** Null until the backend has spoken, and again when it is lost: a stale reading must not look like a live one. */
export const recorderState = createSignal<RecorderState | null>(null);
/** Twenty a second, for charts that draw outside React. */
export const liveFrame = createSignal<LiveFrame | null>(null);
/** Slow enough to read, for numerals. */
export const readableFrame = createSignal<LiveFrame | null>(null);

let shownAt = 0;
onEvent('recorder', recorderState.set);
onEvent('frame', (frame) => {
  liveFrame.set(frame);
  if (performance.now() - shownAt < NUMERALS_EVERY_MS) return;
  shownAt = performance.now();
  readableFrame.set(frame);
});
connectionLost.subscribe(() => {
  if (connectionLost.get()) for (const signal of [recorderState, liveFrame, readableFrame]) signal.set(null);
});

export const useIsRecording = (): boolean => recorderState.usePart((state) => Boolean(state?.runId));
/** Recording, or armed to. */
export const useIsBusy = (): boolean => recorderState.usePart((state) => Boolean(state?.runId || state?.armed));
/** Null while there are none. */
export const useInstrumentsSimulated = (): boolean | null =>
  recorderState.usePart((state) =>
    state?.instruments.some((instrument) => instrument.state === 'streaming')
      ? state.instruments.some((instrument) => instrument.simulated)
      : null,
  );
