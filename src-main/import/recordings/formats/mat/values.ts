import { closeSync, openSync, readSync } from 'node:fs';
import type { SourceFile } from '../../../source-file.ts';
import type { NumberType } from '../../number-types.ts';

/** Real numbers, column after column. They stay where they are until they are read. */
export interface Matrix {
  readonly kind: 'matrix';
  readonly rows: number;
  readonly columns: number;
  /** `count` values from index `first` on, each `stride` after the last. */
  read(first: number, count: number, stride?: number): Float64Array;
}

export type Fields = ReadonlyMap<string, MatValue>;

/** A MATLAB variable, or a part of one. */
export type MatValue =
  | Matrix
  | { readonly kind: 'text'; readonly lines: readonly string[] }
  | { readonly kind: 'struct'; readonly items: readonly Fields[] }
  | { readonly kind: 'cells'; readonly items: readonly MatValue[] }
  | { readonly kind: 'other'; readonly what: string };

/** Gives the bytes at a place. Past the end it throws a RangeError, as the readers do for whatever cannot be right. */
export type Bytes = (at: number, length: number) => Buffer;

const WINDOW_BYTES = 2 ** 14;

export const bytesIn =
  (buffer: Buffer): Bytes =>
  (at, length) => {
    if (at + length > buffer.length) throw new RangeError('it is cut off');
    return buffer.subarray(at, at + length);
  };

/** Holds only the last stretch that was read, and no open file. */
export function bytesOnDisk({ path, size }: SourceFile): Bytes {
  let window = Buffer.alloc(0);
  let start = 0;
  return (at, length) => {
    if (at + length > size) throw new RangeError('it is cut off');
    if (at < start || at + length > start + window.length) {
      const buffer = Buffer.allocUnsafe(Math.max(length, WINDOW_BYTES));
      const descriptor = openSync(path, 'r');
      try {
        window = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, at));
        start = at;
      } finally {
        closeSync(descriptor);
      }
    }
    return bytesIn(window)(at - start, length);
  };
}

interface StoredNumbers {
  readonly bytes: Bytes;
  readonly start: number;
  readonly type: NumberType;
  readonly little: boolean;
}

export function matrixOf(rows: number, columns: number, { bytes, start, type, little }: StoredNumbers): Matrix {
  const read = (first: number, count: number, stride = 1) => {
    // Whole columns are fetched, so that a matrix with a channel in each row is fetched once for all of them.
    const offset = first % stride;
    const stretch = bytes(start + (first - offset) * type.size, count * stride * type.size);
    const view = new DataView(stretch.buffer, stretch.byteOffset, stretch.length);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const value = type.read(view, (offset + i * stride) * type.size, little);
      values[i] = Number.isFinite(value) ? value : NaN;
    }
    return values;
  };
  return { kind: 'matrix', rows, columns, read };
}

/** Longer text is no name, unit or note. */
export const MAX_TEXT_BYTES = 2 ** 18;

/** A character array is stored column after column, and its rows are padded with spaces. */
export function textOf(characters: string, rows: number): MatValue {
  const lines = Array.from({ length: Math.min(rows, characters.length) }, (_, row) => {
    let line = '';
    for (let at = row; at < characters.length; at += rows) line += characters[at];
    return line.replaceAll('\0', '').trimEnd();
  });
  return { kind: 'text', lines };
}

export const characterCodes = (codes: Float64Array): string =>
  Array.from(codes, (code) => String.fromCharCode(code)).join('');

export const isSamples = (value: MatValue): value is Matrix =>
  value.kind === 'matrix' && value.rows * value.columns > 1;

/** How many channels a matrix holds. Samples run along its longer side. */
export const widthOf = ({ rows, columns }: Matrix): number => Math.min(rows, columns);

export const scalarOf = (value: MatValue | undefined): number | undefined =>
  value?.kind === 'matrix' && value.rows * value.columns === 1 ? value.read(0, 1)[0] : undefined;

/** The rows of a character array, or the texts of a cell array that holds nothing else. */
export function linesOf(value: MatValue | undefined): readonly string[] | undefined {
  if (value?.kind === 'text') return value.lines;
  if (value?.kind !== 'cells' || !value.items.every(({ kind }) => kind === 'text')) return undefined;
  return value.items.map((item) => linesOf(item)?.[0] ?? '');
}
