import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { ImportedRun, ImportedSession } from '../../src-shared/contract/imports.ts';
import { QUIET_S } from '../../src-shared/contract/watched-folder.ts';
import { conditionsOfFile } from '../../src-shared/import/conditions-table.ts';
import { nameContradiction } from '../../src-shared/import/file-names/contradiction.ts';
import { conditionsInName } from '../../src-shared/import/file-names/read-name.ts';
import { counted, formatExact } from '../../src-shared/quantities/format.ts';
import { readOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Factors, factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { type ImportRequest, importRecording } from '../import/import-recording.ts';
import { importSession } from '../import/import-session.ts';
import { openRecording } from '../import/recordings/open-recording.ts';
import { isCompanion } from '../import/recordings/registry.ts';
import { isDatabase, openSource } from '../import/source-file.ts';
import { fingerprintOf } from '../import/watch/inspect-file.ts';
import type { Database } from '../store/database.ts';
import { explainFailure } from '../store/failure.ts';
import { ensureColumns, listColumns } from '../store/own-columns.ts';
import { getSession } from '../store/sessions.ts';
import { addTakenFile, takenWithDigest } from '../store/taken-files.ts';
import { differingKey, setValuesOf } from '../store/trials.ts';
import type { JobContext } from '../worker/job.ts';
import { addChannelOptions, channelChoicesOf } from './channel-options.ts';
import { type Pairs, pair, typedFactors } from './factor-options.ts';
import { noticeOn, watchFolder } from './import-watch.ts';
import { notice, optionValue, printResult, wholeNumber, withDatabase } from './invocation.ts';
import { jobContext } from './long-work.ts';
import { NAME_PATTERN_HELP, namePatternOf } from './name-pattern-option.ts';
import { beginTrial, endTrial, NEXT_TRIAL_HELP } from './next-trial.ts';
import { addRecordingOptions, readingOptionsOf } from './reading-options.ts';
import { addColumnOptions, conditionsList } from './table-input.ts';
import { expandWildcards } from './wildcards.ts';

interface Options {
  session?: number;
  set?: Pairs;
  nextTrial?: boolean;
  conditions?: string;
  namePattern?: string;
  watch?: boolean;
  existing?: boolean;
  quietTime?: number;
}

function quietTime(text: string): number {
  const seconds = optionValue(readOption(text, 's'));
  if (seconds >= QUIET_S.min && seconds <= QUIET_S.max) return seconds;
  throw new InvalidArgumentError(`It must be from ${QUIET_S.min} to ${QUIET_S.max} s.`);
}

function summary(result: ImportedRun | ImportedSession): string {
  if ('sessionId' in result) return `Session ${result.sessionId}, ${result.name}: ${counted(result.runs, 'run')}.`;
  const { runId, name, simulated, samples, sampleRateHz, cuts, doubts } = result;
  const size = `${counted(samples, 'sample')} at ${formatExact(sampleRateHz)} Hz`;
  const doubt = doubts.length > 0 ? ` In doubt: ${doubts.join(' ')}` : '';
  return `Run ${runId}, ${name}${simulated ? ' (simulated)' : ''}: ${size}, ${counted(cuts, 'steady cut')}.${doubt}`;
}

/** An argument that matches nothing is reported, and the others go on. */
function filesOf(argument: string): string[] {
  try {
    return expandWildcards(argument);
  } catch (error) {
    notice(explainFailure('Import', error));
    process.exitCode = 1;
    return [];
  }
}

/** Reads the options' list and pattern, and makes the function that gives a file's conditions by its name. */
async function conditionsReader(
  db: Database,
  options: Options,
  command: Command,
  names?: string[],
): Promise<(fileName: string) => Factors> {
  const lab = listColumns(db);
  const set = typedFactors(options.set, lab);
  const list =
    options.conditions === undefined
      ? undefined
      : await conditionsList(options.conditions, command, lab, splitFactors(set).conditions);
  const pattern = options.namePattern === undefined ? undefined : namePatternOf(options.namePattern, names);
  ensureColumns(db, list?.readings.map(({ column }) => column) ?? []);
  return (fileName) => ({
    ...set,
    ...(pattern && conditionsInName(pattern, fileName)),
    ...(list && conditionsOfFile(list.table, fileName, list.readings)),
  });
}

async function runWatch([argument = '', another]: string[], options: Options, command: Command): Promise<void> {
  if (another) throw new Refusal('--watch takes one folder. Put a pattern such as "exports/*.csv" in quotes.');
  await withDatabase(command, async (db) => {
    await conditionsReader(db, options, command);
    await watchFolder(db, {
      argument,
      sessionId: options.session ?? null,
      takesExisting: options.existing ?? false,
      quietS: options.quietTime ?? QUIET_S.usual,
      options: readingOptionsOf(command),
      channels: channelChoicesOf(command),
      conditionsOf: async (fileName) => (await conditionsReader(db, options, command))(fileName),
      print: (run) => printResult(command, run, () => summary(run)),
    });
  });
}

/**
 * The run gets the conditions of the session's next trial, and what the options say beyond them. Null for a file that
 * was taken before: the same pattern is given again as the folder fills.
 */
async function importAsTrial(request: ImportRequest, context: JobContext): Promise<ImportedRun | null> {
  const { db } = context;
  const [path, name] = [resolve(request.path), basename(request.path)];
  const recording = await openRecording(path, request.options);
  const fingerprint = await fingerprintOf(recording, (fraction) => context.progress(fraction, 'Checking'));
  const same = takenWithDigest(db, fingerprint.digest);
  if (same && !same.isDeleted) {
    notice(`${name}: Skipped, since it has the samples of run ${same.runId}.`);
    return null;
  }
  const { size, mtimeMs } = statSync(path);
  const file = { folder: dirname(path), name, size, modifiedMs: Math.floor(mtimeMs), ...fingerprint };
  const onBegin = (runId: number) => addTakenFile(db, { ...file, runId, startedAt: recording.facts.startedAt ?? null });
  const trial = beginTrial(db, request.sessionId ?? undefined);
  const differing = differingKey(trial, request.conditions ?? {});
  if (differing) throw new Refusal(`Its ${differing} is not that of the next trial, ${factorsOf(trial)[differing]}.`);
  const session = getSession(db, trial.sessionId);
  const conditions = { ...factorsOf(session), ...request.conditions };
  const run = await importRecording({ ...request, conditions, setValues: setValuesOf(trial), onBegin }, context);
  const contradiction = nameContradiction(name, splitFactors(conditions).conditions);
  if (contradiction) run.notices.push(contradiction);
  endTrial(db, trial, run.runId, run.contacts);
  return run;
}

async function runImport(files: string[], options: Options, command: Command): Promise<void> {
  if (options.watch) return runWatch(files, options, command);
  if (options.existing || options.quietTime) throw new Refusal('--existing and --quiet-time work only with --watch.');
  const paths = files.flatMap(filesOf);
  const reading = readingOptionsOf(command);
  const names = paths.map((path) => basename(path));
  const results: (ImportedRun | ImportedSession)[] = [];

  await withDatabase(command, async (db) => {
    const context = jobContext(db);
    const conditionsOf = await conditionsReader(db, options, command, names);
    const importOne = async (path: string) => {
      if (isDatabase(await openSource({ path }, Infinity))) return importSession({ path }, context);
      const conditions = conditionsOf(basename(path));
      const request = {
        path,
        options: reading,
        sessionId: options.session,
        conditions,
        channels: channelChoicesOf(command),
      };
      return options.nextTrial ? importAsTrial(request, context) : importRecording(request, context);
    };
    for (const path of paths.filter((each) => !isCompanion(basename(each), names))) {
      const last = results.at(-1);
      // After a file that took no trial, each further one would get the trial of the one before it.
      if (options.nextTrial && (process.exitCode || (last && 'contacts' in last && last.contacts === 0))) {
        notice(`Stopped before ${basename(path)}, so that no file gets another’s trial.`);
        process.exitCode = 1;
        break;
      }
      context.progress(0, 'Reading');
      try {
        const result = await importOne(path);
        if (!result) continue;
        for (const text of result.notices) notice(`${basename(path)}: ${text}`);
        results.push(result);
      } catch (error) {
        noticeOn(basename(path), explainFailure('Import', error));
        process.exitCode = 1;
      }
    }
  });
  if (results.length === 0 && process.exitCode) return;
  printResult(command, results, () => results.map(summary).join('\n') || 'No file is new.');
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('make runs of recordings (text, DynoWare, LVM, TDMS, MAT, Excel), or take in a session file')
    .argument('<file...>', 'files, in whose names * and ? may stand for anything; with --watch, a folder')
    .option('--session <id>', 'the session that the runs join', wholeNumber)
    .option('--set <key=value>', 'a condition of every file, like feed_mm_min=35; repeatable', pair)
    .option('--next-trial', NEXT_TRIAL_HELP)
    .option('--conditions <table>', 'a table with a row for each file: its name and its conditions')
    .option('--name-pattern <pattern>', NAME_PATTERN_HELP)
    .option('--watch', 'take each file that is finished in the folder, until Ctrl+C')
    .option('--existing', 'with --watch: also take the files that are there already')
    .option(
      '--quiet-time <seconds>',
      `with --watch: how long a finished file is unchanged (default: ${QUIET_S.usual})`,
      quietTime,
    );
  addColumnOptions(addRecordingOptions(addChannelOptions(command))).action(runImport);
}
