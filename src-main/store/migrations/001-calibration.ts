export const CALIBRATION_TABLES = '';
