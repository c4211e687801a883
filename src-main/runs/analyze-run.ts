import type { Analysis, PassGrouping, Windows } from '../../src-shared/contract/analysis.ts';
import type { Run, RunEvent, Stream } from '../../src-shared/contract/run.ts';
import { analyze } from '../../src-shared/cuts/analyze.ts';
import { measuredStreams, withOtherClock } from '../../src-shared/cuts/other-clocks.ts';
import { Profile } from '../../src-shared/cuts/profile.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { getAnalysis, unanalyzedRunIds } from '../store/analyses.ts';
import { getRun, listRunEvents } from '../store/runs.ts';
import { iterateSamples } from '../store/stream-reader.ts';
import { logFailure } from '../system/log.ts';
import type { JobContext } from '../worker/job.ts';
import { storeAnalysis } from './observe.ts';

/** Samples never change, so dragging a window again and again reads a long run only once. */
let latest: { identity: string; profile: Profile } | undefined;

function readProfile(stream: Stream, { db, progress }: JobContext): Profile {
  const profile = new Profile(stream);
  for (const { from, channels } of iterateSamples(db, stream)) {
    progress(from / stream.length, 'Analysing');
    profile.add(channels);
  }
  return profile.finish();
}

function profileOf({ startedAt, streams: [stream] }: Run, context: JobContext): Profile {
  if (!stream) return new Profile({ rateHz: 1, startS: 0, channels: [] });
  const identity = JSON.stringify([context.db.name, startedAt, stream]);
  if (latest?.identity !== identity) latest = { identity, profile: readProfile(stream, context) };
  return latest.profile;
}

function saturationWarnings({ cuts }: Analysis, events: readonly RunEvent[]): string[] {
  const saturations = events.filter(({ kind }) => kind === 'saturation');
  return cuts.flatMap((cut, position) =>
    saturations.some(({ startS, endS }) => startS <= cut.endS && (endS ?? startS) >= cut.startS)
      ? `A channel was saturated during cut ${position + 1}, so its mean may be too small.`
      : [],
  );
}

interface AnalysisRequest {
  runId: number;
  windows?: Windows;
  /** With `windows`. Left out, it stays as it was. */
  grouping?: PassGrouping;
  /** Of the run's first stream as it is stored, if the caller has made it while storing the samples. */
  profile?: Profile;
}

/** Measures the given windows of a run that has ended, or finds them. It stores nothing. */
export function measureRun({ runId, windows, grouping, profile }: AnalysisRequest, context: JobContext): Analysis {
  const { db } = context;
  const run = getRun(db, runId);
  if (run.status === 'recording')
    throw new Refusal(`${run.name} is still being recorded. It is analysed when it ends.`);
  const others = measuredStreams(run.streams)
    .slice(1)
    .map((stream) => readProfile(stream, context));
  const analysis = others.reduce(withOtherClock, analyze(profile ?? profileOf(run, context), windows));
  const events = listRunEvents(db, runId);
  const notices = events.filter(({ kind, endS }) => kind === 'notice' && endS !== null).map(({ text }) => text);
  const recorded = [...notices, ...saturationWarnings(analysis, events)];
  // Moving a window does not say that the run was read rightly, so the doubts stay.
  const former = windows && getAnalysis(db, runId);
  return {
    ...analysis,
    doubts: former?.doubts ?? analysis.doubts,
    grouping: grouping ?? former?.grouping ?? analysis.grouping,
    remarks: [...analysis.remarks, ...recorded],
    warnings: [...analysis.warnings, ...recorded],
  };
}

/** Measures a run, and stores the analysis and its observations. */
export function analyzeRun(request: AnalysisRequest, context: JobContext): Analysis {
  const analysis = measureRun(request, context);
  storeAnalysis(context.db, request.runId, analysis);
  return analysis;
}

/** Settles a run's doubts: for the reading that it has, or for the other reading of the doubt at index `other`. */
export function confirmRun({ id, other }: { id: number; other?: number }, context: JobContext): Analysis {
  const { db } = context;
  const [{ name }, stored] = [getRun(db, id), getAnalysis(db, id)];
  const doubt = stored?.doubts[other ?? 0];
  if (!stored?.doubts.length) throw new Refusal(`${name} is not in doubt, so there is nothing to confirm.`);
  if (!doubt) throw new Refusal(`${name} has only ${counted(stored.doubts.length, 'doubt')}.`);
  const analysis = {
    ...measureRun({ runId: id, windows: other === undefined ? stored : doubt.other }, context),
    doubts: [],
  };
  storeAnalysis(db, id, analysis);
  return analysis;
}

/** Analyses every run that ended without an analysis, and returns how many. One that fails does not stop the rest. */
export function analyzePending(_input: unknown, { db, progress }: JobContext): number {
  const pending = unanalyzedRunIds(db);
  let analysed = 0;
  for (const [i, runId] of pending.entries()) {
    progress(i / pending.length);
    if (getAnalysis(db, runId)) continue;
    try {
      analyzeRun({ runId }, { db, progress: (fraction, text) => progress((i + fraction) / pending.length, text) });
      analysed++;
    } catch (error) {
      if (!(error instanceof Refusal)) logFailure(`Analysis of run ${runId}`, error);
    }
  }
  return analysed;
}
