import type { Channel, ChannelRole } from '../../../src-shared/contract/common.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { headingOf, plainName } from '../cells/headers.ts';
import type { SampleTable } from './format.ts';

const FORCE_NAMES: readonly (readonly [ChannelRole, RegExp])[] = [
  ['axial', /^(f(orce)?[zan]|zforce|f?(axial|thrust|normal)(force)?|轴向力|法向力)$/],
  ['feed', /^(f(orce)?[xftc]|xforce|f?(feed|tangential|cutting)force|f?feed|tangential|进给力|切向力)$/],
  ['cross', /^(f(orce)?[yp]|yforce|f?(cross|lateral|passive)(force)?)$/],
];

/** The moment about the tool's axis. Mx and My only tell where the force acts. */
const TORQUE_NAME = /^([mt]z|(spindle|cutting|grinding)?torque(m|z|mz)?|momentz|drehmoment|(主轴)?[扭转]矩)$/;

function roleOf(name: string, unit: string): ChannelRole {
  const plain = plainName(name);
  const isIn = (ours: string) => unitFactor(unit, ours) !== undefined;
  if (unit === '' || isIn('N') || isIn('V')) {
    const byName = FORCE_NAMES.find(([, names]) => names.test(plain))?.[0];
    const byAxis = isIn('N') ? FORCE_NAMES.find(([, names]) => names.test(`f${plain}`))?.[0] : undefined;
    if (byName ?? byAxis) return byName ?? byAxis ?? 'other';
  }
  if ((unit === '' || isIn('N·m') || isIn('V')) && TORQUE_NAME.test(plain)) return 'torque';
  if (isIn('N·m') && /^(m[cd]?|t|moment)$/.test(plain)) return 'torque';
  return isIn('µm') && /disp|laser|vibration|位移/.test(plain) ? 'displacement' : 'other';
}

/** `Force Fz` is known by its symbol and `Thrust force F` by its term, but `Fz max` and `Fz ×10` are not Fz. */
function spellings(name: string): string[] {
  const { term, symbol, qualifiers, looseMultiplier } = headingOf(name);
  const isLoad = /force|kraft|load|力|torque|moment|矩/i.test(term);
  return qualifiers.length === 0 && looseMultiplier === null && symbol && isLoad ? [name, term, symbol] : [name];
}

/** Gives each channel a name of its own, and each role to the first channel that suggests it. */
export function withRoles(channels: SampleTable['channels']): Channel[] {
  const done: Channel[] = [];
  for (const [index, channel] of channels.entries()) {
    const written = channel.name.trim().slice(0, 190).toWellFormed() || `Channel ${index + 1}`;
    const name = done.some((other) => other.name === written) ? `${written} (${index + 1})` : written;
    const guess =
      spellings(name)
        .map((each) => roleOf(each, channel.unit))
        .find((role) => role !== 'other') ?? 'other';
    const role = channel.role ?? (done.some((other) => other.role === guess) ? 'other' : guess);
    done.push({ name, unit: channel.unit.slice(0, 40), role });
  }
  return done;
}
