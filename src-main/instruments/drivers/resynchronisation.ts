import type { Sink } from './driver.ts';

/** A damaged frame may have lost or gained this many bytes and still be counted as one frame. */
const SLIPPED_BYTES = 2;
/** More damage than this is too much to count by its length. */
const MAX_COUNTED_FRAMES = 16;

/** Accounts for the bytes between two good frames of a stream that has no counter. */
export function reportSkipped(sink: Sink, bytes: number, frameBytes: number): void {
  const frames = Math.round(bytes / frameBytes);
  const isCountable = frames <= MAX_COUNTED_FRAMES && Math.abs(bytes - frames * frameBytes) <= SLIPPED_BYTES;
  sink.rejected();
  if (!isCountable || frames > 0) sink.lost(isCountable ? frames : null, 'Damaged bytes were skipped.');
}
