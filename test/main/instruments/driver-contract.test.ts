// @module-tag slow
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DRIVERS } from '../../../src-main/instruments/drivers/registry.ts';
import { runClockwork } from '../../../src-main/simulator/clockwork.ts';
import { SIMULATORS, setupFor } from '../../../src-main/simulator/devices/registry.ts';
import { plugIntoTerminal } from '../../../src-main/simulator/pseudo-terminal.ts';
import { temporaryFolder } from '../../support/files.ts';
import { closeTo, connect } from '../../support/instruments.ts';
import { hasPty, openPty } from '../../support/pty.ts';

const TRUTH = { force: [12.5, -40, 100], displacement: [1234.5] };

/** Plugs a simulator with steady readings in at `path`. `cable.alter` may change each burst of bytes on its way. */
async function plugIn(simulator, setup) {
  const { terminal } = await openPty();
  rmSync(setup.port, { force: true });
  symlinkSync(terminal.path, setup.port);
  const cable = { alter: (bytes) => bytes, pull: () => terminal.close() };
  const write = terminal.write.bind(terminal);
  terminal.write = (bytes) => write(cable.alter(bytes));
  const machine = {
    nowS: 0,
    readForces: (_s, _hz, out) => out.set(TRUTH.force),
    readDisplacement: () => TRUTH.displacement[0],
  };
  const device = plugIntoTerminal(simulator, terminal, { machine, rateHz: setup.rateHz, speedUp: 1 });
  onTestFinished(runClockwork(machine, 1, () => device.advance()));
  onTestFinished(cable.pull);
  return cable;
}

it('has a simulator for every driver', () => {
  expect(new Set(SIMULATORS.map(({ driver }) => driver))).toEqual(
    new Set(DRIVERS.map(({ declaration }) => declaration.id)),
  );
});

describe.skipIf(!hasPty).each(SIMULATORS)('$driver measuring $measures on a pseudo-terminal', (simulator) => {
  it('streams, survives damage, silence and unplugging, and never gives a wrong value', async () => {
    const setup = { ...setupFor(simulator, join(temporaryFolder(), 'port'), 1), simulated: false };
    const cable = await plugIn(simulator, setup);
    const { instrument, log, untilState } = connect(setup);
    const moreRows = () => {
      const wanted = log.rows().length + 5;
      return expect.poll(() => log.rows().length, { interval: 10 }).toBeGreaterThan(wanted);
    };
    const gaps = () => log.timeline.filter((entry) => !Array.isArray(entry) || entry.some(Number.isNaN)).length;

    await moreRows();
    expect(instrument.status()).toMatchObject({ state: 'streaming', problem: null, simulated: true, saturated: [] });
    expect(instrument.monitor().bytes.length).toBeGreaterThan(0);
    expect([instrument.monitor().values]).toEqual(closeTo([TRUTH[simulator.measures]], 0));

    const gapsBefore = gaps();
    cable.alter = (bytes) => {
      cable.alter = (later) => later;
      return Buffer.concat([bytes.subarray(0, -2), Buffer.of(0xff), bytes.subarray(-2)]);
    };
    await expect.poll(gaps).toBeGreaterThan(gapsBefore);
    await moreRows();

    cable.alter = () => Buffer.alloc(0);
    await untilState('silent');
    expect(instrument.status().problem).toContain('Nothing arrives');
    expect(log.timeline).toContain('?');
    cable.alter = (bytes) => bytes;
    await moreRows();

    cable.pull();
    rmSync(setup.port);
    await untilState('disconnected');
    expect(log.timeline.at(-1)).toBe('?');
    await plugIn(simulator, setup);
    await moreRows();

    // The coarsest of them, the ILD1420, has steps of 0.16 µm.
    const distinct = [...new Map(log.rows().map((row) => [String(row), row])).values()];
    expect(distinct.filter((row) => !row.some(Number.isNaN))).toEqual(closeTo([TRUTH[simulator.measures]], 0));
    await instrument.zero();
    await instrument.close();
    await connect(setup).untilState('streaming');
  });
});
