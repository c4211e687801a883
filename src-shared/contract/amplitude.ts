export const amplitudeContract = {};
