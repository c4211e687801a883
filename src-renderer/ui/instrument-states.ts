import type { InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import type { Tone } from './toasts.ts';

export const INSTRUMENT_STATES: Record<InstrumentStatus['state'], { label: string; tone: Tone }> = {
  connecting: { label: 'Connecting', tone: 'warning' },
  streaming: { label: 'Streaming', tone: 'good' },
  silent: { label: 'Silent', tone: 'danger' },
  disconnected: { label: 'Disconnected', tone: 'danger' },
};
