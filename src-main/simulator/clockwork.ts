import type { VirtualMachine } from './machine.ts';

/** A USB adapter hands over what it has gathered this often. */
export const BURST_MS = 16;
/** Time beyond this, as when the PC slept, is not made up for. */
const LONGEST_STEP_MS = 5000;

/** Runs a machine by the PC's clock, and calls `advance` after each step. Returns what stops it. */
export function runClockwork(machine: Pick<VirtualMachine, 'nowS'>, speedUp: number, advance: () => void): () => void {
  let before = performance.now();
  const timer = setInterval(() => {
    const now = performance.now();
    machine.nowS += (Math.min(now - before, LONGEST_STEP_MS) / 1000) * speedUp;
    before = now;
    advance();
  }, BURST_MS);
  return () => clearInterval(timer);
}
