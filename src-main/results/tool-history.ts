import { inputsOf } from '../../src-shared/quantities/values.ts';
import { removalRate } from '../../src-shared/results/derived.ts';
import {
  cuttingSeconds,
  engagementsOf,
  type VolumeBefore,
  volumesBefore,
} from '../../src-shared/results/removed-volume.ts';
import type { Database } from '../store/database.ts';
import { listDressings } from '../store/dressings.ts';
import { listResultRuns, type ResultRun } from '../store/result-runs.ts';
import { forcePlaces } from './cut-statistics.ts';

interface RunOfTool {
  readonly run: ResultRun;
  /** In mm³/s. */
  readonly rate: number | undefined;
  /** In mm³. */
  readonly volume: number | undefined;
  readonly before: VolumeBefore;
}

function useOf(run: ResultRun) {
  const perMinute = removalRate(inputsOf({ ...run, material: null }));
  const rate = perMinute === undefined ? undefined : perMinute / 60;
  const seconds = cuttingSeconds(
    run.analysisJson ? engagementsOf(JSON.parse(run.analysisJson), forcePlaces(run.streams)) : [],
  );
  // A run in air removes nothing, whatever its conditions.
  const volume = seconds === 0 ? 0 : rate && rate * seconds;
  return { run, rate, volume, startedAt: run.startedAt };
}

/**
 * Every run of these tools in order of time, with what its tool had removed before it. An excluded run wore the tool
 * too. Simulated runs have a history of their own.
 */
export function runsOfTools(db: Database, toolIds: readonly number[]): RunOfTool[] {
  const histories = Map.groupBy(listResultRuns(db, { toolIds }), ({ tool, simulated }) => `${tool?.id} ${simulated}`);
  return [...histories.values()].flatMap((runs) => {
    const uses = runs.map(useOf);
    const [{ tool, simulated }] = runs as [ResultRun];
    const dressings = listDressings(db, { toolId: tool?.id ?? 0, simulated });
    const before = volumesBefore(
      uses,
      dressings.map(({ dressedAt }) => dressedAt),
    );
    return uses.map((use, i) => ({ ...use, before: before[i] as VolumeBefore }));
  });
}
