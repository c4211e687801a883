import { obstacleOf } from './question.ts';
import { readTable, type TableOptions, type TableSource } from './tables/read-table.ts';

export const exchangeJobs = {
  previewTable: ({ source, options }: { source: TableSource; options: TableOptions }) =>
    readTable(source, options).catch(obstacleOf),
};
