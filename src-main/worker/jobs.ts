import { calibrationJobs } from '../calibration/jobs.ts';
import { makeExampleSession } from '../demo/example-session.ts';
import { exchangeJobs } from '../exchange/jobs.ts';
import { reviewJobs } from '../review/jobs.ts';

/** Work that is too long for the thread that reads the ports. Each is `(input, context: JobContext) => output`. */
export const jobs = { ...calibrationJobs, ...exchangeJobs, ...reviewJobs, makeExampleSession };

export type Jobs = typeof jobs;
