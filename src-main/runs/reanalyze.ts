import type { Analysis, Cut } from '../../src-shared/contract/analysis.ts';
import type { ChangedRun } from '../../src-shared/contract/runs.ts';
import { forcesOrAll, measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import { largest } from '../../src-shared/numerics/statistics.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { getAnalysis } from '../store/analyses.ts';
import { type Database, write } from '../store/database.ts';
import { listProposals, saveProposal, settleAnalysis, uncheckedRunIds } from '../store/earlier-analyses.ts';
import { getRun } from '../store/runs.ts';
import { logFailure } from '../system/log.ts';
import type { JobContext } from '../worker/job.ts';
import { measureRun } from './analyze-run.ts';
import { storeAnalysis } from './observe.ts';

/** Two means are the same within this share of the cut's largest force, or this many standard errors. */
const SAME_MEAN = { share: 0.01, errors: 2 };

const comparedChannels = (db: Database, runId: number) => forcesOrAll(measuredChannels(getRun(db, runId).streams));

function agree(old: Analysis, next: Analysis, channels: readonly number[]): boolean {
  const isSame = (cut: Cut, other: Cut) => {
    const force = largest(channels.map((c) => Math.abs(cut.means[c] ?? 0)));
    const allowed = (c: number) => Math.max(SAME_MEAN.share * force, SAME_MEAN.errors * (other.errors[c] ?? 0));
    return channels.every((c) => Math.abs((cut.means[c] ?? 0) - (other.means[c] ?? 0)) <= allowed(c));
  };
  const hasSameCuts =
    old.cuts.length === next.cuts.length && old.cuts.every((cut, i) => isSame(cut, next.cuts[i] as Cut));
  // With no cut either way, the contacts are all that the run has to show.
  return hasSameCuts && (old.cuts.length > 0 ? next.doubts.length === 0 : next.contacts.length === 0);
}

/** Reads again each run whose windows an earlier method found. It changes no analysis, and only notes what differs. */
export function checkEarlierRuns(_input: unknown, { db, progress }: JobContext): void {
  const runIds = uncheckedRunIds(db);
  for (const [i, runId] of runIds.entries()) {
    const report = (fraction: number) => progress((i + fraction) / runIds.length, 'Reading earlier runs again');
    report(0);
    try {
      const [old, next] = [getAnalysis(db, runId), measureRun({ runId }, { db, progress: report })];
      const channels = comparedChannels(db, runId).map(({ index }) => index);
      if (old && !agree(old, next, channels)) saveProposal(db, runId, next);
      else settleAnalysis(db, runId);
    } catch (error) {
      // One damaged run must not keep the others from being checked.
      if (!(error instanceof Refusal)) logFailure(`Reading run ${runId} again`, error);
    }
  }
}

export function listChangedRuns(db: Database): ChangedRun[] {
  return listProposals(db).map(({ runId, proposal }) => {
    const [{ name, simulated }, old, channels] = [
      getRun(db, runId),
      getAnalysis(db, runId),
      comparedChannels(db, runId),
    ];
    const cutsOf = (analysis: Analysis | null) =>
      (analysis?.cuts ?? []).map(({ startS, endS, means }) => ({
        startS,
        endS,
        means: channels.map(({ index }) => means[index] ?? null),
      }));
    return {
      id: runId,
      name,
      simulated,
      edited: old?.edited ?? false,
      channels: channels.map(({ index: _, ...channel }) => channel),
      oldCuts: cutsOf(old),
      newCuts: cutsOf(proposal),
      newContacts: proposal.contacts.length,
      isDoubted: proposal.doubts.length > 0,
    };
  });
}

/** Takes the new reading of these runs, or keeps the old one for good. */
export function settleChangedRuns({ ids, accept }: { ids: readonly number[]; accept: boolean }, { db }: JobContext) {
  for (const { runId, proposal } of listProposals(db).filter(({ runId }) => ids.includes(runId))) {
    write(db, () => (accept ? storeAnalysis(db, runId, proposal) : settleAnalysis(db, runId)));
  }
}
