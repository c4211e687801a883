import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ReadingOptions } from '../../../src-shared/contract/imports.ts';
import { sum } from '../../../src-shared/numerics/statistics.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { LIMITS } from '../limits.ts';
import type { RecordingFile } from '../recording-file.ts';
import { type NamedPath, openSource } from '../source-file.ts';
import type { RecordingFormat } from './format.ts';
import { placeRows } from './gaps.ts';
import { RECORDING_FORMATS } from './registry.ts';
import { withRoles } from './roles.ts';
import { timeAxisOf } from './time-axis.ts';

export interface RecordingOptions extends ReadingOptions {
  /** The name of a file that lies under another, as an upload does. */
  name?: string;
  /** The files that were uploaded with it. Without them, a companion file is looked for in its folder. */
  siblings?: readonly NamedPath[];
}

/** Reads a recording's header and first rows. The samples are read when `blocks` is iterated. */
export async function openRecording(path: string, options: RecordingOptions = {}): Promise<RecordingFile> {
  const file = await openSource({ path, name: options.name }, LIMITS.recordingBytes);
  // People put a line such as `sep=,` on top to tell Excel the delimiter.
  const start = file.head
    .toString('latin1', 0, 400)
    .replace(/[^\t\n\r -~]/g, '')
    .replace(/^"?sep=.*\s*/, '');
  const format = RECORDING_FORMATS.find((candidate) => candidate.recognises(start, file)) as RecordingFormat;
  const beside = (name: string) => {
    if (options.siblings) return options.siblings.find((other) => other.name?.toLowerCase() === name.toLowerCase());
    return existsSync(join(dirname(path), name)) ? { path: join(dirname(path), name) } : undefined;
  };
  const notices: string[] = [];
  const { tables, facts = {}, sheets = [] } = await format.read({ file, options, notices, beside });

  const channelCount = sum(tables.map(({ channels }) => channels.length));
  if (channelCount === 0) throw new Refusal(`${file.name} holds no channel of numbers. ${notices.join(' ')}`.trim());
  if (channelCount > LIMITS.channels) {
    throw new Refusal(`${file.name} has ${channelCount} channels, and the limit is ${LIMITS.channels}.`);
  }
  const parts = [];
  for (const table of tables) {
    const channels = withRoles(table.channels);
    const hasForces = channels.some(({ role }) => isForceRole(role));
    parts.push({ table, channels, hasForces, axis: await timeAxisOf(file.name, table, options, notices) });
  }
  const sorted = parts.toSorted((a, b) => Number(b.hasForces) - Number(a.hasForces));

  return {
    format: format.name,
    facts,
    sheets,
    notices,
    streams: sorted.map(({ table: { name, declaredRows }, channels, axis: { rateHz, startS } }) => ({
      name,
      rateHz,
      startS,
      channels,
      declaredRows,
    })),
    async *blocks(progress) {
      for (const [stream, { table, axis }] of sorted.entries()) {
        for await (const { channels, fraction } of placeRows(file.name, table, axis, notices)) {
          progress?.((stream + fraction) / sorted.length);
          yield { stream, channels };
        }
      }
    },
  };
}
