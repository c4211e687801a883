import { type ChannelRole, channelRole } from '../../src-shared/contract/common.ts';
import type { InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import type { Tone } from './toasts.ts';

export const ROLE_LABELS: Record<ChannelRole, string> = {
  axial: 'Axial force',
  feed: 'Feed force',
  cross: 'Cross force',
  torque: 'Torque',
  displacement: 'Displacement',
  'peak-to-peak': 'Peak to peak',
  other: 'Other',
};

export const ROLE_OPTIONS = channelRole.options.map((value) => ({ value, label: ROLE_LABELS[value] }));

export const INSTRUMENT_STATES: Record<InstrumentStatus['state'], { label: string; tone: Tone }> = {
  connecting: { label: 'Connecting', tone: 'warning' },
  streaming: { label: 'Streaming', tone: 'good' },
  silent: { label: 'Silent', tone: 'danger' },
  disconnected: { label: 'Disconnected', tone: 'danger' },
};
