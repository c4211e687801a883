export const reviewJobs = {};
