import type { Span, Windows } from '../contract/analysis.ts';
import { formatFixed } from '../quantities/format.ts';
import { findDeadStretches } from './dead-stretches.ts';
import { findGlitches } from './glitches.ts';
import type { Profile } from './profile.ts';
import { cellsPerPoint, type Load, seriesOf, spanOf } from './series.ts';
import { inOrder } from './spans.ts';

/** Beyond this many, a list in a remark is cut short. */
export const MAX_LISTED = 4;

export function listed(items: readonly string[]): string {
  const more = items.length - MAX_LISTED;
  return items.slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Makes gaps of dead stretches and glitches, and says so. One that holds a window of the user's is kept. */
export function withoutFaults(raw: Profile, loads: readonly Load[], chosen?: Windows) {
  const own = [...(chosen?.air ?? []), ...(chosen?.cuts ?? [])];
  const isUnwanted = (span: Span) => !own.some((window) => span.startS <= window.startS && window.endS <= span.endS);
  const channels = loads.map(({ channel }) => channel);
  const dead = findDeadStretches(raw, channels).filter(isUnwanted);
  const live = raw.without(dead);
  const series = seriesOf(live, loads, cellsPerPoint(live), { overlap: false });
  const glitches = findGlitches(series)
    .map((range) => spanOf(live, series, range))
    .filter(isUnwanted);
  const stretches = dead.map(({ startS, endS }) => `${formatFixed(startS, 1)} to ${formatFixed(endS, 1)} s`);
  const moments = glitches.map(({ startS, endS }) => `at ${formatFixed((startS + endS) / 2, 1)} s`);
  const remarks = [
    dead.length > 0 && `Padding or frozen values were left out: ${listed(stretches)}.`,
    glitches.length > 0 && `Short impacts or glitches were left out: ${listed(moments)}.`,
  ];
  return { profile: live.without(glitches), leftOut: inOrder([...dead, ...glitches]), remarks };
}
