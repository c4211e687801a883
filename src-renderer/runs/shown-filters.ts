import { type Filters, NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { createSignal } from '../ui/signal.ts';

/** They stay as the user goes from run to run. */
export const shownFilters = createSignal<Filters>(NO_FILTERS);
