import { expect, test } from 'vitest';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { fileTable } from '../../../src-main/results/file-table.ts';
import { findResultColumn } from '../../../src-main/results/find-column.ts';
import { resultSheet } from '../../../src-shared/results/sheet.ts';

const sheetOf = async (text) => resultSheet(fileTable(await readTable({ text })));

test.each(['Amplitude p-p (um)', 'Peak-to-peak amplitude (µm)', 'Amplitude App (um p-p)'])(
  'a halved %s is headed as an amplitude, and is not halved again when it is read back',
  async (header) => {
    const [headings, ...rows] = await sheetOf(`${header},Fz (N)\n8,19.7\n12,17.1`);
    expect([headings[1], rows[0][1]]).toEqual(['Amplitude (µm)', 4]);
    const [, again] = await sheetOf([headings, ...rows].map((row) => row.slice(1, 3).join()).join('\n'));
    expect(again[1]).toBe(4);
  },
);

test('a halved column is still found by the file’s name for it', async () => {
  const table = fileTable(await readTable({ text: 'Amplitude p-p (um),Fz (N)\n8,19.7\n12,17.1' }));
  expect(findResultColumn(table, 'Amplitude p-p').key).toBe('amplitude_um');
});
