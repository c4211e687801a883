import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { readOption, readRateOption, type Typed } from '../../src-shared/quantities/typed-number.ts';
import { type Database, openDatabase } from '../store/database.ts';
import { recoverRuns } from '../store/runs.ts';
import { defaultDatabasePath } from '../system/data-folder.ts';
import { desktopShell } from '../system/shell-link.ts';

/** What every command shares: `--db`, `--json`, and stderr for all that is not the result. */
export function databasePath(command: Command): string {
  return resolve(command.optsWithGlobals<{ db?: string }>().db ?? defaultDatabasePath());
}

export async function withDatabase<Result>(
  command: Command,
  use: (db: Database) => Result | Promise<Result>,
): Promise<Result> {
  const path = databasePath(command);
  const isNew = !existsSync(path);
  const db = openDatabase(path);
  // Or a mistyped --db would look like a lab whose runs are gone.
  if (isNew) notice(`There was no database at ${path}, so a new one was made.`);
  try {
    recoverRuns(db);
    return await use(db);
  } finally {
    db.close();
  }
}

export function printResult(command: Command, json: unknown, text: () => string): void {
  if (desktopShell) return void desktopShell.result(json);
  process.stdout.write(`${command.optsWithGlobals<{ json?: boolean }>().json ? JSON.stringify(json) : text()}\n`);
}

export function notice(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Columns padded to one width. The first row is the header. */
export function textTable(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell).replace(/\p{Cc}/gu, ' ')));
  const widths: number[] = [];
  for (const row of cells) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return cells
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function optionValue({ value, problem }: Typed): number {
  if (value === undefined) throw new InvalidArgumentError(problem);
  return value;
}

/** Makes the reader of an option in this unit. */
export const positiveIn =
  (unit: string) =>
  (text: string): number => {
    const value = optionValue(readOption(text, unit));
    if (value <= 0) throw new InvalidArgumentError('It must be a number above zero.');
    return value;
  };

/** A rate such as `10 kHz`, or an interval such as `0.1 ms`. */
export const sampleRate = (text: string): number => readRateOption(text).value ?? positiveIn('Hz')(text);

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function commaList(text: string): string[] {
  // PowerShell hands an unquoted Fx,Fy,Fz to npm's script for the command as an array, which arrives as “Fx Fy Fz”.
  if (process.env.PSModulePath && /^[^,]*\S [^,]+$/.test(text)) {
    notice(`“${text}” is read as one item. In PowerShell, put a list in quotes: "${text.replaceAll(' ', ',')}".`);
  }
  return text.split(',').map((part) => part.trim());
}

const STOP_DEADLINE_S = 15;

/** A command that was told to stop must end, even if a device or a network share never answers it. */
export function startStopDeadline(): void {
  setTimeout(() => {
    notice(`The command did not stop within ${STOP_DEADLINE_S} s, so it was ended. What it had stored is kept.`);
    // `process.exit` would wait for a file operation that hangs.
    process.kill(process.pid, 'SIGKILL');
  }, STOP_DEADLINE_S * 1000).unref();
}

/** Resolves on Ctrl+C or a request to terminate, so that a command can end cleanly. */
export async function interruption(): Promise<void> {
  await new Promise((done) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, done);
  });
  startStopDeadline();
}
