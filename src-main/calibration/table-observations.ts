import type { TableImport } from '../../src-shared/contract/calibration.ts';
import type { RowMarks } from '../../src-shared/contract/imports.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { withoutExtension } from '../../src-shared/import/conditions-table.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { isForce, quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf, own, pick } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { conditionKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import { type Database, write } from '../store/database.ts';
import { saveObservations } from '../store/observations.ts';
import { ensureColumns, listColumns, storedFactors } from '../store/own-columns.ts';
import { closeSession, createSession, getSession } from '../store/sessions.ts';

const MAX_STORED_ROWS = 10_000;
const UNMARKED: RowMarks = { simulated: false, excluded: false, corrected: true };

/** Whether a table holds nothing but simulated rows. One that has real rows too is real, and its fit leaves the others out. */
export function isSimulatedTable(rows: readonly RowMarks[]): boolean {
  return rows.some(({ simulated }) => simulated) && rows.every(({ simulated, excluded }) => simulated || excluded);
}

interface Means {
  rows: readonly { label: string; values: Values; marks: RowMarks }[];
  /** Columns that are forces though their keys do not say so. */
  outputs: readonly string[];
  /** Inputs and outputs that a typed equation takes as they are: a force as an input, a result with its sign. */
  asWritten?: readonly string[];
  /** For the inputs that no row has. A blank cell in a column that is there stays blank. */
  supplied: Values;
}

/** A table's rows as observations. */
export function observationsFromTable(
  { rows, outputs, asWritten = [], supplied }: Means,
  notices: string[],
): Omit<Observation, 'id'>[] {
  const keys = [...new Set(rows.flatMap(({ values }) => Object.keys(values)))];
  const forceKeys = keys.filter((key) => outputs.includes(key) || isForce(key));
  const inputKeys = keys.filter(
    (key) => !forceKeys.includes(key) || (asWritten.includes(key) && !outputs.includes(key)),
  );
  const filling = Object.fromEntries(Object.entries(supplied).filter(([key]) => !keys.includes(key)));
  const reversed = forceKeys.filter((key) => {
    const column = rows.flatMap(({ values, marks }) => (marks.excluded ? [] : (own(values, key) ?? [])));
    return !asWritten.includes(key) && column.some((force) => force < 0) && column.every((force) => force <= 0);
  });
  notices.push(
    ...reversed.map((key) => `${quantityOf(key).label} is negative throughout, so its magnitudes are used.`),
  );
  const observedAt = new Date().toISOString();
  return rows.map(({ label, values, marks }, position) => ({
    sessionId: null,
    runId: null,
    position,
    label,
    observedAt,
    inputs: { ...filling, ...pick(values, inputKeys) },
    forces: Object.fromEntries(
      Object.entries(pick(values, forceKeys)).map(([key, force]) => [
        key,
        reversed.includes(key) ? Math.abs(force) : force,
      ]),
    ),
    errors: {},
    levels: {},
    setValues: {},
    measurements: {},
    ...marks,
  }));
}

/** The dialog shows the conditions that a model needs. Nobody has seen what else the Bench is set to. */
const benchConditions = (session: Session): Values =>
  session.model ? pick(session.conditions, conditionKeys(modelOf(session))) : {};

/** A new session is stored closed, since nothing is going to be recorded into it. */
export function importObservations(db: Database, request: TableImport) {
  const { into, sourceName, rows, marks = [], own: extra, usesBench = true } = request;
  if (rows.length > MAX_STORED_ROWS) {
    throw new Refusal(
      `A session takes at most ${MAX_STORED_ROWS} rows of one table, and ${sourceName} has ${rows.length}.`,
    );
  }
  const notices: string[] = [];
  const stem = withoutExtension(sourceName).slice(0, 150);
  const labelled = rows.map((values, index) => ({
    label: `${stem}, row ${index + 1}`,
    values,
    marks: marks[index] ?? UNMARKED,
  }));
  const isSimulated = isSimulatedTable(labelled.map((row) => row.marks));
  return write(db, () => {
    const session =
      typeof into === 'number'
        ? getSession(db, into)
        : createSession(db, { ...into, simulated: into.simulated || isSimulated });
    if (isSimulated && !session.simulated) {
      throw new Refusal(
        `${sourceName} is simulated, and “${session.name}” holds real data. Import it into a new session.`,
      );
    }
    if (typeof into !== 'number') closeSession(db, session.id);
    const outputs = modelOf(session)?.outputs ?? [];
    const supplied = inputsOf({ ...session, conditions: usesBench ? benchConditions(session) : {} });
    ensureColumns(db, extra?.columns ?? []);
    const columns = listColumns(db);
    const drafts = observationsFromTable({ rows: labelled, outputs, supplied }, notices).map((draft, row) => {
      const cells = Object.entries(extra?.rows[row] ?? {});
      const isMeasured = ([name]: [string, Level]) => columnNamed(columns, name)?.kind === 'measurement';
      const factors = splitFactors(
        storedFactors(db, Object.fromEntries(cells.filter((cell) => !isMeasured(cell))), columns),
      );
      const measurements = splitFactors(Object.fromEntries(cells.filter(isMeasured))).conditions;
      return { ...draft, inputs: { ...draft.inputs, ...factors.conditions }, levels: factors.levels, measurements };
    });
    if (drafts.every(({ forces, measurements }) => Object.keys({ ...forces, ...measurements }).length === 0)) {
      throw new Refusal('No column was read as a force or a measurement. Say which column holds one.');
    }
    saveObservations(
      db,
      drafts.map((draft) => ({ ...draft, sessionId: session.id, simulated: draft.simulated || session.simulated })),
    );
    return { sessionId: session.id, notices };
  });
}
