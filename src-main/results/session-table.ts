import type { TableRequest } from '../../src-shared/contract/results.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';
import { isLoadRole } from '../../src-shared/quantities/roles.ts';
import { own } from '../../src-shared/quantities/values.ts';
import { CROSS_FORCE, derivedColumns } from '../../src-shared/results/derived.ts';
import { derivedErrors } from '../../src-shared/results/derived-errors.ts';
import { DRESSED_VOLUME, TOOL_VOLUME } from '../../src-shared/results/removed-volume.ts';
import { type Column, type ResultTable, rowMarker } from '../../src-shared/results/table.ts';
import type { Database } from '../store/database.ts';
import { listLibrary } from '../store/library.ts';
import { listObservations } from '../store/observations.ts';
import { listColumns } from '../store/own-columns.ts';
import { listResultRuns } from '../store/result-runs.ts';
import { getSession } from '../store/sessions.ts';
import type { JobContext } from '../worker/job.ts';
import { asChangeFromAir, detailColumns, deviationKey, forceColumn, meanColumns, peakKey } from './channel-columns.ts';
import { type ObservationStatistics, statisticsOf } from './cut-statistics.ts';
import { conditionColumns, type Filled, itemColumn, ownColumn, type Source, varies } from './factor-columns.ts';
import { runsOfTools } from './tool-history.ts';

type Measured = Source & { readonly figures: ObservationStatistics | undefined };

const FORCE_ORDER = [
  ...Object.values(QUANTITIES).flatMap(({ key, owner }) => (owner === 'force' ? key : [])),
  CROSS_FORCE,
];

const KIND_ORDER: readonly Column['kind'][] = ['note', 'factor', 'channel', 'measurement', 'derived'];

const hasValues = ({ values }: Filled) => values.some((value) => value !== undefined);

function readSources(db: Database, sessionIds: readonly number[], progress: JobContext['progress']): Measured[] {
  // One transaction, or a run that ends meanwhile would have observations and no analysis.
  const { sessions, runs, observations } = db.transaction(() => ({
    sessions: new Map(sessionIds.map((id) => [id, getSession(db, id)])),
    runs: listResultRuns(db, { sessionIds }),
    observations: listObservations(db, { sessionIds }),
  }))();
  const measured = new Map(
    runs.map((run, i) => {
      progress(i / runs.length, 'Reading the cuts');
      return [run.id, { run, figures: statisticsOf(db, run) }];
    }),
  );
  return observations.map((observation) => {
    const { run, figures } = measured.get(observation.runId ?? 0) ?? {};
    const session = sessions.get(observation.sessionId ?? 0);
    const { tool = null, material = null } = run ?? session ?? {};
    return { observation, run, session, tool, material, figures: figures?.[observation.position] };
  });
}

/** The channels' columns, the forces first, and each row's figures and standard errors by key. */
function readChannels(sources: readonly Measured[]): { columns: Column[]; rows: { values: Values; errors: Values }[] } {
  const means = new Map<string, Column>();
  const rows = sources.map(({ observation, run, figures }) => {
    const channels = figures?.channels ?? [];
    const columns = run
      ? meanColumns(
          channels.map(({ channel }) => channel),
          run,
        )
      : [];
    const values: Values = {};
    const errors: Values = {};
    for (const [c, { channel, isZeroed, mean, error, deviation, peak }] of channels.entries()) {
      const column = columns[c] as Column;
      if (!Number.isFinite(mean)) continue;
      // Everyone expects a force to be zeroed, but not a temperature.
      if (isZeroed && !isLoadRole(channel.role)) means.set(column.key, asChangeFromAir(column));
      else if (!means.get(column.key)?.isChangeFromAir) means.set(column.key, column);
      values[column.key] = mean;
      if (error > 0) errors[column.key] = error;
      if (Number.isFinite(deviation)) values[deviationKey(column.key)] = deviation;
      if (Number.isFinite(peak)) values[peakKey(column.key)] = peak;
    }
    for (const key of Object.keys(observation.forces)) if (!means.has(key)) means.set(key, forceColumn(key));
    return { values: { ...values, ...observation.forces }, errors: { ...errors, ...observation.errors } };
  });
  const rank = ({ key }: Column) => (FORCE_ORDER.includes(key) ? FORCE_ORDER.indexOf(key) : FORCE_ORDER.length);
  const ordered = [...means.values()].sort((a, b) => rank(a) - rank(b));
  return { columns: ordered.flatMap((column) => [column, ...detailColumns(column)]), rows };
}

function volumeColumns(db: Database, sources: readonly Measured[]): Filled[] {
  const toolIds = [...new Set(sources.flatMap(({ run }) => run?.tool?.id ?? []))];
  const uses = new Map(runsOfTools(db, toolIds).map((use) => [use.run.id, use]));
  const upTo = (count: 'total' | 'sinceDressing') =>
    sources.map(({ run, figures }) => {
      const { rate = NaN, before } = uses.get(run?.id ?? 0) ?? {};
      const volume = (before?.[count] ?? NaN) + rate * (figures?.cuttingS ?? NaN);
      return Number.isFinite(volume) ? volume : undefined;
    });
  const isDressed = sources.some(({ run }) => uses.get(run?.id ?? 0)?.before.dressings);
  return [
    { column: TOOL_VOLUME, values: upTo('total') },
    ...(isDressed ? [{ column: DRESSED_VOLUME, values: upTo('sinceDressing') }] : []),
  ];
}

/** A row for each observation of the sessions, in the order in which they were made. It reads samples, so it is a job's work. */
export function sessionTable(
  db: Database,
  { sessionIds, useUncorrected = false }: TableRequest,
  progress: JobContext['progress'] = () => {},
): ResultTable {
  const sources = readSources(db, sessionIds, progress);
  const channels = readChannels(sources);
  const labColumns = listColumns(db);
  const conditions = conditionColumns(
    sources,
    listLibrary(db),
    labColumns.map(({ name }) => name),
  );
  const inputs = sources.map(({ observation }, row) => ({ ...observation.inputs, ...channels.rows[row]?.values }));
  const meanErrors = channels.rows.map(({ errors }) => errors);
  const errors = derivedErrors(inputs, meanErrors).map((derived, row) => ({ ...meanErrors[row], ...derived }));
  const filled: Filled[] = [
    // Every session has a Slot 1.
    ...[itemColumn('session', sources)].filter(({ values }) => varies(values)),
    ...channels.columns.map((column) => ({
      column,
      values: channels.rows.map(({ values }) => own(values, column.key)),
    })),
    ...conditions,
    ...derivedColumns(inputs),
    ...volumeColumns(db, sources),
  ].filter(hasValues);
  const taken = filled.map(({ column }) => column.key);
  const all = [...filled, ...labColumns.map((column) => ownColumn(column, sources, taken)).filter(hasValues)].sort(
    (a, b) => KIND_ORDER.indexOf(a.column.kind) - KIND_ORDER.indexOf(b.column.kind),
  );
  const constants = all.filter(({ column, values }) => column.kind === 'factor' && !varies(values));
  const shown = all.filter((each) => !constants.includes(each));
  const mark = rowMarker(
    sources.map(({ observation }) => observation),
    useUncorrected,
  );
  return {
    columns: shown.map(({ column }) => column),
    constants: constants.map(({ column, values }) => ({ column, value: values[0] as Level })),
    rows: sources.map(({ observation }, row) => {
      const { id, runId, sessionId, label } = observation;
      const values: Record<string, Level> = {};
      for (const {
        column,
        values: { [row]: value },
      } of shown)
        if (value !== undefined) values[column.key] = value;
      return { id, runId, sessionId, label, values, errors: errors[row], ...mark(observation) };
    }),
  };
}
