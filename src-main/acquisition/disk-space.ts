import { statfs } from 'node:fs/promises';
import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';

/** Left free so that a run can still be closed and analysed. */
const RESERVE_BYTES = 8e6;
const WARN_BYTES = 200e6;
const WARN_MINUTES = 30;
/** A float32 and its share of the overviews. */
const BYTES_PER_VALUE = 4.4;

export interface DiskSpace {
  full: boolean;
  warning: string | null;
}

export const DISK_FULL = 'The disk that holds the database is full. Free some space before the next cut.';
export const STOPPED_BY_FULL_DISK = 'Recording stopped: the disk is full. The samples before that are saved.';

export function judgeDiskSpace(freeBytes: number, setups: readonly InstrumentSetup[]): DiskSpace {
  if (freeBytes < RESERVE_BYTES) return { full: true, warning: DISK_FULL };
  const valuesPerSecond = setups.reduce((sum, { rateHz, channels }) => sum + rateHz * channels.length, 0);
  const minutes = (freeBytes - RESERVE_BYTES) / (valuesPerSecond * BYTES_PER_VALUE * 60);
  if (freeBytes >= WARN_BYTES && minutes >= WARN_MINUTES) return { full: false, warning: null };
  const room = Number.isFinite(minutes) ? `, room for about ${formatNumber(minutes, 2)} min of recording` : '';
  return { full: false, warning: `The disk is nearly full: ${Math.round(freeBytes / 1e6)} MB are left${room}.` };
}

/** A drive that cannot tell its free space counts as roomy: that must not stop a recording. */
export async function checkDiskSpace(path: string, setups: readonly InstrumentSetup[]): Promise<DiskSpace> {
  const stats = await statfs(path).catch(() => undefined);
  return judgeDiskSpace(stats?.blocks ? stats.bavail * stats.bsize : Infinity, setups);
}
