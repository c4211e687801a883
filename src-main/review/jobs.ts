import { analyzePending, analyzeRun } from './analyze-run.ts';

export const reviewJobs = { analyzeRun, analyzePending };
