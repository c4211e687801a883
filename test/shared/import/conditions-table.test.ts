import { describe, expect, it } from 'vitest';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { conditionsOfFiles, fileNameColumns } from '../../../src-shared/import/conditions-table.ts';

const conditions = async (text, ...files) => conditionsOfFiles(await readTable({ text }), files);

describe('a list of conditions', () => {
  it('is matched by file name, in any order and case, and gives no forces', async () => {
    const text = 'File,feed_mm_min,axial_n\nB_0.6mm,20,1\nA.CSV,10,2\nc,30,3';
    expect(await conditions(text, 'a.csv', 'b_0.6mm')).toEqual([{ feed_mm_min: 10 }, { feed_mm_min: 20 }]);
    await expect(conditions(text, 'a.csv', 'd.csv')).rejects.toThrow(/no row that names d\.csv/);
  });

  it('says which column holds the file names', async () => {
    const table = await readTable({ text: 'Note,File,amplitude_um\nnew,a.csv,4\nworn,b,5' });
    expect(fileNameColumns(table, ['b.csv', '4.csv']).map(({ header }) => header)).toEqual(['File']);
    expect(fileNameColumns(table, ['c.csv'])).toEqual([]);
  });

  it('goes row for file if it names none, and takes no condition for a name', async () => {
    const text = 'amplitude_um\n2\n1';
    expect(await conditions(text, '1.csv', '2.csv')).toEqual([{ amplitude_um: 2 }, { amplitude_um: 1 }]);
    await expect(conditions(text, '1.csv')).rejects.toThrow(/exactly a row for each file/);
  });

  it('names the line of an impossible value', async () => {
    await expect(conditions('feed_mm_min\n5\n-5', 'a', 'b')).rejects.toThrow(/line 3: Feed rate must be between/);
  });
});
