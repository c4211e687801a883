import { readTable } from '../../src-main/import/tables/read-table.ts';
import { accountFor, measurementsOf } from '../../src-shared/import/tables/account.ts';
import { pick } from '../../src-shared/quantities/values.ts';

export const TRIAL_KEYS = ['spindle_rpm', 'feed_mm_min', 'depth_mm', 'amplitude_um', 'axial_n', 'feed_n'];

/** A table as a calibration takes it: a row of `keys` for each measurement, with the questions and all that was said. */
export async function readTrials(source, options = {}, keys = TRIAL_KEYS) {
  const table = await readTable(typeof source === 'string' ? { text: source } : source, options);
  const account = accountFor(table, keys);
  return {
    ...account,
    rows: measurementsOf(table.columns, account.rows, keys).map(({ values }) => pick(values, keys)),
    said: [...table.notices, ...account.notices].join(' '),
  };
}
