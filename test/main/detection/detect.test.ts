// @module-tag slow
import { describe, expect, it } from 'vitest';
import { detect, propose } from '../../../src-main/detection/detect.ts';
import { checkSetup } from '../../../src-main/instruments/check-setup.ts';
import { setupWith } from '../../support/instruments.ts';

/** 2.5 s of lines as a USB adapter hands them over, every 16 ms. */
function heard(rateHz, lineAt, banner = '') {
  const lines = Array.from({ length: Math.max(8, 2.5 * rateHz) }, (_, i) => ({
    i,
    atMs: 16 * Math.ceil((1000 * i) / rateHz / 16),
  }));
  return [...Map.groupBy(lines, ({ atMs }) => atMs)].map(([atMs, group]) => ({
    atMs,
    text: (atMs === 0 ? banner : '') + group.map(({ i }) => `${lineAt(i)}\r\n`).join(''),
  }));
}
const force = (i) => (10 * Math.sin(i)).toFixed(2);
function proposed(...args) {
  const { setup, notes } = propose(heard(...args), setupWith('ascii'));
  checkSetup(setup);
  const channels = setup.channels.map(({ source, name, role, scale }) => `${source} ${name} ${role} ${scale}`);
  return { ...setup.options, rateHz: setup.rateHz, channels, notes: notes.join(' ') };
}
const XYZ = (first) => [`${first} Fx feed 1`, `${first + 1} Fy cross 1`, `${first + 2} Fz axial 1`];

describe('a proposal', () => {
  it.each([2, 10, 80, 333, 1000, 20_000])('has the rate of %d Hz, and keeps the channels of bare columns', (rateHz) => {
    const proposal = proposed(rateHz, (i) => [i, i + 1, i + 2].map(force).join(';'));
    expect(proposal).toMatchObject({ separator: 'semicolon', columnCount: 3, clock: 'none', channels: XYZ(1) });
    expect(Math.abs(proposal.rateHz / rateHz - 1)).toBeLessThan(0.01);
  });

  it.each([
    ['counter', (i) => 500 + i, 200],
    ['ms', (i) => Math.floor(7000 + 12.5 * i), 80],
    ['ms', (i) => 5 * i + (i < 6 ? 0 : 20_000), 200],
    ['us', (i) => 1e6 + 2000 * i, 500],
    ['s', (i) => (i / 100).toFixed(2), 100],
  ])('takes a first column in %s for the clock', (clock, timeAt, rateHz) => {
    const proposal = proposed(rateHz, (i) => `${timeAt(i)},${force(i)},${force(i)},${force(i)}`);
    expect(proposal).toMatchObject({ separator: 'comma', clock, clockColumn: 1, rateHz, channels: XYZ(2) });
  });

  it('takes names, roles and scales from labels and units', () => {
    expect(proposed(50, (i) => `Fz=${force(i)} kN Mz=${force(i)} Ncm T=21.5 C`).channels).toEqual([
      '1 Fz axial 1000',
      '2 Mz torque 0.01',
      '3 T other 1',
    ]);
    expect(proposed(50, (i) => `{"ms":${20 * i},"fy":${force(i)},"fx":1}`)).toMatchObject({
      separator: 'numbers',
      clock: 'ms',
      channels: ['2 fy cross 1', '3 fx feed 1'],
    });
    expect(proposed(50, (i) => `Fx:${force(i)} Fy:${force(i)}`).channels).toEqual(['1 Fx feed 1', '2 Fy cross 1']);
    expect(proposed(50, (i) => `${force(i)} mm`).channels).toEqual(['1 Displacement displacement 1000']);
  });

  it('takes names from a header line', () => {
    const { channels } = proposed(50, (i) => `${force(i)}\t${force(i)}`, 'Logger v2\r\nFz [kN]\tMz [Nm]\r\n');
    expect(channels).toEqual(['1 Fz axial 1000', '2 Mz torque 1']);
  });

  it('finds a decimal comma', () => {
    const line = (i) => [i, i, i].map(force).join(';').replaceAll('.', ',');
    expect(proposed(50, line)).toMatchObject({ separator: 'semicolon', decimalMark: 'comma', channels: XYZ(1) });
  });

  it('warns of channels that come a line each', () => {
    expect(proposed(30, (i) => `F${'xyz'[i % 3]}: ${force(i)}`).notes).toMatch(/Only \d+ of \d+ lines are like these/);
    expect(proposed(30, (i) => `F${'xyz'[i % 3]} ${force(i)}`).notes).toContain('alternating words');
  });
});

describe('trying the usual baud rates', () => {
  const call = () => ({ signal: new AbortController().signal, progress() {} });
  // “ST,+0012.30 g” and CR LF, with even parity in the eighth bit.
  const LINE = Buffer.from('S\xd4\xac+00\xb1\xb2.30\xa0\xe7\x8d\n', 'latin1');
  const NOISE = Buffer.from('\xf8\x80x\0\xfe\x1e\xe0\x98'.repeat(40), 'latin1');

  function balanceAt(baudRate) {
    const ports = { opened: [], open: 0 };
    const openerOf = (setup) => async (listener) => {
      ports.opened.push(setup.baudRate);
      ports.open++;
      const timer = setInterval(() => listener.data(setup.baudRate === baudRate ? LINE : NOISE), 20);
      const close = async () => {
        clearInterval(timer);
        ports.open--;
      };
      return { path: setup.port, write() {}, close };
    };
    return { ports, openerOf };
  }

  it('happens only when asked for', async () => {
    const { ports, openerOf } = balanceAt(9600);
    const detected = detect({ setup: setupWith('ascii'), triesBaudRates: false }, call(), openerOf);
    await expect(detected).rejects.toThrow('not text. Try the usual baud rates');
    expect(ports).toEqual({ opened: [115_200], open: 0 });
  });

  it('stops at the one that gives text, and finds its parity', async () => {
    const { ports, openerOf } = balanceAt(9600);
    const { setup, values } = await detect({ setup: setupWith('ascii'), triesBaudRates: true }, call(), openerOf);
    expect(setup).toMatchObject({ baudRate: 9600, link: { dataBits: 7, parity: 'even' } });
    expect(values).toEqual([expect.closeTo(0.0123 * 9.80665, 6)]);
    expect(ports).toEqual({ opened: [115_200, 9600], open: 0 });
  });

  it('closes the port when cancelled', async () => {
    const { ports, openerOf } = balanceAt(1200);
    const cancelled = { ...call(), signal: AbortSignal.timeout(50) };
    await expect(detect({ setup: setupWith('ascii'), triesBaudRates: true }, cancelled, openerOf)).rejects.toThrow();
    expect(ports).toEqual({ opened: [115_200], open: 0 });
  });
});
