// @module-tag slow
import { describe, expect, it } from 'vitest';
import { importRecording } from '../../../src-main/import/import-recording.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { getRun, listRunEvents } from '../../../src-main/store/runs.ts';
import { readSamples } from '../../../src-main/store/stream-reader.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { fileWith, importText, newLab, newSession, rowCounts, slotCsv } from '../../support/exchange.ts';

describe('importing a recording', () => {
  it('makes an observation of its cut, in newtons, with its conditions and its session’s tool', async () => {
    const lab = newLab();
    const session = newSession(lab.db);
    const text = slotCsv([40, -12], 'Time (s),Fz (daN),Fx (N)');
    const { runId, notices } = await importText(lab, text, { sessionId: session.id, conditions: { feed_mm_min: 77 } });
    const [observation] = listObservations(lab.db, { sessionIds: [session.id] });
    expect(observation).toMatchObject({
      runId,
      label: 'slot',
      corrected: true,
      inputs: { ...session.tool.values, feed_mm_min: 77 },
    });
    expect(observation.forces.axial_n / 400).toBeCloseTo(1, 2);
    expect(observation.forces.feed_n / 12).toBeCloseTo(1, 2);
    expect(notices.join(' ')).toMatch(/guessed.*Fz axial, Fx feed.*multiplied by 10/);
    expect(observation.inputs).not.toHaveProperty('amplitude_um');
    expect(listRunEvents(lab.db, runId).map(({ text }) => text)).toEqual(notices);
  });

  const VOLTS = 't (s),Fx (V),Fy (V),Taco\n0,1,2,3\n1,4,5,6\n';

  it('never calls volts newtons unless it is given their scale', async () => {
    const lab = newLab();
    const kept = await importText(lab, VOLTS);
    expect(kept.channels[0]).toEqual({ name: 'Fx', unit: 'V', role: 'other' });
    await expect(importText(lab, VOLTS, { channels: [{ name: 'Fx', role: 'feed' }] })).rejects.toThrow(/N per V/);
  });

  it('scales, turns, swaps and skips channels as it is told', async () => {
    const lab = newLab();
    const channels = [
      { name: 'fy', role: 'feed', scale: -100 },
      { name: 'Fx', scale: 10 },
      { name: 'Taco', role: 'skip' },
    ];
    const [stream] = getRun(lab.db, (await importText(lab, VOLTS, { channels })).runId).streams;
    expect(stream.channels).toEqual([
      { name: 'Fx', unit: 'N', role: 'cross' },
      { name: 'Fy', unit: 'N', role: 'feed' },
    ]);
    expect(readSamples(lab.db, stream, 0, 2).map((values) => [...values])).toEqual([
      [10, 40],
      [-200, -500],
    ]);
  });

  it('leaves a gap for a value that a float32 cannot hold', async () => {
    const lab = newLab();
    const { runId, notices } = await importText(lab, 't (s),a\n0,1\n1,1e39\n2,3\n');
    expect(getRun(lab.db, runId).streams[0].missing).toBe(1);
    expect(notices.join()).toMatch(/too large/);
  });

  it('keeps a real run out of a simulated session', async () => {
    const lab = newLab();
    const sessionId = newSession(lab.db, { simulated: true }).id;
    await expect(importText(lab, VOLTS, { sessionId })).rejects.toThrow(/is a real run.*holds simulated/);
  });
});

describe('a failed import leaves nothing behind', () => {
  const long = `t (s),Fz,Fx,Fy\n${Array.from({ length: 120_000 }, (_, i) => `${i},1,2,3\n`).join('')}`;

  it('when the file goes wrong after samples were written', async () => {
    const lab = newLab();
    const before = rowCounts(lab.db);
    await expect(importText(lab, `${long}5,1,2,3\n`)).rejects.toThrow(/backwards at line 120002/);
    expect(rowCounts(lab.db)).toEqual(before);
  });

  it.each(['Reading', 'Analysing'])('when it is cancelled while %s', async (stage) => {
    const { db } = newLab();
    const before = rowCounts(db);
    const progress = (_, text) => {
      if (text === stage && rowCounts(db).blocks > 0) throw new Refusal('Cancelled.');
    };
    await expect(importRecording({ path: fileWith(long) }, { db, progress })).rejects.toThrow('Cancelled.');
    expect(rowCounts(db)).toEqual(before);
  });
});
