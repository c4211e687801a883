import type { Analysis, Cut } from '../../src-shared/contract/analysis.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { RunSetting } from '../../src-shared/contract/runs.ts';
import { measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import { groupCuts, sizeOver } from '../../src-shared/cuts/passes.ts';
import { overlap } from '../../src-shared/cuts/spans.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import type { ForceRole, Values } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { excludedObservations, getAnalysis, saveAnalysis, setExcludedObservations } from '../store/analyses.ts';
import { type Database, write } from '../store/database.ts';
import { settleAnalysis } from '../store/earlier-analyses.ts';
import { replaceRunObservations } from '../store/observations.ts';
import { listRunMeasurements } from '../store/run-measurements.ts';
import { settingOf } from '../store/run-settings.ts';
import { getRun } from '../store/runs.ts';
import { measuredValues, placeMeasurements } from './place-measurements.ts';

/** Each force that the run's model gives, with the direction that measures it. */
export function outputsOf({ model, outputRoles }: RunSetting): [key: string, role: ForceRole][] {
  const keys = model ? resolveModel(model).outputs : ['axial_n', 'feed_n'];
  return keys.map((key) => [key, roleOf(outputRoles, key)]);
}

/** The sizes of the mean forces over some cuts, or their standard errors, by output key. */
function magnitudes(run: Run, setting: RunSetting, cuts: readonly Cut[], figure: 'size' | 'error'): Values {
  const channels = measuredChannels(run.streams);
  return Object.fromEntries(
    outputsOf(setting).flatMap(([key, role]) => {
      const force = sizeOver(
        cuts,
        channels.findIndex((channel) => channel.role === role),
      );
      return force ? [[key, force[figure]]] : [];
    }),
  );
}

/** Makes a run's observations say what its analysis, conditions and setting say now. */
export function refreshObservations(db: Database, runId: number): void {
  const run = getRun(db, runId);
  const [setting, analysis] = [settingOf(db, run), getAnalysis(db, runId)];
  const groups = analysis ? groupCuts(analysis) : [];
  const measurements = placeMeasurements(listRunMeasurements(db, runId), groups, analysis?.contacts ?? []);
  const drafts = groups.map(({ label, cuts }, position) => ({
    sessionId: run.sessionId,
    runId,
    position,
    label: label ? `${run.name}, ${label}` : run.name,
    observedAt: run.startedAt,
    inputs: inputsOf({ ...setting, conditions: run.conditions }),
    levels: run.levels,
    measurements: measuredValues(measurements[position] ?? []),
    forces: magnitudes(run, setting, cuts, 'size'),
    errors: magnitudes(run, setting, cuts, 'error'),
    corrected: cuts.every(({ correction }) => correction !== 'none'),
    simulated: run.simulated,
  }));
  replaceRunObservations(db, runId, drafts.some(({ forces }) => Object.keys(forces).length > 0) ? drafts : []);
}

/** The cuts of a run's stored analysis whose observations the user has left out one by one. */
export function excludedCuts(db: Database, runId: number, stored: Analysis | null): Cut[] {
  const positions = excludedObservations(db, runId);
  const groups = stored && positions.length > 0 ? groupCuts(stored) : [];
  return positions.flatMap((position) => groups[position]?.cuts ?? []);
}

/** Stores an analysis with its observations. A cut that was excluded stays so when others come or go around it. */
export function storeAnalysis(db: Database, runId: number, analysis: Analysis): void {
  write(db, () => {
    const excluded = excludedCuts(db, runId, getAnalysis(db, runId));
    saveAnalysis(db, runId, analysis);
    settleAnalysis(db, runId);
    refreshObservations(db, runId);
    const wasExcluded = (cut: Cut) => excluded.some((old) => overlap(old, cut));
    const positions = groupCuts(analysis).flatMap(({ cuts }, position) => (cuts.every(wasExcluded) ? position : []));
    setExcludedObservations(db, runId, positions);
  });
}
