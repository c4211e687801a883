export const instrumentsContract = {};
