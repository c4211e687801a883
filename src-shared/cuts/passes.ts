import type { Analysis, Contact, Cut, PassGrouping, Windows } from '../contract/analysis.ts';
import { mean, upperMedian } from '../numerics/statistics.ts';
import { norm } from '../numerics/vectors.ts';
import { holdsMiddleOf, inOrder, secondsIn } from './spans.ts';

/** With fewer, each direction would have too few passes to show their scatter. */
const MIN_PASSES = 6;
/** A pass is within this factor of the usual contact's duration, and most contacts are passes. */
const SAME_DURATION = { durationRatio: 1.5, share: 0.7 };
/** A wait within this share of the usual time for two passes means that one was missed. */
const MISSED_PASS_TOLERANCE = 0.1;

export const DIRECTION_NAMES = ['A', 'B'] as const;

export interface Pass {
  /** From 1, in order of time. */
  number: number;
  /** Passes take turns: 0 is the direction of the first, and 1 the other. */
  direction: 0 | 1;
  contact: Contact;
  /** The positions of its cuts among the run's. */
  cuts: number[];
}

/** The contacts of a run that holds many alike ones, as surface grinding gives. Otherwise none. */
export function findPasses({ contacts, cuts }: Pick<Analysis, 'contacts' | 'cuts'>): Pass[] {
  const usualS = upperMedian(contacts.map(secondsIn));
  const isAlike = (contact: Contact) =>
    Math.abs(Math.log(secondsIn(contact) / usualS)) < Math.log(SAME_DURATION.durationRatio);
  const alike = contacts.filter(isAlike);
  if (alike.length < Math.max(MIN_PASSES, SAME_DURATION.share * contacts.length)) return [];
  // A pass too light to be found still took its turn, which shows in a longer wait for the next.
  const waitsS = alike.slice(1).map(({ startS }, i) => startS - (alike[i] as Contact).startS);
  const cycleS = upperMedian(waitsS.slice(1).map((waitS, i) => waitS + (waitsS[i] ?? NaN)));
  let direction: 0 | 1 = 0;
  return alike.map((contact, i) => {
    const isSameWay = i > 0 && Math.abs((waitsS[i - 1] ?? NaN) / cycleS - 1) < MISSED_PASS_TOLERANCE;
    if (i > 0 && !isSameWay) direction = direction ? 0 : 1;
    return {
      number: i + 1,
      direction,
      contact,
      cuts: cuts.flatMap((cut, at) => (holdsMiddleOf(contact, cut) ? at : [])),
    };
  });
}

/** The windows with a cut for each of these contacts that has none. */
export function withCutsFor(windows: Windows, contacts: readonly Contact[]): Windows {
  const added = contacts
    .filter((contact) => !windows.cuts.some((cut) => holdsMiddleOf(contact, cut)))
    .map(({ core }) => core);
  return { ...windows, cuts: inOrder([...windows.cuts, ...added]) };
}

/** The cuts that make one observation. */
export interface CutGroup {
  /** Empty for the one cut of a run. */
  label: string;
  cuts: Cut[];
}

/** A run's observations, in order: its groups of passes, and then each cut that is in none. */
export function groupCuts(analysis: Pick<Analysis, 'contacts' | 'cuts'> & { grouping: PassGrouping }): CutGroup[] {
  const { cuts, grouping } = analysis;
  const passes = grouping === 'each' ? [] : findPasses(analysis).filter((pass) => pass.cuts.length > 0);
  const sets = [...Map.groupBy(passes, ({ direction }) => (grouping === 'direction' ? direction : 0))];
  const groups = sets
    .sort(([a], [b]) => a - b)
    .map(([direction, members]) => ({
      label: `${members.length} passes${grouping === 'direction' ? `, direction ${DIRECTION_NAMES[direction]}` : ''}`,
      cuts: members.flatMap((pass) => pass.cuts.map((at) => cuts[at] as Cut)),
    }));
  const grouped = new Set(groups.flatMap((group) => group.cuts));
  const singles = cuts.flatMap((cut, at) =>
    grouped.has(cut) ? [] : { label: cuts.length > 1 ? `cut ${at + 1}` : '', cuts: [cut] },
  );
  return [...groups, ...singles];
}

/** The size of a channel's mean over some cuts, with its standard error. Sizes are averaged, since passes flip signs. */
export function sizeOver(cuts: readonly Cut[], channel: number): { size: number; error: number } | null {
  const measured = cuts.filter(({ means }) => typeof means[channel] === 'number');
  if (measured.length === 0) return null;
  const sizes = measured.map(({ means }) => Math.abs(means[channel] ?? NaN));
  const [size, count] = [mean(sizes), sizes.length];
  const within = norm(measured.map(({ errors }) => errors[channel] ?? 0)) / count;
  const between = count > 1 ? norm(sizes.map((each) => each - size)) / Math.sqrt(count * (count - 1)) : 0;
  return { size, error: Math.max(within, between) };
}
