/** Units as a file's name can hold them: without a slash, and often with no gap before the next word. */
import { unitFactor, unitsLike } from '../../quantities/units.ts';
import { PART_WORDS } from './name-pattern.ts';

const MAX_UNIT_LENGTH = 14;
/** Of our units, these are also ordinary words or a condition's letter. */
const AMBIGUOUS_UNITS = /^(m|in|ft|ms|mil|cm|dm|km)$/i;
const PEAK_TO_PEAK = /[ _-]?(?:pp|p-p|pkpk|pk-pk)$/i;

export interface WrittenUnit {
  /** As it stands in the name. */
  readonly text: string;
  /** In our spelling, if we have one. */
  readonly unit: string;
  /** Those of `PART_WORDS` that it can be the unit of. */
  readonly words: readonly string[];
  readonly isPeakToPeak: boolean;
}

function unitOf(text: string): WrittenUnit | undefined {
  const written = text.replace(/^[ _]/, '').replace(PEAK_TO_PEAK, '');
  if (!/^\p{L}(.*\p{L})?$/u.test(written) || AMBIGUOUS_UNITS.test(written)) return undefined;
  const fits = [...PART_WORDS].flatMap(([word, quantities]) =>
    quantities.flatMap(({ unit }) => (unitFactor(written, unit) === undefined ? [] : { word, unit })),
  );
  const [first] = fits;
  if (!first) return undefined;
  const unit = unitsLike(first.unit).find((ours) => unitFactor(written, ours) === 1) ?? written;
  // Nobody gives a cutting speed in mm/min.
  const isFeed = fits.some(({ word }) => word === 'feed') && !unit.startsWith('m/');
  return { text, unit, words: isFeed ? ['feed'] : fits.map(({ word }) => word), isPeakToPeak: PEAK_TO_PEAK.test(text) };
}

/** The units that the text after a number may start with, the longest first. Each ends where a word ends. */
export function leadingUnits(text: string): WrittenUnit[] {
  const ends = [...text.slice(0, MAX_UNIT_LENGTH + 1).matchAll(/\p{L}+/gu)].map((word) => word.index + word[0].length);
  return ends.toReversed().flatMap((end) => unitOf(text.slice(0, end)) ?? []);
}
