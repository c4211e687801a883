import type { ChannelRole } from '../../src-shared/contract/common.ts';
import { type ChannelSetup, MAX_CHANNELS, unitOfRole } from '../../src-shared/contract/instrument-setup.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { unitFactor } from '../../src-shared/quantities/units.ts';
import { headingOf } from '../import/cells/headers.ts';
import { withRoles } from '../import/recordings/roles.ts';
import type { Reading } from './line-format.ts';

/** What the text says of one column. Both may be empty. */
interface Column {
  name: string;
  unit: string;
}

const LABEL = /([\p{L}_][\p{L}\p{N}_ ]*)["']?\s*[:=：]\s*\[?\s*$/u;
const UNIT = /^[\s,]?\s*([\p{L}°%][\p{L}·/]*)/u;
const NAMES: Partial<Record<ChannelRole, string>> = { axial: 'Force', torque: 'Torque', displacement: 'Displacement' };
const decoded = (latin1: string) => Buffer.from(latin1, 'latin1').toString('utf8');

/** A balance shows a force as the mass that weighs as much. A capital G is as often the status “gross”. */
const asForce = (unit: string) => (/^(g|[kK][gG])$/.test(unit) ? `${unit}f` : unit);

export function columnsOf(readings: readonly Reading[], header: string): Column[] {
  // Some balances leave the unit out while the reading moves.
  const lettersIn = ({ between }: Reading) => between.join('').replace(/\s/g, '').length;
  const fullest = readings.reduce((best, each) => (lettersIn(each) > lettersIn(best) ? each : best));
  const between = fullest.between.map(decoded);
  const headings = decoded(header)
    .trim()
    .split(/[,;\t]/.test(header) ? /\s*[,;\t]\s*/ : /\s+/);
  const isBare = !/\p{L}/u.test(between.join(''));
  // A banner may have as many words as there are columns.
  const hasHeader = isBare && headings.length === fullest.values.length && /[,;\t]|^\s*(t\S*\s+)?f[xyz]/i.test(header);
  const unitAfter = (i: number) => {
    const [whole = '', unit = ''] = UNIT.exec(between[i + 1] ?? '') ?? [];
    const rest = between[i + 1]?.slice(whole.length) ?? '';
    const beginsLabel = /^[\w"']|^\s*[:=：]/.test(rest) || (/^\s{2}/.test(whole) && LABEL.test(rest));
    return beginsLabel ? { unit: '', length: 0 } : { unit, length: whole.length };
  };
  return fullest.values.map((_, i) => {
    if (hasHeader) {
      const { name, unit } = headingOf(headings[i] ?? '');
      return { name, unit: unit ?? '' };
    }
    const before = between[i]?.slice(i > 0 ? unitAfter(i - 1).length : 0) ?? '';
    return { name: LABEL.exec(before)?.[1]?.trim() ?? '', unit: unitAfter(i).unit };
  });
}

/** A whole number that never changes, beside readings with decimals, is an address or a status. */
function isCode(readings: readonly Reading[], column: number): boolean {
  const [first] = readings;
  const isConstant = readings.every(({ digits }) => digits[column] === first?.digits[column]);
  return isConstant && /^0\d+$/.test(first?.digits[column] ?? '') && /[.,]/.test(first?.digits.join('') ?? '');
}

function roleOfUnit(unit: string): ChannelRole | undefined {
  return (['axial', 'torque', 'displacement'] as const).find((role) => unitFactor(unit, unitOfRole(role) ?? ''));
}

/** A channel for each column but the clock's. Where the text names nothing, the user's channels are kept if they fit. */
export function proposeChannels(
  readings: readonly Reading[],
  columns: readonly Column[],
  { clockColumn, present }: { clockColumn: number | undefined; present: readonly ChannelSetup[] },
): { channels: ChannelSetup[]; notes: string[] } {
  const wanted = columns
    .map((column, i) => ({ ...column, source: i + 1 }))
    .filter(({ source }) => source !== clockColumn && !isCode(readings, source - 1))
    .slice(0, MAX_CHANNELS);
  if (wanted.every(({ name, unit }) => name === '' && unit === '') && wanted.length === present.length) {
    const inOrder = present.toSorted((a, b) => a.source - b.source);
    const channels = present.map((each) => ({ ...each, source: wanted[inOrder.indexOf(each)]?.source ?? each.source }));
    return { channels, notes: ['The lines name no channel and no unit, so the present names and scales were kept.'] };
  }

  const notes: string[] = [];
  const named = withRoles(
    wanted.map(({ name, unit, source }) => ({ name: name || `Column ${source}`, unit: asForce(unit) })),
  );
  const roles = named.map(({ role }) => role);
  if (named.every(({ role }) => role === 'other')) {
    const byUnit = named.map(({ unit }) => roleOfUnit(unit));
    const isLone = named.length === 1 && named[0]?.unit === '';
    const at = isLone ? 0 : byUnit.findIndex(Boolean);
    if (at >= 0) roles[at] = byUnit[at] ?? 'axial';
  }
  const channels = named.map(({ name: label, unit: sent }, i): ChannelSetup => {
    const guess = roles[i] ?? 'other';
    const name = (wanted[i]?.name === '' && NAMES[guess]) || label;
    const stored = unitOfRole(guess) ?? '';
    const scale = sent === '' ? 1 : unitFactor(sent, stored);
    const { source = 1, unit: written = '' } = wanted[i] ?? {};
    if (guess === 'other' || !scale)
      return { name, role: 'other', source, sign: 1, scale: 1, unit: written.slice(0, 40) };
    if (sent === '') notes.push(`${name} has no unit, so ${stored} is assumed. Check its scale.`);
    else if (scale !== 1) notes.push(`${name} comes in ${written}. Its scale converts that to ${stored}.`);
    return { name, role: guess, source, sign: 1, scale, unit: stored };
  });
  if (channels.every(({ role }) => role === 'other'))
    notes.push('The text does not show what the channels measure. Choose a role for each.');
  else if (channels.some(({ role }) => isForceRole(role))) notes.push('Check that each force has the right direction.');
  return { channels, notes };
}
