// @module-tag slow
import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FolderWatcher } from '../../../src-main/import/watch/folder-watcher.ts';
import { takeFile } from '../../../src-main/import/watch/take-file.ts';
import { acceptAmplitude } from '../../../src-main/instruments/accepted-amplitude.ts';
import { connect } from '../../../src-main/store/database.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { deleteRun } from '../../../src-main/store/run-edits.ts';
import { getRun, listRunEvents, sessionRunIds } from '../../../src-main/store/runs.ts';
import { addTrials, currentTrial, listTrials, skipTrial } from '../../../src-main/store/trials.ts';
import { dynowareExport, dynowareParts } from '../../support/dynoware.ts';
import { importText, newLab, newSession } from '../../support/exchange.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';
import { beginStoredRun } from '../../support/stored-run.ts';

const PATIENT = { timeout: 30_000, interval: 20 };

/** A session with three trials, and an empty folder. */
function newBench() {
  const { db } = newLab();
  const session = newSession(db);
  const sessionId = session.id;
  addTrials(
    db,
    sessionId,
    [20, 30, 40].map((feed) => ({ feed_mm_min: feed })),
  );
  const folder = join(temporaryFolder(), 'exports');
  mkdirSync(folder);
  const settings = { options: {}, channels: [] };

  /** While `holds` is set, a file never has waited long enough. So no test depends on how fast the machine is. */
  async function watch({ holds = false, connection = db } = {}) {
    const take = (arrival) =>
      takeFile(
        { ...arrival, ...(holds && { hasWaited: false }), ...settings, folder, sessionId },
        { db: connection, progress() {} },
      );
    const watcher = new FolderWatcher(connection, { folder, pattern: '', quietS: 0.05, sessionId }, { take });
    onTestFinished(() => watcher.stop());
    await watcher.start();
    const until = (name, state) =>
      expect.poll(() => watcher.files().find((file) => file.name === name), PATIENT).toMatchObject(state);
    return Object.assign(watcher, { until });
  }

  return {
    db,
    session,
    folder,
    settings,
    watch,
    path: (name) => join(folder, name),
    put: (name, text) => writeFileSync(join(folder, name), text),
    /** Each run's file, feed and axial force. */
    runs: () =>
      sessionRunIds(db, sessionId).map((runId) => {
        const { snapshot, conditions } = getRun(db, runId);
        const [force] = Object.values(listObservations(db, { runId })[0]?.forces ?? {});
        return [snapshot.file, conditions.feed_mm_min, force && Math.round(force)];
      }),
    trials: () => listTrials(db, sessionId).map(({ status }) => status),
  };
}

const TAKEN = { status: 'taken' };
const saying = (status, reason) => ({ status, reason: expect.stringMatching(reason) });

describe('a watched folder', () => {
  it('gives each file to the current trial in the order of writing, and changes none', async () => {
    const bench = newBench();
    const measured = { amplitudeUm: 5, uncertaintyUm: 0.1, frequencyHz: null, measuredAt: '', simulated: false };
    acceptAmplitude(bench.db, bench.session.id, measured);
    const watcher = await bench.watch();
    bench.put('slot 9.csv', dynowareExport(30));
    bench.put('slot 10.csv', dynowareExport(45));
    bench.put('slot 9.dwd', 'binary');
    const contents = () =>
      readdirSync(bench.folder).map((name) => [
        name,
        statSync(bench.path(name)).ctimeMs,
        readFileSync(bench.path(name), 'latin1'),
      ]);
    const before = contents();
    await watcher.until('slot 10.csv', TAKEN);
    expect(bench.runs()).toEqual([
      ['slot 9.csv', 20, 30],
      ['slot 10.csv', 30, 45],
    ]);
    expect(bench.trials()).toEqual(['done', 'done', 'current']);
    expect(getRun(bench.db, 1).snapshot.amplitude).toEqual(measured);
    expect(watcher.files()).toHaveLength(2);
    expect(contents()).toEqual(before);
  });

  it.each([
    ['short of its header', dynowareExport(30), (text) => text.lastIndexOf('\n', 50_000) + 1, /of the 4,000 samples/],
    [
      'inside a line',
      dynowareParts(30).samples.replace(/^.*\s+/, ''),
      (text) => text.lastIndexOf(',', 50_000),
      /last line/,
    ],
  ])('waits for a writer that pauses %s, and keeps later files behind it', async (_, text, pauseAt, reason) => {
    const bench = newBench();
    const watcher = await bench.watch({ holds: true });
    bench.put('a.csv', text.slice(0, pauseAt(text)));
    bench.put('b.csv', dynowareExport(45));
    await watcher.until('a.csv', saying('waiting', reason));
    expect(bench.runs()).toEqual([]);
    appendFileSync(bench.path('a.csv'), text.slice(pauseAt(text)));
    await watcher.until('a.csv', TAKEN);
    await watcher.until('b.csv', TAKEN);
    expect(bench.runs()).toEqual([
      ['a.csv', 20, 30],
      ['b.csv', 30, 45],
    ]);
  });

  it('mends a run whose writer paused for longer than it could wait', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    const text = dynowareExport(30);
    bench.put('a.csv', text.slice(0, -5003));
    await watcher.until('a.csv', TAKEN);
    appendFileSync(bench.path('a.csv'), text.slice(-5003));
    await watcher.until('a.csv', saying('taken', /replaces run 1/));
    expect(bench.runs()).toEqual([['a.csv', 20, 30]]);
    expect(getRun(bench.db, 2).streams[0].length).toBe(4000);
    expect(listTrials(bench.db, bench.session.id).map(({ runId }) => runId)).toEqual([2, null, null]);
    expect(bench.trials()).toEqual(['done', 'current', 'pending']);
  });

  it('takes a split export once, when its header has come', async () => {
    const bench = newBench();
    const watcher = await bench.watch({ holds: true });
    const { header, samples } = dynowareParts(30);
    bench.put('a_1.csv', samples);
    await watcher.until('a_1.csv', saying('waiting', /header/));
    bench.put('a_hdr.csv', header);
    await watcher.until('a_1.csv', TAKEN);
    expect(watcher.files()).toHaveLength(1);
    expect(getRun(bench.db, 1).startedAt).toMatch(/^2023-11/);
  });

  it('takes nothing twice: renamed, copied, saved again or after a restart', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('a.csv', dynowareExport(30));
    await watcher.until('a.csv', TAKEN);
    renameSync(bench.path('a.csv'), bench.path('b.csv'));
    bench.put('c.csv', dynowareExport(30).replaceAll('\r', ''));
    await watcher.until('b.csv', saying('taken', /samples of a\.csv/));
    await watcher.until('c.csv', { status: 'taken', runId: 1 });
    await watcher.stop();

    const restarted = await bench.watch();
    await restarted.until('b.csv', { status: 'taken', runId: 1 });
    restarted.take('c.csv', true);
    await restarted.until('c.csv', { status: 'taken', runId: 1 });
    expect(bench.runs()).toEqual([['a.csv', 20, 30]]);
  });

  it('shares its files with a second watcher', async () => {
    const bench = newBench();
    const watchers = [await bench.watch(), await bench.watch({ connection: connect(bench.db.name) })];
    for (const force of [30, 40, 50]) bench.put(`${force}.csv`, dynowareExport(force));
    for (const watcher of watchers) await watcher.until('50.csv', TAKEN);
    expect(bench.runs()).toEqual([
      ['30.csv', 20, 30],
      ['40.csv', 30, 40],
      ['50.csv', 40, 50],
    ]);
  });

  it('takes a new measurement under an old name, but only offers another export of the old one', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('export.csv', dynowareExport(30));
    await watcher.until('export.csv', { runId: 1 });
    bench.put('export.csv', dynowareExport(45, { time: '16:09:00' }));
    await watcher.until('export.csv', { runId: 2 });
    bench.put('export.csv', dynowareExport(44, { time: '16:09:00' }));
    await watcher.until('export.csv', saying('offered', /another export/));
    expect(bench.runs()).toEqual([
      ['export.csv', 20, 30],
      ['export.csv', 30, 45],
    ]);
  });

  it('only offers what was there before, also when it is renamed or touched', async () => {
    const bench = newBench();
    bench.put('old.csv', dynowareExport(30));
    bench.put('older.csv', dynowareExport(145));
    const watcher = await bench.watch();
    renameSync(bench.path('old.csv'), bench.path('renamed.csv'));
    bench.put('older.csv', dynowareExport(145));
    bench.put('new.csv', dynowareExport(50));
    await watcher.until('new.csv', TAKEN);
    expect(bench.runs()).toEqual([['new.csv', 20, 50]]);

    watcher.take('older.csv', false);
    await watcher.until('older.csv', TAKEN);
    watcher.take('renamed.csv', true);
    await watcher.until('renamed.csv', TAKEN);
    expect(bench.runs().slice(1)).toEqual([
      ['older.csv', undefined, 145],
      ['renamed.csv', 30, 30],
    ]);
  });

  it('keeps the trial for a file that fails, needs an answer or holds no cut', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('air.csv', dynowareExport(30, { course: [[16, 0]] }));
    bench.put('no rate.csv', 'Fz\n1\n2\n3\n');
    bench.put('volts.csv', dynowareExport(3, { unit: 'V' }));
    await watcher.until('air.csv', saying('taken', /No contact/));
    await watcher.until('no rate.csv', saying('failed', /sample rate/));
    await watcher.until('volts.csv', saying('failed', /scales of Fx \(V\), Fz \(V\)/));
    expect(bench.trials()).toEqual(['current', 'pending', 'pending']);

    bench.settings.channels = ['Fx', 'Fz'].map((name) => ({ name, scale: 10 }));
    watcher.retryFailed(0.05);
    await watcher.until('volts.csv', TAKEN);
    expect(bench.runs().at(-1)).toEqual(['volts.csv', 20, 30]);
  });

  it('does not give a file that failed to a later trial', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('volts.csv', dynowareExport(3, { unit: 'V' }));
    await watcher.until('volts.csv', { status: 'failed' });
    skipTrial(bench.db, currentTrial(bench.db, bench.session.id).id);
    bench.settings.channels = [{ name: 'Fz', scale: 10 }];
    watcher.retryFailed(0.05);
    await watcher.until('volts.csv', saying('offered', /Bench has changed/));
  });

  it('says so when a file comes after the last trial', async () => {
    const bench = newBench();
    for (const { id } of listTrials(bench.db, bench.session.id)) skipTrial(bench.db, id);
    const watcher = await bench.watch();
    bench.put('a.csv', dynowareExport(30));
    await watcher.until('a.csv', saying('taken', /No trial was current/));
    expect(bench.runs()).toEqual([['a.csv', 40, 30]]);
  });

  it('leaves the trial to a run that is being recorded', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    const recording = beginStoredRun(bench.db, { session: bench.session });
    onTestFinished(() => recording.discard());
    bench.put('a.csv', dynowareExport(30));
    await watcher.until('a.csv', saying('offered', /recording/));
  });

  it('offers a file again whose run was deleted', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('a.csv', dynowareExport(30));
    await watcher.until('a.csv', TAKEN);
    deleteRun(bench.db, 1);
    await watcher.until('a.csv', { status: 'offered', runId: null });
    watcher.take('a.csv', false);
    await watcher.until('a.csv', { status: 'taken', runId: 2 });
  });

  it('reports a folder that vanishes, and goes on when it is back', async () => {
    const bench = newBench();
    bench.put('old.csv', dynowareExport(45));
    const watcher = await bench.watch();
    const away = `${bench.folder} away`;
    renameSync(bench.folder, away);
    await expect.poll(() => watcher.problem, PATIENT).toMatch(/does not exist/);
    writeFileSync(join(away, 'new.csv'), dynowareExport(30));
    renameSync(away, bench.folder);
    await watcher.until('new.csv', TAKEN);
    expect([watcher.problem, bench.runs()]).toEqual([null, [['new.csv', 20, 30]]]);
  });

  it.skipIf(!hasSharedData)('takes real DynoWare exports, whole and of a part', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    copyFileSync(sharedData('field/sjtu/1-origin.csv'), bench.path('1.csv'));
    copyFileSync(sharedData('recordings/dynoware/6-n6000f300ap3ae25.csv'), bench.path('2.csv'));
    await watcher.until('2.csv', TAKEN);
    expect([1, 2].map((id) => getRun(bench.db, id).streams[0].length)).toEqual([75_001, 10_001]);
    expect(bench.trials()).toEqual(['done', 'done', 'current']);
  });
});

describe('what the operator is told of a file that was taken', () => {
  it('is that its name gives other conditions than its trial', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('n4000f20.csv', dynowareExport(30));
    await watcher.until('n4000f20.csv', { status: 'taken', reason: null });
    bench.put('n4000f40.csv', dynowareExport(45));
    const warning = /name seems to say feed rate 40 mm\/min, not 30 mm\/min/;
    await watcher.until('n4000f40.csv', saying('taken', warning));
    expect(listRunEvents(bench.db, 2).map(({ text }) => text)).toContainEqual(expect.stringMatching(warning));
  });

  it('is that it still looked unfinished', async () => {
    const bench = newBench();
    const watcher = await bench.watch();
    bench.put('half.csv', dynowareExport(30).slice(0, 50_000));
    await watcher.until('half.csv', saying('taken', /of the 4,000 samples .* imported as it is/));
  });
});

describe('an amplitude that the options give', () => {
  it('is not called measured because the Bench’s was', async () => {
    const bench = newBench();
    const measured = { amplitudeUm: 5, uncertaintyUm: 0.1, frequencyHz: null, measuredAt: '', simulated: false };
    acceptAmplitude(bench.db, bench.session.id, measured);
    bench.settings.conditions = { amplitude_um: 8 };
    const watcher = await bench.watch();
    bench.put('slot.csv', dynowareExport(30));
    await watcher.until('slot.csv', TAKEN);
    expect(getRun(bench.db, 1).snapshot).toMatchObject({ conditions: { amplitude_um: 8 }, amplitude: null });
  });
});

describe('a file that was imported without a watcher', () => {
  it('is only offered, while another measurement of that name is taken', async () => {
    const bench = newBench();
    await importText({ db: bench.db, progress() {} }, dynowareExport(30), {}, 'slot.csv');
    const watcher = await bench.watch();
    bench.put('slot.csv', dynowareExport(30));
    await watcher.until('slot.csv', saying('offered', /imported as run 1/));
    bench.put('slot.csv', dynowareExport(145, { time: '17:00:00' }));
    await watcher.until('slot.csv', TAKEN);
    expect(bench.runs()).toEqual([['slot.csv', 20, 145]]);
  });
});
