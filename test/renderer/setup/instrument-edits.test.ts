import { describe, expect, it } from 'vitest';
import { checkSetups } from '../../../src-main/instruments/check-setup.ts';
import { DRIVERS, defaultSetup } from '../../../src-main/instruments/drivers/registry.ts';
import {
  newSetup,
  withChannelRole,
  withChannels,
  withNewChannel,
  withoutChannel,
  withRole,
} from '../../../src-renderer/setup/instruments/setup-edits.ts';
import { bytesAsHex, bytesAsText, looksLikeText } from '../../../src-shared/text/byte-text.ts';

describe('editing a set-up', () => {
  const setup = {
    ...defaultSetup('ascii', 'COM3'),
    crossTalk: [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ],
  };

  it('offers every driver in a form that can be saved beside all the others', () => {
    const setups = [];
    for (const { declaration } of DRIVERS) setups.push(newSetup(declaration, `COM${setups.length}`, setups));
    expect(() => checkSetups(setups)).not.toThrow();
  });

  it('names a channel after its role, unless the user or the device named it', () => {
    const names = ['Column 2', 'Column 3', 'Column 5', 'Fy', 'Coolant'];
    const channels = names.map((name, i) => ({ name, role: 'other', source: i + 1, sign: 1, scale: 1, unit: '' }));
    let state = { setup: { ...setup, channels, crossTalk: null }, automatic: [] };
    const choose = (index, role) => {
      state = withChannelRole(state.setup, index, role, { ...state, others: [{ channels: [{ name: 'Mz' }] }] });
      return state.setup.channels.map(({ name }) => name).join();
    };
    expect(choose(0, 'axial')).toBe('Fz,Column 3,Column 5,Fy,Coolant');
    expect(choose(1, 'axial')).toBe('Fz,Fz 2,Column 5,Fy,Coolant');
    expect(choose(0, 'feed')).toBe('Fx,Fz,Column 5,Fy,Coolant');
    expect(choose(2, 'torque')).toBe('Fx,Fz,Mz 2,Fy,Coolant');
    choose(3, 'feed');
    expect(choose(4, 'displacement')).toBe('Fx,Fz,Mz 2,Fy,Coolant');
  });

  it('keeps the cross-talk between the forces that stay', () => {
    const without = withoutChannel(setup, 1);
    expect(without.crossTalk).toEqual([
      [1, 3],
      [7, 9],
    ]);
    const added = withNewChannel(without, 64);
    expect(added.channels.at(-1)).toMatchObject({ source: 4, role: 'other' });
    const asForce = withChannels(added, added.channels.with(2, withRole(added.channels[2], 'cross')));
    expect(asForce.crossTalk).toEqual([
      [1, 3, 0],
      [7, 9, 0],
      [0, 0, 1],
    ]);
    expect(asForce.channels[2].unit).toBe('N');
    expect(withoutChannel(without, 0).crossTalk).toBeNull();
  });
});

it('spells out the bytes that a terminal would hide', () => {
  const bytes = [...Buffer.from('1\t2\r\n3\r\xaa\\', 'latin1')];
  expect(bytesAsText(bytes)).toBe('1\\t2\\r\\n\n3\\r\n\\xAA\\\\');
  expect(bytesAsHex([0xaa, 5])).toBe('AA 05');
  expect([looksLikeText(bytes.slice(0, 7)), looksLikeText([0xaa, 0x12, 0xb0, 0x41])]).toEqual([true, false]);
});
