// The file that a job thread starts from.
import { serveJobs } from '../worker/serve-jobs.ts';
import { jobs } from './jobs.ts';

serveJobs(jobs);
