/** Which observation a measurement belongs to, by the words of a command or of a table's row. */
import type { Table, TableRow } from '../../src-shared/contract/imports.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { plainName } from '../import/cells/headers.ts';
import { quoted } from '../import/cells/numbers.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { getRun } from '../store/runs.ts';
import { listTrials } from '../store/trials.ts';

/** `cut` counts from 1, and is needed only where the run has several observations. */
export function observationOfRun(db: Database, runId: number, cut: number | undefined): number {
  const { name } = getRun(db, runId);
  const observations = listObservations(db, { runId });
  const has = `Run ${runId} (${name}) has ${counted(observations.length, 'observation')}`;
  if (observations.length === 0) throw new Refusal(`${has}. Give it a cut in Runs first.`);
  const found = cut === undefined && observations.length > 1 ? undefined : observations[(cut ?? 1) - 1];
  if (!found) throw new Refusal(`${has}. Say which with --cut, or in a column “cut”.`);
  return found.id;
}

/** The most exact comes first. */
const KEYS = ['observation', 'run', 'trial'] as const;

export function rowTargets(db: Database, table: Table, sessionId: number | undefined) {
  const indexOf = (word: string) =>
    table.columns.findIndex(({ header }) => new RegExp(`^${word}(id|no|nr|number)?$`).test(plainName(header)));
  const key = KEYS.find((word) => indexOf(word) >= 0);
  if (!key)
    throw new Refusal(`${table.name} needs a column “run”, “trial” or “observation” that says what each row is for.`);
  if (key === 'trial' && sessionId === undefined)
    throw new Refusal('Trials are counted within a session. Add --session.');
  const trials = sessionId === undefined ? [] : listTrials(db, sessionId);

  function numberIn({ cells }: TableRow, word: string): number {
    const cell = cells[indexOf(word)] ?? '';
    if (!/^[1-9]\d{0,14}(?:[.,]0*)?$/.test(cell)) throw new Refusal(`${quoted(cell)} is not the number of a ${word}.`);
    return Number.parseInt(cell, 10);
  }

  function find(row: TableRow, isNeeded: boolean): number | undefined {
    const number = numberIn(row, key as string);
    const cut = row.cells[indexOf('cut')] ? numberIn(row, 'cut') : undefined;
    if (key !== 'trial') return key === 'run' ? observationOfRun(db, number, cut) : number;
    const trial = trials[number - 1];
    if (!trial) throw new Refusal(`The session has no trial ${number}.`);
    if (trial.runId === null && isNeeded) throw new Refusal(`Trial ${number} has not been run.`);
    return trial.runId === null ? undefined : observationOfRun(db, trial.runId, cut);
  }

  return {
    keyColumns: [...KEYS, 'cut'].map(indexOf),
    /** Undefined for a trial that is still to be run, unless the row `isNeeded`. */
    observationOf(row: TableRow, isNeeded: boolean): number | undefined {
      try {
        const id = find(row, isNeeded);
        const [observation] = id === undefined ? [] : listObservations(db, { ids: [id] });
        // A paper's “Run” 1, 2, 3 are not the ids of this database.
        if (observation && sessionId !== undefined && observation.sessionId !== sessionId) {
          throw new Refusal(`${observation.label} is not in session ${sessionId}.`);
        }
        return id;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(`${table.name}, line ${row.line}: ${error.message} Nothing was changed.`);
      }
    },
  };
}
