/** Format 1. It is released, so it never changes. */
export const INITIAL_TABLES = `
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

CREATE TABLE library_items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL CHECK (kind IN ('tool', 'material')),
  name TEXT NOT NULL,
  quantities TEXT NOT NULL,
  assumed TEXT NOT NULL,
  protrusions_um TEXT
) STRICT;

CREATE TABLE sessions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  uuid TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  tool_id INTEGER NOT NULL REFERENCES library_items,
  material_id INTEGER NOT NULL REFERENCES library_items,
  model TEXT NOT NULL,
  output_roles TEXT NOT NULL,
  conditions TEXT NOT NULL,
  notes TEXT NOT NULL,
  created_at TEXT NOT NULL,
  closed_at TEXT
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER REFERENCES sessions,
  name TEXT NOT NULL,
  status TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  started_at TEXT NOT NULL,
  notes TEXT NOT NULL DEFAULT '',
  excluded INTEGER NOT NULL DEFAULT 0,
  deleted_at TEXT,
  conditions TEXT NOT NULL,
  snapshot TEXT NOT NULL
) STRICT;
CREATE INDEX runs_by_session ON runs (session_id);
CREATE INDEX runs_by_status ON runs (status);

CREATE TABLE streams (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  name TEXT NOT NULL,
  rate_hz REAL NOT NULL,
  start_s REAL NOT NULL,
  channels TEXT NOT NULL,
  length INTEGER NOT NULL DEFAULT 0,
  missing INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX streams_by_run ON streams (run_id);

CREATE TABLE blocks (
  stream_id INTEGER NOT NULL REFERENCES streams ON DELETE CASCADE,
  level INTEGER NOT NULL,
  number INTEGER NOT NULL,
  data BLOB NOT NULL,
  UNIQUE (stream_id, level, number)
) STRICT;

CREATE TABLE run_events (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  kind TEXT NOT NULL,
  start_s REAL NOT NULL,
  end_s REAL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX run_events_by_run ON run_events (run_id);

CREATE TABLE observations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER REFERENCES sessions,
  run_id INTEGER REFERENCES runs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  label TEXT NOT NULL,
  observed_at TEXT NOT NULL,
  inputs TEXT NOT NULL,
  forces TEXT NOT NULL,
  errors TEXT NOT NULL,
  corrected INTEGER NOT NULL,
  simulated INTEGER NOT NULL,
  excluded INTEGER NOT NULL DEFAULT 0,
  UNIQUE (run_id, position)
) STRICT;
CREATE INDEX observations_by_session ON observations (session_id);

CREATE TABLE analyses (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  result TEXT NOT NULL
) STRICT;

CREATE TABLE run_corrections (
  id INTEGER PRIMARY KEY,
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  subject TEXT NOT NULL,
  name TEXT NOT NULL,
  old_value TEXT NOT NULL,
  new_value TEXT NOT NULL,
  corrected_at TEXT NOT NULL
) STRICT;
CREATE INDEX run_corrections_by_run ON run_corrections (run_id);

CREATE TABLE run_settings (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  setting TEXT NOT NULL
) STRICT;

CREATE INDEX runs_listed ON runs (started_at, id, deleted_at, status, session_id, excluded, simulated, name, notes, conditions);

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
