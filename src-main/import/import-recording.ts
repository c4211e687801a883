import { basename } from 'node:path';
import type { ChannelChoice, ImportedRun } from '../../src-shared/contract/imports.ts';
import type { MeasuredAmplitude } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { doubtText } from '../../src-shared/cuts/doubts.ts';
import type { Profile } from '../../src-shared/cuts/profile.ts';
import { withoutExtension } from '../../src-shared/import/conditions-table.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { readUngrouped } from '../../src-shared/quantities/read-quantity.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, type Factors, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { analyzeRun } from '../runs/analyze-run.ts';
import { draftRun } from '../runs/run-draft.ts';
import type { Database } from '../store/database.ts';
import { listColumns, storedFactors } from '../store/own-columns.ts';
import { saveRunEdits } from '../store/run-edits.ts';
import { addRunEvent, beginRun, eraseRun, getRun, type RunDraft } from '../store/runs.ts';
import { getSession } from '../store/sessions.ts';
import type { JobContext } from '../worker/job.ts';
import { quoted } from './cells/numbers.ts';
import type { RunFacts } from './recording-file.ts';
import { openRecording, type RecordingOptions } from './recordings/open-recording.ts';
import { storeSamples } from './store-samples.ts';
import { storedStreams } from './stored-channels.ts';

export interface ImportRequest {
  path: string;
  options?: RecordingOptions;
  sessionId?: number | null;
  /** Named levels may stand among them. */
  conditions?: Factors;
  setValues?: Values;
  channels?: readonly ChannelChoice[];
  /** Where the amplitude among the conditions was measured on the Bench. */
  amplitude?: MeasuredAmplitude | null;
  /** Called while the run is still hidden, for rows that must be there whenever the run is. */
  onBegin?(runId: number): void;
}

/** Of the progress bar; the analysis has the rest. */
const READING_SHARE = 0.95;

function checkSession(session: Session, fileName: string, facts: RunFacts): void {
  if (session.simulated !== (facts.simulated ?? false)) {
    const [run, others] = session.simulated ? ['real', 'simulated'] : ['simulated', 'real'];
    throw new Refusal(
      `${fileName} is a ${run} run, and “${session.name}” holds ${others} ones. Choose another session.`,
    );
  }
}

function ownFactorsIn(db: Database, { ownFactors = {} }: RunFacts, notices: string[]): Factors {
  const columns = listColumns(db).filter(({ kind }) => kind === 'factor');
  const factors: Factors = {};
  for (const [name, text] of Object.entries(ownFactors)) {
    const column = columnNamed(columns, name);
    const value = column?.levels ? text.slice(0, 200) : readUngrouped(text);
    if (column && value !== undefined) factors[column.name] = value;
    else notices.push(`The lab has no factor ${quoted(name)} that takes ${quoted(text)}, so the run does not have it.`);
  }
  return factors;
}

function draftOf(db: Database, session: Session | null, fileName: string, facts: RunFacts, factors: Factors): RunDraft {
  const { snapshot, ...draft } = draftRun(db, session, {
    instruments: [],
    amplitude: null,
    simulated: facts.simulated ?? false,
  });
  return {
    ...draft,
    name: (facts.name || withoutExtension(fileName)).slice(0, 200).toWellFormed(),
    status: 'importing',
    startedAt: facts.startedAt,
    // The session's conditions are what the Bench is set to now, which says nothing about this file.
    snapshot: {
      ...snapshot,
      ...splitFactors(storedFactors(db, factors)),
      file: fileName,
      undated: facts.startedAt === undefined,
    },
  };
}

/** Makes a run of a file and analyses it. If anything fails or the user cancels, nothing of it stays. */
export async function importRecording(request: ImportRequest, context: JobContext): Promise<ImportedRun> {
  const { db, progress } = context;
  const fileName = request.options?.name ?? basename(request.path);
  const session = typeof request.sessionId === 'number' ? getSession(db, request.sessionId) : null;
  const file = await openRecording(request.path, request.options);
  const { facts, notices } = file;
  const streams = storedStreams(file, request.channels ?? []);
  const conditions = { ...facts.conditions, ...ownFactorsIn(db, facts, notices), ...request.conditions };
  if (session) checkSession(session, fileName, facts);

  const draft = draftOf(db, session, fileName, facts, conditions);
  const open = beginRun(db, {
    ...draft,
    setValues: request.setValues,
    snapshot: { ...draft.snapshot, amplitude: request.amplitude ?? null },
  });
  let profile: Profile | undefined;
  try {
    request.onBegin?.(open.id);
    const reading = (fraction: number) => progress(READING_SHARE * fraction, 'Reading');
    profile = await storeSamples(db, open.id, file, streams, reading);
    const startS = streams[0]?.source.startS ?? 0;
    const remarks = notices.map((text) => ({ kind: 'notice', startS, endS: null, text }) as const);
    for (const event of [...(facts.events ?? []), ...remarks]) addRunEvent(db, open.id, event);
  } catch (error) {
    open.discard();
    throw error;
  }
  open.end('complete');

  try {
    if (facts.notes) saveRunEdits(db, { ...getRun(db, open.id), notes: facts.notes.slice(0, 20_000) });
    progress(READING_SHARE, 'Analysing');
    const { cuts, contacts, doubts } = analyzeRun({ runId: open.id, profile }, context);
    const { name, simulated, streams: stored } = getRun(db, open.id);
    const { length: samples = 0, rateHz: sampleRateHz = 0 } = stored[0] ?? {};
    const channels = stored.flatMap((stream) => stream.channels);
    return {
      runId: open.id,
      name,
      samples,
      sampleRateHz,
      channels,
      cuts: cuts.length,
      contacts: contacts.length,
      doubts: doubts.map(doubtText),
      simulated,
      notices,
    };
  } catch (error) {
    eraseRun(db, open.id);
    throw error;
  }
}
