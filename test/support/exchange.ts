import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adoptCalibration, fitSession } from '../../src-main/calibration/fit-session.ts';
import { exportFile } from '../../src-main/export/export-file.ts';
import { importRecording } from '../../src-main/import/import-recording.ts';
import { openRecording } from '../../src-main/import/recordings/open-recording.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { ensurePreset } from '../../src-main/store/presets.ts';
import { createSession } from '../../src-main/store/sessions.ts';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import { temporaryFolder } from './files.ts';
import { makeRecording } from './slots.ts';

export function fileWith(content, name = 'file.csv', folder = temporaryFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A recording with every sample of each stream in plain arrays, under `values`. */
export async function readWhole(path, options) {
  const file = await openRecording(path, options);
  const streams = file.streams.map((stream) => ({ ...stream, values: stream.channels.map(() => []) }));
  for await (const { stream, channels } of file.blocks()) {
    for (const [c, samples] of channels.entries()) for (const value of samples) streams[stream].values[c].push(value);
  }
  return { ...file, ...streams[0], streams, said: file.notices.join(' ') };
}

/** A job's context on a new database. */
export const newLab = () => ({ db: openDatabase(join(temporaryFolder(), 'lab.sqlite')), progress() {} });

export const newSession = (db, change = {}) =>
  createSession(db, {
    ...modelDefaults(DEFAULT_MODEL),
    name: 'BK7',
    notes: '',
    simulated: false,
    model: { id: DEFAULT_MODEL.id },
    toolId: ensurePreset(db, DEFAULT_MODEL, 'tool').id,
    materialId: ensurePreset(db, DEFAULT_MODEL, 'material').id,
    ...change,
  });

/** A slot between two stretches of air, with offset and drift. Its true forces are `forces`, axial and feed. */
export function slotCsv(forces = [40, 12], header = 'Time (s),Fz (N),Fx (N)') {
  const course = [
    [3, 0],
    [1, 1],
    [8, 1],
    [1, 0],
    [3, 0],
  ];
  const [axial, feed] = makeRecording({ course, forces, rateHz: 250, ripple: 0.05, noise: 0.05 }).channels;
  return `${header}\n${Array.from(axial, (force, i) => `${i / 250},${force.toFixed(4)},${feed[i].toFixed(4)}\n`).join('')}`;
}

export const importText = (lab, text, request = {}, name = 'slot.csv') =>
  importRecording({ path: fileWith(text, name), ...request }, lab);

export async function exported(lab, request) {
  const path = join(temporaryFolder(), `export.${request.format}`);
  await exportFile({ request, path }, lab);
  return path;
}

export const rowCounts = (db) =>
  Object.fromEntries(
    db
      .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
      .pluck()
      .all()
      .map((table) => [table, db.prepare(`SELECT count(*) FROM ${table}`).pluck().get()]),
  );

/** A session of four imported slots at rising feeds, with its fit adopted. */
export async function calibratedLab(firstFileName = 'slot.csv') {
  const lab = newLab();
  const session = newSession(lab.db);
  const runIds = [];
  for (const [i, feed] of [20, 30, 40, 50].entries()) {
    const request = { sessionId: session.id, conditions: { feed_mm_min: feed } };
    const text = slotCsv([0.4 * feed + 0.2 * (i % 2), 0.5 * feed]);
    runIds.push((await importText(lab, text, request, i === 0 ? firstFileName : `slot ${feed}.csv`)).runId);
  }
  const set = adoptCalibration(lab.db, session, fitSession(lab.db, { sessionId: session.id }).calibration);
  return { lab, session, set, runIds };
}
