import { z } from 'zod';
import { key, numbers, upload } from './common.ts';
import { query } from './procedure.ts';

export const TIME_UNITS = ['s', 'ms', 'µs', 'ns', 'min'] as const;

/** The user's answers where a file does not speak for itself. */
export const readingOptions = z.object({
  encoding: z.string().max(40).optional(),
  decimal: z.enum(['.', ',']).optional(),
  sheet: z.string().max(200).optional(),
  rateHz: z.number().positive().optional(),
  timeUnit: z.enum(TIME_UNITS).optional(),
});
export type ReadingOptions = z.infer<typeof readingOptions>;

/** Why a file cannot be read yet, and the option that would settle it. */
const obstacle = z.object({ problem: z.string(), asks: readingOptions.keyof().nullable() });
export type Obstacle = z.infer<typeof obstacle>;

/** What a column holds, by the user's word. A null key leaves it under its own header. */
export const columnChoice = z.object({
  /** Its header as written, or its position from 0. */
  column: z.union([z.string(), z.number().int()]),
  key: key.nullable(),
  /** The unit of its cells, if it is neither the header's nor the key's. */
  unit: z.string().max(40).optional(),
});
export type ColumnChoice = z.infer<typeof columnChoice>;

export const tableColumn = z.object({
  /** As written. A column without one is `Column 3`. */
  header: z.string(),
  /** Where its numbers stand in a row's `values`: a quantity's key if it is recognised, else its header. */
  key,
  recognised: z.boolean(),
  /** The unit of its cells, where the file or the user gives one. */
  unit: z.string().nullable(),
  /** False for a column of text, which has no values. */
  numeric: z.boolean(),
});
export type TableColumn = z.infer<typeof tableColumn>;

export const tableRow = z.object({
  line: z.number(),
  /** As written, one for each column. */
  cells: z.array(z.string()),
  /** In the key's unit. An empty or unreadable cell has no entry. */
  values: numbers,
});
export type TableRow = z.infer<typeof tableRow>;

export const table = z.object({
  name: z.string(),
  columns: z.array(tableColumn),
  rows: z.array(tableRow),
  /** The workbook's sheets that hold numbers; empty for text. */
  sheets: z.array(z.string()),
  notices: z.array(z.string()),
});
export type Table = z.infer<typeof table>;

export const importsContract = {
  'imports.table': query(
    z.object({
      source: z.union([upload, z.object({ text: z.string() })]),
      options: readingOptions,
      columns: z.array(columnChoice),
    }),
    z.union([table, obstacle]),
  ),
};
