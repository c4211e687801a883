/** What the models of a vibrating core tool have in common. */
import { formatNumber } from '../format.ts';
import type { Si } from './declare.ts';

export function coreToolObjection(
  si: Si<'amplitude' | 'frequency' | 'outerDiameter' | 'innerDiameter'>,
): string | undefined {
  if (si.amplitude === 0) return 'With no vibration (amplitude 0) the cut is outside this model.';
  if (si.frequency === 0) return 'With no vibration (frequency 0) the cut is outside this model.';
  if (si.innerDiameter >= si.outerDiameter) return 'The inner diameter must be smaller than the outer diameter.';
  return undefined;
}

/** The contact time δ/2fA supposes that a grain lifts clear of the work for half of each cycle or more. */
export function penetrationWarnings(penetration: number, amplitude: number): string[] {
  if (penetration <= amplitude) return [];
  const [deep, swing] = [penetration, amplitude].map((length) => formatNumber(length * 1e6));
  return [`Grains penetrate ${deep} µm, deeper than the amplitude of ${swing} µm, so the contact time is doubtful.`];
}
