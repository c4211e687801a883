import type { RecordingPreview } from '../../src-shared/contract/imports.ts';
import { BucketSeries } from '../../src-shared/signal/bucket-series.ts';
import type { JobContext } from '../worker/job.ts';
import { openRecording, type RecordingOptions } from './recordings/open-recording.ts';

const MAX_VALUES = 3_000_000;

/** Enough of a recording to tell its channels apart. */
export async function previewRecording(
  path: string,
  options: RecordingOptions,
  progress: JobContext['progress'],
): Promise<RecordingPreview> {
  const file = await openRecording(path, options);
  const thumbnails = file.streams.map(({ channels }) => channels.map(() => new BucketSeries()));
  let values = 0;
  for await (const { stream, channels } of file.blocks(progress)) {
    for (const [c, samples] of channels.entries()) {
      thumbnails[stream]?.[c]?.add(samples);
      values += samples.length;
    }
    if (values > MAX_VALUES) break;
  }
  return {
    format: file.format,
    simulated: file.facts.simulated ?? false,
    conditions: file.facts.conditions ?? {},
    sheets: [...file.sheets],
    isWhole: values <= MAX_VALUES,
    streams: file.streams.map(({ name, rateHz, channels }, stream) => ({
      name,
      rateHz,
      length: thumbnails[stream]?.[0]?.length ?? 0,
      channels: channels.map((channel, c) => {
        const { lows = [], highs = [] } = thumbnails[stream]?.[c]?.envelope() ?? {};
        return { ...channel, lows, highs };
      }),
    })),
    notices: file.notices,
  };
}
