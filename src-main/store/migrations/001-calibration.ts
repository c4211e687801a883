export const CALIBRATION_TABLES = `
-- Never rewritten, but for its name. "evidence" is null for values that nobody fitted here, such as a paper's.
CREATE TABLE coefficient_sets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  uuid TEXT NOT NULL,
  session_id INTEGER REFERENCES sessions ON DELETE SET NULL,
  model TEXT NOT NULL,
  tool_id INTEGER NOT NULL REFERENCES library_items,
  material_id INTEGER NOT NULL REFERENCES library_items,
  simulated INTEGER NOT NULL,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  coefficients TEXT NOT NULL,
  evidence TEXT,
  UNIQUE (uuid, tool_id, material_id)
) STRICT;

-- A log. The newest row of a scope is in use, and a null set there means the published coefficients.
CREATE TABLE adoptions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  model TEXT NOT NULL,
  tool_id INTEGER NOT NULL REFERENCES library_items ON DELETE CASCADE,
  material_id INTEGER NOT NULL REFERENCES library_items ON DELETE CASCADE,
  simulated INTEGER NOT NULL,
  set_id INTEGER REFERENCES coefficient_sets ON DELETE CASCADE,
  adopted_at TEXT NOT NULL
) STRICT;

-- In the order of their ids. A trial outlives its run, and is then pending again.
CREATE TABLE trials (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,
  conditions TEXT NOT NULL,
  skipped INTEGER NOT NULL DEFAULT 0,
  chosen INTEGER NOT NULL DEFAULT 0,
  run_id INTEGER REFERENCES runs ON DELETE SET NULL
) STRICT;
CREATE INDEX trials_by_session ON trials (session_id);
CREATE INDEX trials_by_run ON trials (run_id);
`;
