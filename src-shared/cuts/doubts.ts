import type { Doubt } from '../contract/analysis.ts';

/** What is in doubt, and the label of the button that takes the other reading. */
const WORDING: Record<Doubt['kind'], { text: string; other: string }> = {
  swapped: { text: 'Air and cut are hard to tell apart. They may be swapped.', other: 'Swap air and cut' },
  'no-air': {
    text: 'The air is far from zero and vibrates like a cut. The tool may be cutting all the time.',
    other: 'It is all cutting',
  },
  'weak-air': {
    text: 'The run is treated as having no air. But one of its levels may be air with an offset.',
    other: 'That level is air',
  },
  'no-force': {
    text: 'The force vibrates no more than in air. It may be a shift of the zero, not a cut.',
    other: 'It is all air',
  },
  'all-air': {
    text: 'The run has one level and no zero to compare it with. It is treated as a cut, but it may be air with an offset.',
    other: 'It is all air',
  },
  'all-cut': {
    text: 'The run has one level and no zero to compare it with. It is treated as air, but it may be a cut.',
    other: 'It is all one cut',
  },
  coolant: {
    text: 'A low level lies next to a cut. It is treated as a light cut, but it may be air with coolant or a new zero.',
    other: 'The lower level is air',
  },
  'light-cut': {
    text: 'A low level lies next to a cut. It is treated as air with coolant, but it may be a light cut.',
    other: 'The lower level is a cut',
  },
  'zero-shift': {
    text: 'The zero after a contact is far from the zero before it, so the means cannot be trusted.',
    other: 'Use the first zero only',
  },
};

export const doubtText = ({ kind }: Pick<Doubt, 'kind'>): string => WORDING[kind].text;

export const otherReadingLabel = ({ kind }: Doubt): string => WORDING[kind].other;
