import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { doubtText } from '../../src-shared/cuts/doubts.ts';
import { getAnalysis } from '../store/analyses.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { listCorrections } from '../store/run-edits.ts';
import { settingOf } from '../store/run-settings.ts';
import { getRun, listRunEvents } from '../store/runs.ts';
import { getSession } from '../store/sessions.ts';
import { excludedCuts } from './observe.ts';
import { adoptedPredictions, predictRun } from './predict-run.ts';

const MAX_EVENTS = 300;

export function describeRun(db: Database, id: number): RunDetail {
  const run = getRun(db, id);
  const setting = settingOf(db, run);
  const events = listRunEvents(db, id);
  const analysis = getAnalysis(db, id);
  let others = 0;
  return {
    run,
    setting,
    sessionName: run.sessionId === null ? null : getSession(db, run.sessionId).name,
    analysis,
    events: events.filter(({ kind }) => kind === 'marker' || ++others <= MAX_EVENTS),
    eventCount: events.length,
    corrections: listCorrections(db, id),
    excludedCuts: excludedCuts(db, id, analysis).map((cut) => analysis?.cuts.indexOf(cut) ?? -1),
    ...predictRun(db, run, setting),
    adopted: adoptedPredictions(db, run, setting),
  };
}

/** What the Bench says of a run that has ended. */
export function summariseRun(db: Database, id: number) {
  const { name, status, simulated, streams } = getRun(db, id);
  const analysis = getAnalysis(db, id);
  const { startS = 0, length = 0, rateHz = 1 } = streams[0] ?? {};
  return {
    id,
    name,
    status,
    simulated,
    analysed: analysis !== null,
    observations: listObservations(db, { runId: id }),
    span: { startS, endS: startS + length / rateHz },
    cuts: analysis?.cuts ?? [],
    remarks: analysis?.remarks ?? [],
    warnings: [
      ...(analysis?.doubts.map((doubt) => `In doubt: ${doubtText(doubt)}`) ?? []),
      ...(analysis?.warnings ?? []),
      ...(analysis?.cuts.some(({ correction }) => correction === 'zero')
        ? ['A cut has air on one side only, so drift is not removed.']
        : []),
    ],
  };
}
