import { expect, test } from 'vitest';
import { withRoles } from '../../../src-main/import/recordings/roles.ts';
import { mapChannels } from '../../../src-shared/import/channel-mapping.ts';

const mapped = (...channels) => mapChannels(withRoles(channels.map(([name, unit]) => ({ name, unit }))), []);

// 1 kgf is 9.80665 N, and 1 lbf·in is 4.4482216 N × 0.0254 m.
test.each([
  ['Mz', 'Nm', 1],
  ['Mz', 'Ncm', 0.01],
  ['MZ', 'N.cm', 0.01],
  ['M_z', 'N·mm', 0.001],
  ['Tz', 'N-m', 1],
  ['Torque', 'mNm', 0.001],
  ['Torque', 'cNm', 0.01],
  ['Spindle torque', 'N m', 1],
  ['Moment Mz', 'kNm', 1000],
  ['Drehmoment', 'Nmm', 0.001],
  ['扭矩', 'N*m', 1],
  ['T', 'kgf·cm', 0.0980665],
  ['Torque', 'lbf-in', 0.112984829],
  ['Mz', '', 1],
])('takes %s in “%s” for the torque, and stores it in N·m', (name, unit, scale) => {
  expect(mapped([name, unit])).toMatchObject([{ role: 'torque', unit: 'N·m', scale: expect.closeTo(scale, 8) }]);
});

test.each([
  ['Mx', 'Nm'],
  ['Torque', '%'],
  ['Torque', 'A'],
  ['Torque limit', 'Nm'],
  ['T', ''],
  ['Mz', 'nm'],
  ['Energy', 'J'],
])('leaves %s in “%s” as it is', (name, unit) => {
  expect(mapped([name, unit])).toMatchObject([{ role: 'other', unit, scale: 1 }]);
});

test('gives the role to one channel only', () => {
  expect(mapped(['Mz', 'Ncm'], ['Torque', 'Nm']).map(({ role }) => role)).toEqual(['torque', 'other']);
});
