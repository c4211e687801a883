// @module-tag slow
// Every expected number is from expected.json, which a script that shares no code with Grindbench worked out.
import { describe, expect, it } from 'vitest';
import { findColumn } from '../../../src-main/import/tables/find-column.ts';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { readWhole } from '../../support/exchange.ts';
import { expectedData, hasSharedData, sharedData } from '../../support/files.ts';

const { recordings, tables } = hasSharedData ? expectedData() : { recordings: [], tables: [] };
const close = (value) => expect.closeTo(value, 9 - Math.ceil(Math.log10(Math.max(1, Math.abs(value)))));

const figures = (values) => ({
  mean: values.reduce((sum, value) => sum + value, 0) / values.length,
  min: values.reduce((a, b) => Math.min(a, b)),
  max: values.reduce((a, b) => Math.max(a, b)),
});
const near = ({ mean, min, max }) => ({ mean: close(mean), min: close(min), max: close(max) });

describe.skipIf(!hasSharedData)('published files', () => {
  it.each(recordings.filter(({ sample_count }) => sample_count > 0))('reads $file', async (expected) => {
    const file = await readWhole(sharedData(expected.file));
    const channels = file.streams.flatMap(({ channels, values, rateHz }) =>
      channels.map(({ name, unit }, c) => ({ name, unit, rateHz, count: values[c].length, ...figures(values[c]) })),
    );
    expect(channels).toEqual(
      expected.channels.map((channel) => {
        const rateHz = channel.sample_rate_hz ?? expected.sample_rate_hz;
        const { name, unit, count } = channel;
        return { name, unit: unit ?? '', count, rateHz: rateHz ? close(rateHz) : expect.any(Number), ...near(channel) };
      }),
    );
    if (expected.t_first_s !== null) expect(file.startS).toBeCloseTo(expected.t_first_s, 9);
    if (expected.t_last_s !== null) {
      expect(file.startS + (expected.sample_count - 1) / file.rateHz).toBeCloseTo(expected.t_last_s, 5);
    }
  });

  it('says that a header without data holds no samples, and which file does', async () => {
    await expect(readWhole(sharedData('recordings/dynoware/25.03_004_hdr.csv'))).rejects.toThrow(
      /only the header.*no samples.*25\.03_004_1\.csv/,
    );
  });

  it('says that time is irregular and disagrees with the header', async () => {
    const { said } = await readWhole(sharedData('recordings/lvm/with_comments.lvm'));
    expect(said).toMatch(/header says 1 Hz.*irregular/);
  });

  it.each(tables)('reads $file', async (expected) => {
    const table = await readTable({ path: sharedData(expected.file) });
    expect(table.rows).toHaveLength(expected.row_count);
    expect(table.columns).toHaveLength(expected.columns.length);
    for (const column of expected.columns) {
      const { key, numeric } = findColumn(table, column.name);
      expect(numeric).toBe(column.mean !== null);
      if (numeric) expect(figures(table.rows.map(({ values }) => values[key]))).toEqual(near(column));
    }
  });
});
