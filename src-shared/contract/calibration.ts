export const calibrationContract = {};
