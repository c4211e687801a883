import { describe, expect, it, onTestFinished } from 'vitest';
import { captureAmplitude } from '../../../src-main/acquisition/capture-amplitude.ts';
import { Rig } from '../../../src-main/acquisition/rig.ts';
import { createSimulatedSession } from '../../../src-main/demo/example-session.ts';
import { acceptAmplitude, acceptedAmplitude } from '../../../src-main/instruments/accepted-amplitude.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { createSession, getSession, updateSession } from '../../../src-main/store/sessions.ts';
import { findVibration } from '../../../src-shared/signal/amplitude.ts';
import { newDatabasePath } from '../../support/application.ts';
import { burstOf } from '../../support/bursts.ts';
import { createLog, setupWith } from '../../support/instruments.ts';
import { hasPty, openPty } from '../../support/pty.ts';

function openRig(db = openDatabase(newDatabasePath())) {
  const rig = new Rig(db);
  onTestFinished(() => rig.close());
  const states = () => rig.instruments().map((instrument) => instrument.status().state);
  const session = createSimulatedSession(db, 'Test', '');
  return {
    db,
    rig,
    session,
    untilStreaming: () => expect.poll(() => new Set(states())).toEqual(new Set(['streaming'])),
    capture: (signal = new AbortController().signal, progress = () => {}) =>
      captureAmplitude(rig, session, signal, progress),
  };
}

function watch(rig) {
  const watcher = { setups: [], logs: [] };
  watcher.stop = rig.watch((setups) => {
    Object.assign(watcher, { setups, logs: setups.map(createLog) });
    return watcher.logs;
  });
  return watcher;
}

/** An ASCII instrument that repeats some lines for as long as the test lasts. */
async function talker(lines, changes) {
  const pty = await openPty();
  const timer = setInterval(() => pty.terminal.waitingBytes === 0 && pty.write(lines), 20);
  onTestFinished(() => {
    clearInterval(timer);
    pty.close();
  });
  return setupWith('ascii', { port: pty.path, ...changes });
}

const laserChannel = (role) => ({
  name: 'Laser',
  channels: [{ name: 'z', role, source: 1, sign: 1, scale: 1, unit: 'µm' }],
});

describe('the virtual bench', () => {
  it('is remembered, and keeps the lab’s set-up', async () => {
    const { rig, db, untilStreaming } = openRig();
    await rig.saveLabSetups([setupWith('ascii', { port: 'no-such-port' })]);
    await rig.useVirtualBench({ speedUp: 5 });
    await untilStreaming();
    await rig.close();

    const again = openRig(db).rig;
    expect(again.instruments().map(({ setup }) => [setup.driver, setup.simulated, setup.speedUp])).toEqual([
      ['ascii', true, 5],
      ['keyence-lk-g5000', true, 5],
    ]);
    await again.useVirtualBench(null);
    expect(again.instruments().map(({ setup }) => setup.port)).toEqual(['no-such-port']);
  });

  it('tells a late watcher how things stand, streams air, and grinds when asked', async () => {
    const { rig, session, untilStreaming } = openRig();
    await rig.useVirtualBench({ speedUp: 20 });
    await untilStreaming();
    const { logs, stop } = watch(rig);
    expect(logs.map(({ statuses }) => statuses[0].state)).toEqual(['streaming', 'streaming']);
    const axial = () => logs[0].timeline.at(-1)?.[2];
    await expect.poll(axial).toBeCloseTo(3.1, 0);
    rig.grind(session);
    await expect.poll(axial).toBeGreaterThan(9);
    rig.grind(null);
    await expect.poll(axial).toBeLessThan(5);
    expect(logs[0].timeline.every(Array.isArray)).toBe(true);

    stop();
    const heard = logs[0].timeline.length;
    const later = watch(rig);
    await expect.poll(() => later.logs[0].timeline.length).toBeGreaterThan(0);
    expect(logs[0].timeline).toHaveLength(heard);
  });

  it('refuses whatever would disturb a run', async () => {
    const { rig, capture } = openRig();
    await rig.useVirtualBench({ speedUp: 1 });
    rig.busy = true;
    await expect(rig.useVirtualBench(null)).rejects.toThrow('Stop it before you change the instruments');
    await expect(rig.saveLabSetups([])).rejects.toThrow('Stop it before you change the instruments');
    await expect(capture()).rejects.toThrow('Stop it before you measure the amplitude');
    expect(rig.virtualBench()).toEqual({ speedUp: 1 });
  });
});

describe.skipIf(!hasPty)('the lab’s instruments', () => {
  it('leaves one streaming while another is changed', async () => {
    const { rig, untilStreaming } = openRig();
    await rig.saveLabSetups([await talker('1,2,3\n'), await talker('7\n', laserChannel('displacement'))]);
    await untilStreaming();
    const watcher = watch(rig);
    const [before] = rig.instruments();
    const [dynamometer, laser] = rig.labSetups();
    await rig.saveLabSetups([dynamometer, { ...laser, channels: [{ ...laser.channels[0], scale: 2 }] }]);
    expect(rig.instruments()[0]).toBe(before);
    await expect.poll(() => watcher.logs.map((log) => log.rows().at(-1))).toEqual([[1, 2, 3], [14]]);
  });

  it('follows a simulator’s announcement without remembering it', async () => {
    const { rig } = openRig();
    const watcher = watch(rig);
    await rig.saveLabSetups([await talker('# grindbench-simulator speed=8\n1,2,3\n')]);
    await expect.poll(() => watcher.setups[0]).toMatchObject({ simulated: true, speedUp: 8 });
    expect(rig.labSetups()[0]).toMatchObject({ simulated: false, speedUp: 1 });
  });
});

describe('measuring the amplitude', () => {
  it('finds the session’s vibration on the virtual bench, and can be cancelled', async () => {
    const { rig, capture, untilStreaming } = openRig();
    await rig.useVirtualBench({ speedUp: 20 });
    await untilStreaming();
    const cancelling = new AbortController();
    await expect(capture(cancelling.signal, (fraction) => fraction > 0.2 && cancelling.abort())).rejects.toThrow(
      'cancelled',
    );

    const { samplesUm, rateHz, simulated } = await capture();
    const { amplitudeUm, frequencyHz } = findVibration(samplesUm, rateHz);
    // Kang's conditions.
    expect([amplitudeUm, frequencyHz, simulated]).toEqual([expect.closeTo(4, 1), expect.closeTo(16_000, -1), true]);
    // The stand-off is 250 µm, which would read as 250,000 in the burst's unit.
    const { logs } = watch(rig);
    await expect.poll(() => logs[1].rows()[0]?.[0]).toBeCloseTo(250, -1);
  });

  it('counts as measured only while the conditions equal it, and only in its own session', () => {
    const { db, session } = openRig();
    const measured = {
      amplitudeUm: 3.87654,
      uncertaintyUm: 0.002,
      frequencyHz: 16_012.3,
      measuredAt: '2026-01-01T00:00:00Z',
      simulated: true,
    };
    const now = (id = session.id) => acceptedAmplitude(db, getSession(db, id));
    expect(now()).toBeNull();
    acceptAmplitude(db, session.id, measured);
    const { conditions } = getSession(db, session.id);
    expect(conditions).toEqual({ ...session.conditions, amplitude_um: 3.877, frequency_hz: 16_012 });
    expect(now()).toEqual({ ...measured, amplitudeUm: 3.877, frequencyHz: 16_012 });

    for (const change of [{ amplitude_um: 4 }, { frequency_hz: 16_000 }]) {
      updateSession(db, session.id, { conditions: { ...conditions, ...change } });
      expect(now()).toBeNull();
    }
    const real = createSession(db, { ...session, conditions, simulated: false });
    expect(now(real.id)).toBeNull();
    expect(() => acceptAmplitude(db, real.id, measured)).toThrow('comes from a simulator');
    expect(() => acceptAmplitude(db, session.id, { ...measured, amplitudeUm: 4000 })).toThrow('channel’s scale');
  });

  it('says what to add when there is no laser', async () => {
    await expect(openRig().capture()).rejects.toThrow('No instrument has a displacement channel');
  });

  it.skipIf(!hasPty)('refuses a slow stream, unless it carries the sensor’s own peak-to-peak value', async () => {
    const { rig, capture } = openRig();
    const setup = await talker('8.5\n'.repeat(100), laserChannel('displacement'));
    await rig.saveLabSetups([setup]);
    await expect(capture()).rejects.toThrow('A vibration of 16 kHz needs 40000 samples a second; at 1000 it would');
    await rig.saveLabSetups([{ ...setup, ...laserChannel('peak-to-peak') }]);
    const { kind, samplesUm, simulated } = await capture();
    expect({ kind, simulated, last: samplesUm.at(-1) }).toEqual({ kind: 'peak-to-peak', simulated: false, last: 8.5 });
  });

  it.skipIf(!hasPty)('reads a stream that is fast enough', async () => {
    const { rig, capture } = openRig();
    // Whole cycles and no run-out, so that the lines join up when they repeat.
    const lines = `${burstOf({ rateHz: 100_000, frequencyHz: 16_000, length: 1000, runOutUm: 0 }).join('\n')}\n`;
    await rig.saveLabSetups([await talker(lines, { ...laserChannel('displacement'), rateHz: 100_000 })]);
    const { samplesUm, rateHz } = await capture();
    expect(findVibration(samplesUm, rateHz, 16_000).amplitudeUm).toBeCloseTo(4, 1);
  });
});
