/** How much material a tool has removed, from its runs in the order in which they were made. */
import type { Analysis, Contact, Cut, Span } from '../contract/analysis.ts';
import { holdsMiddleOf, secondsIn } from '../cuts/spans.ts';
import { sum } from '../numerics/statistics.ts';
import { clamp, norm } from '../numerics/vectors.ts';
import type { Column } from './table.ts';

const FORMULA =
  'V = Σ Q · t, up to the middle of this cut, where t is the time under load. Entry and exit count by their share of the steady force';

export const TOOL_VOLUME: Column = {
  key: 'tool_volume_mm3',
  label: 'Removed by the tool',
  symbol: 'V',
  unit: 'mm³',
  kind: 'derived',
  formula: `${FORMULA}. It runs over all sessions`,
};

export const DRESSED_VOLUME: Column = {
  key: 'dressed_volume_mm3',
  label: 'Removed since dressing',
  symbol: 'Vd',
  unit: 'mm³',
  kind: 'derived',
  formula: 'Vd = V, counted from the last dressing',
};

/** A stretch under load, and the share of it that counts as cutting at the full rate. */
interface Engagement extends Span {
  share: number;
}

/** `forces` are the places of the force channels. An analysis of format 1 has cuts but no contacts. */
export function engagementsOf(
  { contacts, cuts }: Pick<Analysis, 'contacts' | 'cuts'>,
  forces: readonly number[],
): Engagement[] {
  const size = ({ means }: Cut | Contact) => norm(forces.map((channel) => means[channel] ?? 0));
  const held = new Set<Cut>();
  const ofContacts = contacts.map((contact) => {
    const inside = cuts.filter((cut) => holdsMiddleOf(contact, cut));
    for (const cut of inside) held.add(cut);
    const steady = sum(inside.map((cut) => size(cut) * secondsIn(cut))) / sum(inside.map(secondsIn));
    return { startS: contact.startS, endS: contact.endS, share: steady > 0 ? Math.min(1, size(contact) / steady) : 1 };
  });
  const ofCuts = cuts
    .filter((cut) => !held.has(cut))
    // Half of the entry ramp and half of an exit ramp as long make one whole ramp. Two cuts may share one entry.
    .map(({ startS, endS, entryS }, i, all) => ({
      startS: clamp(entryS ?? startS, all[i - 1]?.endS ?? -Infinity, startS),
      endS,
      share: 1,
    }));
  return [...ofContacts, ...ofCuts];
}

/** The time that a run has cut for, up to a time on its axis. */
export const cuttingSeconds = (engagements: readonly Engagement[], untilS = Infinity): number =>
  sum(engagements.map(({ startS, endS, share }) => share * (clamp(untilS, startS, endS) - startS)));

interface ToolUse {
  readonly startedAt: string;
  /** In mm³. Undefined if the run cut at an unknown rate. */
  readonly volume: number | undefined;
}

/** What had been removed when a run began. After a run of unknown volume, it is unknown. */
export interface VolumeBefore {
  readonly total: number | undefined;
  readonly sinceDressing: number | undefined;
  /** How many dressings came before. */
  readonly dressings: number;
}

/** `uses` are in order of time, and `dressedAt` are timestamps. */
export function volumesBefore(uses: readonly ToolUse[], dressedAt: readonly string[]): VolumeBefore[] {
  const known = (volume: number) => (Number.isNaN(volume) ? undefined : volume);
  let [total, sinceDressing, dressings] = [0, 0, 0];
  return uses.map(({ startedAt, volume = NaN }) => {
    const count = dressedAt.filter((time) => time <= startedAt).length;
    if (count > dressings) [sinceDressing, dressings] = [0, count];
    const before = { total: known(total), sinceDressing: known(sinceDressing), dressings };
    total += volume;
    sinceDressing += volume;
    return before;
  });
}
