import type { JobContext } from '../worker/job.ts';
import { importRecording } from './import-recording.ts';
import { importSession } from './import-session.ts';
import { previewRecording } from './preview-recording.ts';
import { previewProblem } from './question.ts';
import type { RecordingOptions } from './recordings/open-recording.ts';
import { withOtherColumns } from './tables/other-columns.ts';
import { readTable, type TableOptions, type TableSource } from './tables/read-table.ts';
import { takeFile } from './watch/take-file.ts';

export const importJobs = {
  previewTable: ({ source, options }: { source: TableSource; options: TableOptions }) =>
    readTable(source, options)
      .then((table) => withOtherColumns(table, options.blanks))
      .catch(previewProblem),
  previewRecording: ({ path, options }: { path: string; options: RecordingOptions }, { progress }: JobContext) =>
    previewRecording(path, options, progress).catch(previewProblem),
  importRecording,
  importSession,
  takeFile,
};
