import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { RecordingFile } from '../recording-file.ts';
import type { SourceFile } from '../source-file.ts';

export interface Fingerprint {
  readonly samples: number;
  readonly digest: string;
}

/**
 * Tells a recording by the first `limit` samples of its main stream. The last one is counted but not digested, since a
 * writer may have paused in the middle of it.
 */
export async function fingerprintOf(
  file: RecordingFile,
  progress: (fraction: number) => void,
  limit = Infinity,
): Promise<Fingerprint> {
  const hash = createHash('sha256');
  let samples = 0;
  let heldBack = new Float32Array();
  for await (const { stream, channels } of file.blocks(progress)) {
    if (stream > 0 || samples === limit) break;
    const count = Math.min(channels[0]?.length ?? 0, limit - samples);
    if (count === 0) continue;
    const width = channels.length;
    const rows = new Float32Array(count * width);
    for (const [c, values] of channels.entries()) {
      for (let i = 0; i < count; i++) rows[i * width + c] = values[i] ?? NaN;
    }
    hash.update(heldBack).update(rows.subarray(0, -width));
    heldBack = rows.slice(-width);
    samples += count;
  }
  return { samples, digest: hash.digest('hex') };
}

async function stopsInsideLine({ path, size, head }: SourceFile): Promise<boolean> {
  const isBinary = head.includes(0);
  if (isBinary) return false;
  const handle = await open(path);
  try {
    const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, size - 1);
    return !'\r\n'.includes(buffer.toString('latin1'));
  } finally {
    await handle.close();
  }
}

/** Why a file looks as if its writer has only paused. A finished one can look so too, such as an export of a part. */
export async function whyUnfinished(
  source: SourceFile,
  file: RecordingFile,
  samples: number,
): Promise<string | undefined> {
  const declared = file.streams[0]?.declaredRows;
  if (samples === declared) return undefined;
  if (declared && samples < declared) {
    const [held, stated] = [samples, declared].map((count) => count.toLocaleString('en'));
    return `It holds ${held} of the ${stated} samples that its header states.`;
  }
  if (!declared && file.format === 'DynoWare') return 'Its header file has not arrived.';
  if (file.notices.some((notice) => notice.includes('cut off'))) return 'It is cut off.';
  return (await stopsInsideLine(source)) ? 'Its last line has no end.' : undefined;
}
