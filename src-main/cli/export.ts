import { once } from 'node:events';
import { extname, resolve } from 'node:path';
import type { Command } from 'commander';
import type { ExportRequest } from '../../src-shared/contract/exports.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { exportFile } from '../export/export-file.ts';
import { formatOf, formatsFor } from '../export/registry.ts';
import { writeWhole } from '../store/backup.ts';
import type { Database } from '../store/database.ts';
import { getRun } from '../store/runs.ts';
import { notice, printResult, wholeNumber, withDatabase } from './invocation.ts';
import { jobContext } from './long-work.ts';

interface Options {
  session?: number;
  format?: string;
  output?: string;
  corrected?: boolean;
  stream?: number;
}

function requestOf(runId: number | undefined, options: Options): ExportRequest {
  const id = runId ?? options.session;
  if (id === undefined || (runId !== undefined && options.session !== undefined)) {
    throw new Refusal('Name either a run, as in `export 12`, or a session, as in `export --session 3`.');
  }
  const subject = runId === undefined ? 'session' : 'run';
  const formats = formatsFor(subject);
  // Another subject's extension counts too, so that a run's CSV is never written under a name such as run.xlsx.
  const byExtension = [...formatsFor('run'), ...formatsFor('session')].find(
    ({ extension }) => `.${extension}` === extname(options.output ?? '').toLowerCase(),
  );
  const format = formatOf({ subject, format: options.format ?? (byExtension ?? formats[0])?.id ?? '' });
  if (options.corrected && subject === 'session') throw new Refusal('--corrected is for a run, not for a session.');
  if (options.stream !== undefined && !format.holdsOneStream) {
    throw new Refusal(`--stream does not apply to ${format.id}, which holds every stream.`);
  }
  if (options.stream === 0) throw new Refusal('Streams are counted from 1.');
  return { subject, id, format: format.id, corrected: options.corrected, stream: (options.stream ?? 1) - 1 };
}

function mentionOtherStreams(db: Database, { id, stream }: ExportRequest): void {
  for (const [index, { name, rateHz }] of getRun(db, id).streams.entries()) {
    if (index === stream) continue;
    notice(
      `“${name}” has its own clock (${rateHz} Hz): export it with --stream ${index + 1}, or all with --format mat.`,
    );
  }
}

async function runExport(runId: number | undefined, options: Options, command: Command): Promise<void> {
  const request = requestOf(runId, options);
  const format = formatOf(request);
  const { output } = options;
  if (!output && !format.isText && process.stdout.isTTY) {
    throw new Refusal(`This format is not text. Give it a file with --output NAME.${format.extension}.`);
  }
  await withDatabase(command, async (db) => {
    if (output) {
      await writeWhole(db, output, (path) => exportFile({ request, path }, jobContext(db)));
      printResult(command, { path: resolve(output), format: format.id }, () => `Wrote ${resolve(output)}.`);
    } else {
      for await (const chunk of format.content(request, { db, progress() {} })) {
        if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
      }
    }
    if (format.holdsOneStream && options.stream === undefined) mentionOtherStreams(db, request);
  });
}

export function addExportCommand(program: Command): void {
  const ids = (subject: ExportRequest['subject']) => formatsFor(subject).map(({ id }) => id);
  program
    .command('export')
    .description('write a run or a session to a file, or to stdout')
    .argument('[run]', 'the run, by its id', wholeNumber)
    .option('--session <id>', 'a session in place of a run', wholeNumber)
    .option('--format <name>', `${ids('run').join(', ')} for a run; ${ids('session').join(', ')} for a session`)
    .option('-o, --output <file>', 'the file to write; its extension picks the format')
    .option('--corrected', 'remove zero and drift from the forces and the torque')
    .option('--stream <number>', 'for csv: which of a run’s instruments, from 1', wholeNumber)
    .action(runExport);
}
