import { type Analysis, type Contact, MAX_WINDOWS, type Span, type Windows } from '../contract/analysis.ts';
import { sum } from '../numerics/statistics.ts';
import { counted, formatExact } from '../quantities/format.ts';
import { Refusal } from '../refusal.ts';
import { findWindows } from './find-windows.ts';
import { listed, MAX_LISTED, withoutFaults } from './left-out.ts';
import { findLoadChannels, type LoadChannels } from './load-channels.ts';
import { type MeasuredCut, Measurement } from './measure.ts';
import type { Profile } from './profile.ts';
import { holdsMiddleOf, inOrder, secondsIn } from './spans.ts';
import { windowMean } from './window-mean.ts';

/** Cuts that cover less of their contact, without its entry and exit, may not stand for it. */
const MIN_COVER = 0.4;
const NO_WINDOWS = { air: [], contacts: [], cuts: [], doubts: [] };

const describe = ({ startS, endS }: Span) => `from ${formatExact(startS)} to ${formatExact(endS)} s`;

function checkWindows(profile: Profile, { air, cuts }: Windows): void {
  const all = inOrder([...air, ...cuts]);
  for (const [i, window] of all.entries()) {
    const previous = all[i - 1];
    if (window.endS <= window.startS) throw new Refusal(`The window ${describe(window)} must end after it starts.`);
    if (previous && window.startS < previous.endS) {
      throw new Refusal(`The windows ${describe(previous)} and ${describe(window)} overlap. Move one of them.`);
    }
    if (profile.channels.every((_, c) => windowMean(profile, c, window) === null)) {
      throw new Refusal(`The window ${describe(window)} holds too few samples. Widen it, or move it off the gap.`);
    }
  }
}

function remarkOnChannels({ channels, length }: Profile, { loads, guessed }: LoadChannels): string | false {
  if (length === 0) return 'The recording is too short to hold a cut.';
  if (loads.length === 0) return 'No channel changes as a force does, so there is nothing to search for cuts.';
  const names = listed(loads.map(({ channel }) => channels[channel]?.name ?? ''));
  return guessed && `No channel is marked as a force. Cuts were searched for in ${names}.`;
}

function remarkOnCuts({ air, cuts }: Windows, contacts: readonly Contact[]): (string | false)[] {
  const covers = contacts.map((contact) => {
    const own = cuts.filter((cut) => holdsMiddleOf(contact, cut));
    const loaded = [contact.core, ...own];
    const loadedS = Math.max(...loaded.map(({ endS }) => endS)) - Math.min(...loaded.map(({ startS }) => startS));
    return sum(own.map(secondsIn)) / loadedS;
  });
  const uncut = covers.filter((cover) => cover === 0).length;
  return [
    contacts.length + cuts.length === 0 && 'No steady cut: no contact was found, so the whole run is treated as air.',
    uncut > 0 &&
      `${cuts.length === 0 ? 'No steady cut: ' : ''}${counted(uncut, 'contact')} ${uncut > 1 ? 'have' : 'has'} no steady part, so no cut was measured there.`,
    covers.some((cover) => cover > 0 && cover < MIN_COVER) &&
      'The force is steady for only a small part of its time under load. Check the window.',
    Math.max(air.length, contacts.length, cuts.length) >= MAX_WINDOWS &&
      `Only the first ${MAX_WINDOWS} windows of each kind are measured.`,
    air.length === 0 &&
      contacts.length + cuts.length > 0 &&
      'There is no air to zero on, so the means are not zeroed: they include any offset and drift.',
    air.some(({ setLevels }) => setLevels?.some((level) => level !== null)) && 'The drift line was moved by hand.',
  ];
}

/** The sentences of all cuts, each with its cut's number if there are several. */
function numbered(cuts: readonly MeasuredCut[], kind: 'remarks' | 'warnings'): string[] {
  const sentences = cuts.map((cut, i) => cut[kind].map((text) => (cuts.length > 1 ? `Cut ${i + 1}: ${text}` : text)));
  const marked = sentences.filter((each) => each.length > 0);
  const more = marked.length - MAX_LISTED;
  const rest = `${counted(more, 'more cut')} ${more > 1 ? 'have' : 'has'} such ${kind}.`;
  return [...marked.slice(0, MAX_LISTED).flat(), ...(more > 0 ? [rest] : [])];
}

/** Measures the user's windows, or finds windows and measures those. docs/cuts.md explains the stages. */
export function analyze(raw: Profile, chosen?: Windows): Analysis {
  const channels = findLoadChannels(raw);
  const { profile, leftOut, remarks: leftOutRemarks } = withoutFaults(raw, channels.loads, chosen);
  if (chosen) checkWindows(profile, chosen);
  const found = chosen ? { ...chosen, doubts: [] } : findWindows(profile, channels.loads);
  const windows = found ?? NO_WINDOWS;
  const measurement = new Measurement(profile, channels.loads, inOrder(windows.air));
  const cuts = inOrder(windows.cuts).map((window) => measurement.cut(window));
  const contacts = inOrder(windows.contacts).map((window) => measurement.contact(window));
  const warnings = numbered(cuts, 'warnings');
  const remarks = [
    remarkOnChannels(profile, channels),
    ...leftOutRemarks,
    ...(found
      ? remarkOnCuts(found, contacts)
      : [channels.loads.length > 0 && 'The recording is too short to hold a cut.']),
    ...numbered(cuts, 'remarks'),
    ...warnings,
    ...measurement.remarksOnSpikes(windows.cuts),
  ];
  return {
    air: measurement.air,
    contacts,
    cuts: cuts.map(({ cut }) => cut),
    doubts: windows.doubts,
    leftOut: leftOut.slice(0, MAX_WINDOWS),
    grouping: 'each',
    remarks: remarks.filter((remark) => remark !== false),
    warnings,
    edited: chosen !== undefined,
  };
}
