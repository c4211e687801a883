import type { Session } from '../../src-shared/contract/sessions.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { compare, isBaseline, NO_VIBRATION } from '../../src-shared/results/compare.ts';
import { defaultEffectsRequest } from '../../src-shared/results/default-request.ts';
import { effects } from '../../src-shared/results/effects.ts';
import { foldRepeats } from '../../src-shared/results/fold.ts';
import { usedRows } from '../../src-shared/results/settings.ts';
import type { Column } from '../../src-shared/results/table.ts';
import { sessionTable } from '../results/session-table.ts';
import { toolReport } from '../results/tool-report.ts';
import type { JobContext } from '../worker/job.ts';

const LOAD_UNITS = ['N', 'N·m'];

/** What a study is made to find: mean forces, torque, and the lab's own measurements. */
const isMainResponse = ({ kind, unit, detailOf }: Column) =>
  kind === 'measurement' || (kind === 'channel' && !detailOf && LOAD_UNITS.includes(unit));

/** An analysis that the data do not allow leaves its reason, and the rest of the file is still written. */
function tried<Result>(analyse: () => Result): { result: Result | null; problem: string | null } {
  try {
    return { result: analyse(), problem: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { result: null, problem: error.message };
  }
}

/** What the Results screen shows of a session before anything is chosen there. */
export function studyContent(session: Session, context: JobContext, useUncorrected = false) {
  const table = sessionTable(context.db, { sessionIds: [session.id], useUncorrected }, context.progress);
  const used = usedRows(table);
  const baselines = used.filter(({ values }) => isBaseline(values, NO_VIBRATION)).length;
  const responses = table.columns.filter(isMainResponse).map((response) => ({
    response,
    comparison: tried(() =>
      baselines > 0 && baselines < used.length ? compare(table, { response: response.key }) : null,
    ),
    effects: tried(() => {
      const request = defaultEffectsRequest(table, response.key);
      return request && effects(table, request);
    }),
  }));
  const folded = foldRepeats(table);
  const { toolId, simulated } = session;
  return {
    table,
    folded,
    hasRepeats: folded.some(({ repeats }) => repeats > 1),
    responses,
    tool: toolId === null ? null : toolReport({ toolId, simulated, useUncorrected }, context),
  };
}

export type StudyContent = ReturnType<typeof studyContent>;
