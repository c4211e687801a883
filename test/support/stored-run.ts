import { storeAnalysis } from '../../src-main/runs/observe.ts';
import { ensurePreset } from '../../src-main/store/presets.ts';
import { beginRun } from '../../src-main/store/runs.ts';
import { createSession } from '../../src-main/store/sessions.ts';
import { StreamWriter } from '../../src-main/store/stream-writer.ts';
import { createStream } from '../../src-main/store/streams.ts';
import { analyze } from '../../src-shared/cuts/analyze.ts';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import { profileWith, sampled } from './signals.ts';
import { FORCE_CHANNELS, padded } from './slots.ts';

export const jobContext = (db) => ({ db, progress: () => {} });

export const storeSession = (db, { name = 'Glass', simulated = false } = {}) =>
  createSession(db, {
    ...modelDefaults(DEFAULT_MODEL),
    name,
    simulated,
    model: { id: DEFAULT_MODEL.id },
    toolId: ensurePreset(db, DEFAULT_MODEL, 'tool').id,
    materialId: ensurePreset(db, DEFAULT_MODEL, 'material').id,
    notes: '',
  });

export function beginStoredRun(db, { name = 'Slot', session = null, conditions, simulated, startedAt } = {}) {
  const { tool = null, material = null, model = null, outputRoles = {} } = session ?? {};
  const setting = { tool, material, model, outputRoles, coefficients: {}, coefficientSet: null };
  return beginRun(db, {
    name,
    startedAt,
    sessionId: session?.id ?? null,
    simulated: simulated ?? session?.simulated ?? false,
    status: 'recording',
    snapshot: {
      ...setting,
      conditions: { ...session?.conditions, ...conditions },
      instruments: [],
      amplitude: null,
      file: null,
    },
  });
}

/** Returns the writer, for a test that goes on appending. */
export function storeStream(
  db,
  runId,
  { rateHz, channels, startS = 0, described = FORCE_CHANNELS, name = 'Dynamometer' },
) {
  const writer = new StreamWriter(
    db,
    createStream(db, runId, { name, rateHz, startS, channels: described.slice(0, channels.length) }),
  );
  writer.append(channels);
  writer.flush();
  return writer;
}

/** Stores a finished run, not yet analysed, and returns its id. */
export function storeRun(db, recording, { status = 'complete', ...run } = {}) {
  const open = beginStoredRun(db, run);
  storeStream(db, open.id, recording);
  open.end(status);
  return open.id;
}

/** A cut of 10 N on an offset of 3 N, stored as format 1 read it: with its padding for air. */
export function storeMisreadRun(db, { edited = false, ...run }) {
  const recording = padded(sampled('0:3 4:3 5:13 15:13 16:3 20:3'), 0, 10);
  const runId = storeRun(db, recording, run);
  const windows = { air: [{ startS: 22, endS: 28 }], contacts: [], cuts: [{ startS: 6, endS: 14 }] };
  storeAnalysis(db, runId, { ...analyze(profileWith(recording), windows), edited });
  db.prepare('INSERT INTO earlier_analyses VALUES (?, NULL)').run(runId);
  return runId;
}
