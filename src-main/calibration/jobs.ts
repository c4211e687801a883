export const calibrationJobs = {};
