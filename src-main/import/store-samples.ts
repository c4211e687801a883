import { Profile } from '../../src-shared/cuts/profile.ts';
import type { Database } from '../store/database.ts';
import { StreamWriter } from '../store/stream-writer.ts';
import { createStream } from '../store/streams.ts';
import type { RecordingFile } from './recording-file.ts';
import { remark } from './recordings/format.ts';
import type { StoredStream } from './stored-channels.ts';

/** Few enough that the database's write lock is held only briefly. */
const FLUSH_BYTES = 2 ** 20;
const LARGEST_FLOAT32 = 3.4028235e38;

/** Writes the samples as they are stored. Returns false if one was too large, and became a gap. */
function scaleInto(out: Float32Array, samples: Float64Array, scale: number): boolean {
  // Most files need no scale, and the engine copies and searches several times faster than a loop.
  if (scale === 1) {
    out.set(samples);
    if (!out.includes(Infinity) && !out.includes(-Infinity)) return true;
  }
  let fits = true;
  for (let i = 0; i < samples.length; i++) {
    const value = (samples[i] ?? NaN) * scale;
    out[i] = value;
    if (!(Math.abs(value) > LARGEST_FLOAT32)) continue;
    out[i] = NaN;
    fits = false;
  }
  return fits;
}

/**
 * Reads a file's samples into a run's streams. It returns the first stream's profile, made on the way from the stored
 * values, so that the analysis need not read them back.
 */
export async function storeSamples(
  db: Database,
  runId: number,
  file: RecordingFile,
  streams: readonly StoredStream[],
  progress: (fraction: number) => void,
): Promise<Profile | undefined> {
  const targets = streams.map(({ index, source, channels }, position) => {
    const stream = createStream(db, runId, { ...source, channels: channels.map(({ channel }) => channel) });
    const profile = position === 0 ? new Profile(stream) : undefined;
    return { index, channels, profile, writer: new StreamWriter(db, stream) };
  });
  let scratch = new Float32Array();
  for await (const block of file.blocks(progress)) {
    const target = targets.find(({ index }) => index === block.stream);
    if (!target) continue;
    const { channels, writer, profile } = target;
    const length = block.channels[0]?.length ?? 0;
    if (scratch.length < length * channels.length) scratch = new Float32Array(length * channels.length);
    const stored = channels.map(({ index, scale, channel }, c) => {
      const out = scratch.subarray(c * length, (c + 1) * length);
      if (!scaleInto(out, block.channels[index] as Float64Array, scale)) {
        remark(file.notices, `${channel.name} has values too large to store, which were left as gaps.`);
      }
      return out;
    });
    writer.append(stored);
    profile?.add(stored);
    if (writer.unflushedBytes >= FLUSH_BYTES) writer.flush();
  }
  for (const { writer } of targets) writer.flush();
  return targets[0]?.profile?.finish();
}
