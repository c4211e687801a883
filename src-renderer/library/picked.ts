import { createSignal } from '../ui/signal.ts';

/** The tool or material that Setup shows. Another screen may send the user to one. */
export const pickedItemId = createSignal<number | null>(null);
