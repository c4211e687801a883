import type { Observation } from '../../src-shared/contract/observation.ts';
import type { CellValue } from '../../src-shared/contract/own-columns.ts';
import { groupCuts } from '../../src-shared/cuts/passes.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, edited, type Factors, factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { getAnalysis } from '../store/analyses.ts';
import { type Database, write } from '../store/database.ts';
import { listObservations, saveOwnValues } from '../store/observations.ts';
import { listColumns, storedValue } from '../store/own-columns.ts';
import { addRunMeasurement, listRunMeasurements, removeRunMeasurement } from '../store/run-measurements.ts';
import { getRun } from '../store/runs.ts';
import type { JobContext } from '../worker/job.ts';
import { correctRun } from './correct-run.ts';
import { refreshObservations } from './observe.ts';
import { placeMeasurements } from './place-measurements.ts';

interface Cell extends Pick<CellValue, 'name' | 'value'> {
  readonly observation: Observation;
  readonly isFactor: boolean;
}

const withCells = (values: Factors, cells: readonly Cell[]): Factors =>
  edited(values, Object.fromEntries(cells.map(({ name, value }) => [name, value])));

function setOfTableRow(db: Database, { id, inputs, levels, measurements }: Observation, cells: readonly Cell[]): void {
  const [factorCells, measuredCells] = [cells.filter((cell) => cell.isFactor), cells.filter((cell) => !cell.isFactor)];
  const factors = splitFactors(withCells({ ...inputs, ...levels }, factorCells));
  const measured = splitFactors(withCells(measurements, measuredCells));
  saveOwnValues(db, id, { inputs: factors.conditions, levels: factors.levels, measurements: measured.conditions });
}

function measureRun(db: Database, runId: number, cells: readonly Cell[]): void {
  const analysis = getAnalysis(db, runId);
  if (!analysis) return;
  const groups = groupCuts(analysis);
  const placed = placeMeasurements(listRunMeasurements(db, runId), groups, analysis.contacts);
  for (const { observation, name, value } of cells) {
    const { position } = observation;
    for (const old of placed[position] ?? []) if (old.name === name) removeRunMeasurement(db, old.id);
    if (typeof value !== 'number') continue;
    addRunMeasurement(db, runId, { name, value, cuts: groups[position]?.cuts ?? [], wasAlone: groups.length === 1 });
  }
  refreshObservations(db, runId);
}

function correctFactors(runId: number, cells: readonly Cell[], context: JobContext): void {
  const run = getRun(context.db, runId);
  const factors = withCells(factorsOf(run), cells);
  const overruled = cells.find(({ name, value }) => value !== (factors[name] ?? null));
  if (overruled) {
    throw new Refusal(`The cuts of ${run.name} are one run, so they have one value of “${overruled.name}”.`);
  }
  correctRun({ id: runId, ...splitFactors(factors) }, context);
}

/** Sets cells of the lab's own columns. All of them are set, or none. */
export function setOwnValues({ values }: { values: readonly CellValue[] }, context: JobContext): void {
  const { db } = context;
  write(db, () => {
    const columns = listColumns(db);
    const ids = values.map(({ observationId }) => observationId);
    const observations = new Map(listObservations(db, { ids }).map((each) => [each.id, each]));
    const cells = new Map<string, Cell>();
    for (const { observationId, name, value } of values) {
      const [observation, column] = [observations.get(observationId), columnNamed(columns, name)];
      if (!observation) throw new Refusal(`There is no observation ${observationId}. Nothing was changed.`);
      if (!column) throw new Refusal(`The lab has no column “${name}”. Nothing was changed.`);
      cells.set(`${observationId} ${column.id}`, {
        observation,
        name: column.name,
        isFactor: column.kind === 'factor',
        value: value === null ? null : storedValue(db, column, value),
      });
    }
    for (const [owner, own] of Map.groupBy(cells.values(), ({ observation }) => observation.runId ?? observation)) {
      if (typeof owner !== 'number') {
        setOfTableRow(db, owner, own);
        continue;
      }
      const [factors, measured] = [own.filter((cell) => cell.isFactor), own.filter((cell) => !cell.isFactor)];
      if (factors.length > 0) correctFactors(owner, factors, context);
      if (measured.length > 0) measureRun(db, owner, measured);
    }
  });
}
