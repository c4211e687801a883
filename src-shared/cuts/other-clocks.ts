import type { Analysis } from '../contract/analysis.ts';
import type { Channel } from '../contract/common.ts';
import { isForceRole, isLoadRole } from '../quantities/roles.ts';
import { withoutFaults } from './left-out.ts';
import { findLoadChannels } from './load-channels.ts';
import { Measurement } from './measure.ts';
import type { Profile } from './profile.ts';

interface WithChannels {
  channels: readonly Channel[];
}

/** The first stream, in which the windows are found, and any other that has a force or a torque. */
export const measuredStreams = <Stream extends WithChannels>(streams: readonly Stream[]): Stream[] =>
  streams.filter(({ channels }, index) => index === 0 || channels.some(({ role }) => isLoadRole(role)));

/** The channels that an analysis has a figure for, in its order. */
export const measuredChannels = (streams: readonly WithChannels[]): Channel[] =>
  measuredStreams(streams).flatMap(({ channels }) => channels);

export type IndexedChannel = Channel & { index: number };

/** The forces, or all the channels if there are none, each with its place among them. */
export function forcesOrAll(channels: readonly Channel[]): IndexedChannel[] {
  const all = channels.map((channel, index) => ({ ...channel, index }));
  const forces = all.filter(({ role }) => isForceRole(role));
  return forces.length > 0 ? forces : all;
}

/** Measures loads that have a clock of their own in the same windows. Their figures follow those that are there. */
export function withOtherClock(analysis: Analysis, raw: Profile): Analysis {
  const { loads } = findLoadChannels(raw);
  const spans = analysis.air.map(({ startS, endS }) => ({ startS, endS }));
  const other = new Measurement(withoutFaults(raw, loads).profile, loads, spans);
  const levelsAt = (startS: number) =>
    other.air.find((air) => air.startS === startS)?.levels ?? raw.channels.map(() => null);
  const measured = analysis.cuts.map((cut) => other.cut(cut));
  const warnings = measured.flatMap((each) => each.warnings).filter((warning) => !analysis.warnings.includes(warning));
  return {
    ...analysis,
    air: analysis.air.map((air) => ({ ...air, levels: [...air.levels, ...levelsAt(air.startS)] })),
    contacts: analysis.contacts.map((contact) => {
      const { means, peaks } = other.contact(contact);
      return { ...contact, means: [...contact.means, ...means], peaks: [...contact.peaks, ...peaks] };
    }),
    cuts: analysis.cuts.map((cut, i) => {
      const { means = [], errors = [], variations = [], unsteady = [] } = measured[i]?.cut ?? {};
      return {
        ...cut,
        means: [...cut.means, ...means],
        errors: [...cut.errors, ...errors],
        variations: [...(cut.variations ?? []), ...variations],
        unsteady: [...(cut.unsteady ?? []), ...unsteady.map((c) => cut.means.length + c)],
      };
    }),
    remarks: [...analysis.remarks, ...warnings],
    warnings: [...analysis.warnings, ...warnings],
  };
}
