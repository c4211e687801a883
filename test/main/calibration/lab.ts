import { importObservations } from '../../../src-main/calibration/table-observations.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { ensurePreset } from '../../../src-main/store/presets.ts';
import { beginRun } from '../../../src-main/store/runs.ts';
import { createSession } from '../../../src-main/store/sessions.ts';
import { modelDefaults } from '../../../src-shared/sessions/sessions.ts';
import { fixtureRows, kang } from '../../shared/calibration/synthetic.ts';
import { newDatabasePath } from '../../support/application.ts';

export const SYNTHETIC = fixtureRows('kang-2021-synthetic-trials');

/** The same, with an axial force that grows with the feed rate faster than Kang's. */
export const BENT = SYNTHETIC.map((row) => ({ ...row, axial_n: row.axial_n * (row.feed_mm_min / 30) ** 0.8 }));

export const openLab = () => openDatabase(newDatabasePath());

/** A session on Kang's tool and material, holding `rows` as an imported table. */
export function addSession(db, { rows = [], ...draft } = {}) {
  const session = createSession(db, {
    ...modelDefaults(kang),
    name: 'Monday',
    notes: '',
    simulated: false,
    model: { id: kang.id },
    toolId: ensurePreset(db, kang, 'tool').id,
    materialId: ensurePreset(db, kang, 'material').id,
    ...draft,
  });
  if (rows.length > 0) importObservations(db, { into: session.id, sourceName: 'means.csv', rows });
  return session;
}

/** A run without samples, still recording. */
export const startRun = (db, session) =>
  beginRun(db, {
    sessionId: session.id,
    name: 'Run',
    status: 'recording',
    simulated: false,
    snapshot: { conditions: {} },
  });
