import { describe, expect, onTestFinished, test } from 'vitest';
import { hiddenCoefficients } from '../../../src-main/simulator/truth.ts';
import { DEFAULT_MODEL } from '../../../src-shared/models/registry.ts';
import { startApplication } from '../../support/application.ts';
import { readRun, startCountingDevice } from '../../support/counting-device.ts';
import { hasPty } from '../../support/pty.ts';
import { untilRunEnds, untilState, untilStreaming } from '../../support/recorder.ts';

async function application() {
  const app = await startApplication();
  onTestFinished(() => app.stop());
  return app;
}

test('armed, the Bench records each planned trial with its air, and moves to the next', async () => {
  const { call, db } = await application();
  await call('application.startDemo', { speedUp: 20 });
  const sessionId = (await call('sessions.current')).id;
  const planned = await call('trials.list', { sessionId });
  await call('trials.remove', { sessionId, ids: planned.slice(2).map(({ id }) => id) });
  await untilStreaming(call);
  await call('recorder.arm', { armed: true });
  await untilState(call, ({ armed }) => !armed);

  const trials = await call('trials.list', { sessionId });
  expect(trials.map(({ status }) => status)).toEqual(['done', 'done']);
  const observations = await call('observations.list', { sessionIds: [sessionId] });
  expect(observations.map(({ runId }) => runId)).toEqual(trials.map(({ runId }) => runId));
  for (const [index, { inputs, forces, corrected, runId }] of observations.entries()) {
    const truth = DEFAULT_MODEL.predict(inputs, hiddenCoefficients(DEFAULT_MODEL)).forces;
    expect(inputs).toMatchObject(planned[index].conditions);
    expect(corrected).toBe(true);
    expect(Math.abs(forces.axial_n / truth.axial_n - 1)).toBeLessThan(0.03);
    expect(readRun(db, runId)).toMatchObject({ simulated: true, streams: [{ missing: 0 }, {}] });
  }
});

describe.skipIf(!hasPty)('on a real port', () => {
  async function bench(setup) {
    const app = await application();
    const device = await startCountingDevice({ line: () => '1,2,3\n' });
    onTestFinished(device.close);
    await app.call('instruments.save', [device.setup(setup)]);
    await untilStreaming(app.call);
    await app.call('recorder.zero');
    return { ...app, push: (force) => Object.assign(device, { line: () => `1,2,${3 + force}\n` }) };
  }

  test('a triggered run starts with the air before the force, and ends after the exit', async () => {
    const { call, db, push, latest } = await bench();
    await call('recorder.saveSettings', { triggerN: 1, airS: 2, limitN: null });
    await call('recorder.arm', { armed: true });
    await expect
      .poll(() => latest.recorder.armed && latest.frame.channels[0].mean.length * latest.frame.stepS)
      .toBeGreaterThan(3);
    expect((await call('recorder.state')).runId).toBeNull();
    push(-20);
    // The step may come just after the start of a live point, which then holds a sample of air.
    await expect.poll(() => latest.frame.channels[2].steadyMean).toBeCloseTo(-20, 2);
    push(0);
    const { id } = await untilRunEnds(call);
    const [, , axial] = readRun(db, id).channels;
    expect(axial.indexOf(-17)).toBeGreaterThan(1000);
    expect(axial.length - axial.lastIndexOf(-17)).toBeGreaterThan(2000);
    expect((await call('recorder.state')).armed).toBe(true);
  });

  test('the limit, saturation and markers are shown, and kept with the run', async () => {
    const { call, db, push } = await bench({ options: { fullScale: 100 } });
    await call('recorder.saveSettings', { triggerN: 1, airS: 2, limitN: 50 });
    const { runId } = await call('recorder.start');
    await call('recorder.mark', { text: 'Coolant <on>' });
    expect((await untilState(call, ({ elapsedS }) => elapsedS > 0.5)).alarm).toBe(false);
    push(97);
    const { elapsedS } = await untilState(
      call,
      ({ alarm, warnings }) => alarm && /end of its range.*Fz/.test(warnings.join()),
    );
    await untilState(call, (state) => state.elapsedS > elapsedS + 0.5);
    await expect(call('recorder.zero')).rejects.toThrow(/before a run/);
    await expect(call('recorder.start')).rejects.toThrow(/already/);
    await call('recorder.stop');
    const { events } = readRun(db, runId);
    expect(new Set(events.map(({ kind }) => kind))).toEqual(new Set(['marker', 'alarm', 'saturation']));
    expect(events[0].text).toBe('Coolant <on>');
  });

  test('real instruments are refused in a simulated session', async () => {
    const { call } = await bench();
    await call('sessions.open', await call('application.example'));
    await expect(call('recorder.start')).rejects.toThrow(/holds simulated runs/);
  });
});

test('with no instrument there is a sentence and no run', async () => {
  const { call } = await application();
  await expect(call('recorder.start')).rejects.toThrow(/No instrument is sending/);
  await expect(call('recorder.arm', { armed: true })).rejects.toThrow(/No instrument is sending/);
});
