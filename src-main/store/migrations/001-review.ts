export const REVIEW_TABLES = `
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
`;
