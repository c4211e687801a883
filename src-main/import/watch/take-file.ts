import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ImportedRun } from '../../../src-shared/contract/imports.ts';
import type { Trial } from '../../../src-shared/contract/plans.ts';
import type { FolderSettings } from '../../../src-shared/contract/watched-folder.ts';
import { nameContradiction } from '../../../src-shared/import/file-names/contradiction.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { pick } from '../../../src-shared/quantities/values.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { type Factors, factorsOf, splitFactors } from '../../../src-shared/sessions/own-columns.ts';
import { acceptedAmplitude } from '../../instruments/accepted-amplitude.ts';
import { benchSetValues } from '../../runs/run-draft.ts';
import { type Database, write } from '../../store/database.ts';
import { explainFailure } from '../../store/failure.ts';
import { deleteRun } from '../../store/run-edits.ts';
import { addRunEvent, eraseRun, getRun } from '../../store/runs.ts';
import { getSession } from '../../store/sessions.ts';
import {
  addTakenFile,
  type FileStamp,
  importedAlike,
  lockTaking,
  type TakenFile,
  takenAtPath,
  takenWithDigest,
} from '../../store/taken-files.ts';
import { currentTrial, finishTrial, isRecording, listTrials } from '../../store/trials.ts';
import type { JobContext } from '../../worker/job.ts';
import { importRecording } from '../import-recording.ts';
import { LIMITS } from '../limits.ts';
import { previewProblem } from '../question.ts';
import type { RecordingFile } from '../recording-file.ts';
import { openRecording } from '../recordings/open-recording.ts';
import { openSource } from '../source-file.ts';
import { storedStreams } from '../stored-channels.ts';
import { type Fingerprint, fingerprintOf, whyUnfinished } from './inspect-file.ts';

/** What the watcher knows of a file that has stopped changing. */
export interface Arrival {
  readonly file: FileStamp;
  /** Its run gets the Bench's conditions, and uses up the current trial. */
  readonly forTrial: boolean;
  /** The user asked for this file. */
  readonly isAsked: boolean;
  /** It has been unchanged for so long that signs of a paused writer no longer count. */
  readonly hasWaited: boolean;
}

interface TakeRequest extends Arrival, Pick<FolderSettings, 'folder' | 'options' | 'channels'> {
  readonly sessionId: number | null;
  /** They count before the Bench's. */
  readonly conditions?: Factors;
}

export type Outcome =
  | { readonly status: 'taken'; readonly runId: number; readonly reason: string | null; readonly run?: ImportedRun }
  | { readonly status: 'offered' | 'waiting'; readonly reason: string }
  /** `mayPass` where the cause lies outside the file, as a full disk does. `withFlag` is the reason for the command line. */
  | { readonly status: 'failed'; readonly reason: string; readonly mayPass: boolean; readonly withFlag?: string };

const LOCK_RETRY_MS = 100;
/** Of the progress. */
const INSPECTING_SHARE = 0.3;
const STILL_WRITTEN: Outcome = { status: 'waiting', reason: 'It is still being written.' };

async function isUnchanged({ folder, file }: TakeRequest): Promise<boolean> {
  const { size, mtimeMs } = await stat(join(folder, file.name));
  return size === file.size && Math.floor(mtimeMs) === file.modifiedMs;
}

function refuseWithoutForces(file: RecordingFile, { channels, file: { name } }: TakeRequest): void {
  const stored = storedStreams(file, channels).flatMap((stream) => stream.channels.map(({ channel }) => channel));
  if (stored.some(({ role }) => isForceRole(role))) return;
  const list = stored.map(({ name: channel, unit }) => (unit ? `${channel} (${unit})` : channel)).join(', ');
  throw new Refusal(`No channel of ${name} is known to be a force in newtons. Give the roles and scales of ${list}.`);
}

interface Destination {
  readonly sessionId: number | null;
  readonly conditions: Factors;
  readonly trial?: Trial;
  readonly isFromBench: boolean;
}

/** A file that has grown takes the place of its earlier run, whatever the Bench has moved on to. */
function destinationOf(db: Database, request: TakeRequest, replaced: TakenFile | undefined): Destination {
  const { sessionId, forTrial } = request;
  const fresh =
    sessionId !== null && forTrial
      ? {
          sessionId,
          conditions: { ...factorsOf(getSession(db, sessionId)), ...request.conditions },
          trial: currentTrial(db, sessionId),
          isFromBench: true,
        }
      : { sessionId, conditions: request.conditions ?? {}, isFromBench: false };
  if (!replaced) return fresh;
  const earlier = getRun(db, replaced.runId);
  const trials = earlier.sessionId === null ? [] : listTrials(db, earlier.sessionId);
  const trial = trials.find(({ runId }) => runId === earlier.id);
  const isStillOnBench =
    !trial && earlier.sessionId === sessionId && isDeepStrictEqual(factorsOf(earlier), fresh.conditions);
  return isStillOnBench
    ? fresh
    : { sessionId: earlier.sessionId, conditions: factorsOf(earlier), trial, isFromBench: false };
}

/** Returns what the operator should know of it. */
function settleTrial(
  db: Database,
  { sessionId, trial, isFromBench }: Destination,
  run: ImportedRun,
): string | undefined {
  if (sessionId === null) return undefined;
  if (!trial) {
    const hasPlan = isFromBench && listTrials(db, sessionId).length > 0;
    return hasPlan ? 'No trial was current, so it has the conditions that were on the Bench.' : undefined;
  }
  if (isFromBench && run.contacts === 0) return 'No contact was found in it, so the trial is still to be run.';
  finishTrial(db, trial, run.runId);
  return undefined;
}

async function store(
  request: TakeRequest,
  { sign, ...found }: Fingerprint & Pick<TakenFile, 'startedAt'> & { sign: string | undefined },
  replaced: TakenFile | undefined,
  { db, progress }: JobContext,
): Promise<Outcome> {
  const { folder, file, options, channels } = request;
  const destination = destinationOf(db, request, replaced);
  const { sessionId, conditions, isFromBench } = destination;
  if (isFromBench && sessionId !== null && isRecording(db, sessionId)) {
    return { status: 'offered', reason: 'It came while the Bench was recording the current trial itself.' };
  }
  const benchKeys = Object.keys(conditions).filter((key) => !Object.hasOwn(request.conditions ?? {}, key));
  const numbers = splitFactors(conditions).conditions;
  const bench = isFromBench && sessionId !== null ? { ...getSession(db, sessionId), conditions: numbers } : null;
  const earlier = replaced && getRun(db, replaced.runId);
  const amplitude = earlier ? earlier.snapshot.amplitude : bench && acceptedAmplitude(db, bench);
  const setValues = earlier?.setValues ?? (bench ? pick(benchSetValues(db, bench), benchKeys) : {});
  const { name, size, modifiedMs } = file;
  const onBegin = (runId: number) => addTakenFile(db, { runId, folder, name, size, modifiedMs, ...found });
  const run = await importRecording(
    { path: join(folder, name), options, sessionId, conditions, setValues, channels, amplitude, onBegin },
    { db, progress: (fraction, text) => progress(INSPECTING_SHARE + (1 - INSPECTING_SHARE) * fraction, text) },
  );
  const { runId } = run;
  try {
    if (!(await isUnchanged(request))) {
      eraseRun(db, runId);
      return STILL_WRITTEN;
    }
    return write(db, () => {
      const ofTrial = settleTrial(db, destination, run);
      if (replaced) deleteRun(db, replaced.runId);
      const notices = [
        replaced &&
          `The file grew after it was imported. This run replaces run ${replaced.runId}, which is among the deleted runs.`,
        nameContradiction(name, pick(numbers, benchKeys)),
      ].filter((text) => text !== undefined);
      const startS = getRun(db, runId).streams[0]?.startS ?? 0;
      for (const text of notices) addRunEvent(db, runId, { kind: 'notice', startS, endS: null, text });
      const remarks = [sign && `${sign} It was imported as it is.`, ofTrial, ...notices];
      return { status: 'taken', runId, run, reason: remarks.filter(Boolean).join(' ') || null };
    });
  } catch (error) {
    eraseRun(db, runId);
    throw error;
  }
}

async function take(request: TakeRequest, context: JobContext): Promise<Outcome> {
  const { db } = context;
  const { folder, file, options, isAsked, hasWaited, sessionId } = request;
  const path = join(folder, file.name);
  const progress = (fraction: number) => context.progress(INSPECTING_SHARE * fraction, 'Checking');
  if (!(await isUnchanged(request))) return STILL_WRITTEN;
  const recording = await openRecording(path, options);
  const fingerprint = await fingerprintOf(recording, progress);

  const same = takenWithDigest(db, fingerprint.digest);
  if (same && !same.isDeleted) {
    const reason = same.name === file.name ? null : `It has the samples of ${same.name}, which is a run already.`;
    return { status: 'taken', runId: same.runId, reason };
  }
  if (same && !isAsked) return { status: 'offered', reason: 'Its run was deleted.' };

  const source = await openSource({ path }, LIMITS.recordingBytes);
  const sign = isAsked ? undefined : await whyUnfinished(source, recording, fingerprint.samples);
  if (sign && !hasWaited) return { status: 'waiting', reason: sign };
  if (sessionId !== null) refuseWithoutForces(recording, request);

  const earlier = takenAtPath(db, folder, file.name);
  const hasGrown =
    earlier !== undefined &&
    earlier.samples < fingerprint.samples &&
    (await fingerprintOf(recording, progress, earlier.samples)).digest === earlier.digest;
  const startedAt = recording.facts.startedAt ?? null;
  const isSameMeasurement = hasGrown || (startedAt !== null && earlier?.startedAt === startedAt);
  const replaced = hasGrown && !earlier.isDeleted ? earlier : undefined;
  if (isSameMeasurement && !replaced && !isAsked) {
    return { status: 'offered', reason: 'It is another export of a measurement that was imported before.' };
  }
  const imported =
    !earlier && !isAsked && importedAlike(db, { name: file.name, samples: fingerprint.samples, startedAt });
  if (imported) return { status: 'offered', reason: `It looks like the file that was imported as run ${imported}.` };
  return store(request, { ...fingerprint, startedAt, sign }, replaced, context);
}

/** Makes a run of one file of a watched folder, unless it is one already or is not finished. It only reads the file. */
export async function takeFile(request: TakeRequest, context: JobContext): Promise<Outcome> {
  let release: (() => void) | null = null;
  try {
    for (release = lockTaking(context.db); !release; release = lockTaking(context.db)) {
      context.progress(0, 'Waiting for another watcher');
      await sleep(LOCK_RETRY_MS);
    }
    return await take(request, context);
  } catch (error) {
    if (error instanceof Refusal) {
      return { status: 'failed', reason: previewProblem(error).problem, mayPass: false, withFlag: error.message };
    }
    // Windows lets a writer keep its file to itself.
    if ((error as NodeJS.ErrnoException).code === 'EBUSY') return STILL_WRITTEN;
    return { status: 'failed', reason: explainFailure('Taking a file', error), mayPass: true };
  } finally {
    release?.();
  }
}
