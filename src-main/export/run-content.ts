import type { ExportRequest } from '../../src-shared/contract/exports.ts';
import type { Stream } from '../../src-shared/contract/run.ts';
import { baselineOf } from '../../src-shared/cuts/baseline.ts';
import { oneLine } from '../../src-shared/models/equation/equation-spec.ts';
import { isLoadRole } from '../../src-shared/quantities/roles.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { getAnalysis } from '../store/analyses.ts';
import type { Database } from '../store/database.ts';
import { settingOf } from '../store/run-settings.ts';
import { getRun, listRunEvents } from '../store/runs.ts';
import { getSession } from '../store/sessions.ts';
import { iterateSamples } from '../store/stream-reader.ts';

/** All that a file of one run says, whatever its format. */
export function runContent(db: Database, { id, corrected = false }: Pick<ExportRequest, 'id' | 'corrected'>) {
  const run = getRun(db, id);
  const analysis = getAnalysis(db, id);
  if (corrected && !analysis?.air.length) {
    throw new Refusal(`${run.name} has no air to zero on, so it cannot be corrected. Export it raw, or mark its air.`);
  }
  const setting = settingOf(db, run);

  /** Only the forces and torque of the first stream are ever corrected. */
  function* samples(stream: Stream): Generator<{ from: number; channels: Float32Array[] }> {
    const isCorrected = corrected && stream === run.streams[0];
    const baselines = stream.channels.map(({ role }, c) => isCorrected && isLoadRole(role) && baselineOf(analysis, c));
    for (const block of iterateSamples(db, stream)) {
      for (const [c, values] of block.channels.entries()) {
        const baseline = baselines[c];
        for (let i = 0; baseline && i < values.length; i++) {
          values[i] = (values[i] ?? NaN) - baseline(stream.startS + (block.from + i) / stream.rateHz);
        }
      }
      yield block;
    }
  }

  const texts = {
    name: run.name,
    started_at: run.startedAt,
    started_at_is: run.snapshot.undated ? 'time of import' : '',
    status: run.status,
    samples: corrected ? 'corrected' : 'raw',
    session: run.sessionId === null ? '' : getSession(db, run.sessionId).name,
    tool: setting.tool?.name ?? '',
    material: setting.material?.name ?? '',
    model: setting.model?.id ?? '',
    ...(setting.model?.equation && { equation: oneLine(setting.model.equation) }),
    amplitude: 'amplitude_um' in run.conditions ? (run.snapshot.amplitude ? 'measured' : 'nominal') : '',
    source_file: run.snapshot.file ?? '',
    notes: run.notes,
  };
  return { run, setting, texts, samples, cuts: analysis?.cuts ?? [], events: listRunEvents(db, id) };
}

export type RunContent = ReturnType<typeof runContent>;
