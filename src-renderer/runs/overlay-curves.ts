import type { Palette } from '../../src-shared/charts/palette.ts';
import { NO_VALUE } from '../../src-shared/quantities/format.ts';
import type { ForceRole } from '../../src-shared/quantities/quantities.ts';
import { ROLE_LABELS } from '../ui/labels.ts';
import { type Curve, pointsOf, SPARE_COLOURS } from './curves.ts';
import { meanText } from './run-text.ts';
import type { Overlaid } from './use-overlay.ts';

export const MAX_OVERLAID = SPARE_COLOURS.length;

/** The open run has the force's own colour. */
export const colourOfRun = (palette: Palette, role: ForceRole, place: number) =>
  palette[SPARE_COLOURS[place - 1] ?? role];

export function overlayCurves(runs: readonly Overlaid[], role: ForceRole, palette: Palette): Curve<string>[] {
  return runs.flatMap(({ detail: { run }, originS, traces }, place): Curve<string>[] => {
    const trace = traces?.channels.find((channel) => channel.role === role);
    if (!trace) return [];
    const name = run.simulated ? `${run.name} (simulated)` : run.name;
    const [axis, points] = [`${ROLE_LABELS[role]} (N)`, pointsOf(trace, trace.mean, -originS)];
    return [{ name, axis, colour: colourOfRun(palette, role, place), style: 'solid', points }];
  });
}

export function meanOf({ detail: { run, analysis } }: Overlaid, role: ForceRole): string {
  const channel = run.streams[0]?.channels.findIndex((each) => each.role === role) ?? -1;
  const cut = analysis?.cuts[0];
  if (channel < 0) return `No ${role} channel`;
  return cut ? `${meanText(cut, channel)}${cut.correction === 'none' ? ', not zeroed' : ''}` : NO_VALUE;
}
