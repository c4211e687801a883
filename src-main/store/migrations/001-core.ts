export const CORE_TABLES = `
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
`;
