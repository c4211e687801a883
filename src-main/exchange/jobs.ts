export const exchangeJobs = {};
