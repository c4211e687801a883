/** The variables of a level 5 MAT-file (MATLAB 5 to 7.2, and today's default), after MathWorks' "MAT-File Format". */

import { constants, inflateSync } from 'node:zlib';
import { Refusal } from '../../../../../src-shared/refusal.ts';
import { LIMITS, sizeText } from '../../../limits.ts';
import type { SourceFile } from '../../../source-file.ts';
import * as types from '../../number-types.ts';
import {
  type Bytes,
  bytesIn,
  bytesOnDisk,
  characterCodes,
  MAX_TEXT_BYTES,
  type MatValue,
  matrixOf,
  textOf,
} from './values.ts';

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const TYPE = { matrix: 14, compressed: 15, utf8: 16 };
const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15, opaque: 17 };
const COMPLEX_FLAG = 0x800;
/** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
const NUMBER_TYPES: Readonly<Record<number, types.NumberType>> = {
  1: types.INT8,
  2: types.UINT8,
  3: types.INT16,
  4: types.UINT16,
  5: types.INT32,
  6: types.UINT32,
  7: types.FLOAT32,
  9: types.FLOAT64,
  12: types.INT64,
  13: types.UINT64,
  17: types.UINT16,
  18: types.UINT32,
};
const MAX_DEPTH = 16;
/** Of one variable. A larger struct or cell array holds a table's cells, not channels. */
const MAX_PARTS = 100_000;
/** Enough of a compressed variable to unpack its tag. */
const PEEK_BYTES = 1024;

interface Element {
  readonly type: number;
  readonly start: number;
  readonly size: number;
}

/** Reads the data elements of a stretch of bytes, in order. */
class Elements {
  readonly bytes: Bytes;
  readonly little: boolean;
  at: number;
  readonly #end: number;

  constructor(bytes: Bytes, little: boolean, start: number, end: number) {
    this.bytes = bytes;
    this.little = little;
    this.at = start;
    this.#end = end;
  }

  next(): Element {
    const tag = this.bytes(this.at, TAG_BYTES);
    const word = (at: number) => (this.little ? tag.readUInt32LE(at) : tag.readUInt32BE(at));
    // Up to four bytes of data share the tag with their size and type.
    const smallSize = word(0) >>> 16;
    const element = smallSize
      ? { type: word(0) & 0xffff, start: this.at + 4, size: smallSize }
      : { type: word(0), start: this.at + TAG_BYTES, size: word(4) };
    const end = element.start + element.size;
    if (smallSize > 4) throw new RangeError('a tag is invalid');
    if (end > this.#end) throw new RangeError('it is cut off');
    this.at = element.type === TYPE.compressed ? end : this.at + TAG_BYTES * Math.ceil((end - this.at) / TAG_BYTES);
    return element;
  }

  inside({ start, size }: Element): Elements {
    return new Elements(this.bytes, this.little, start, start + size);
  }

  /** A matrix of the next element's numbers. Without a shape, it is one column. */
  matrix(shape?: readonly [number, number], element = this.next()) {
    const type = NUMBER_TYPES[element.type];
    if (!type) throw new RangeError(`it has the unknown data type ${element.type}`);
    const [rows, columns] = shape ?? [element.size / type.size, 1];
    if (!Number.isInteger(rows) || rows * columns * type.size !== element.size) {
      throw new RangeError('an array is not of the size that it states');
    }
    return matrixOf(rows, columns, { bytes: this.bytes, little: this.little, start: element.start, type });
  }

  numbers(element = this.next()): Float64Array {
    const matrix = this.matrix(undefined, this.#short(element));
    return matrix.read(0, matrix.rows);
  }

  raw(element = this.next()): Buffer {
    return this.bytes(element.start, this.#short(element).size);
  }

  #short(element: Element): Element {
    if (element.size > MAX_TEXT_BYTES) throw new RangeError('a name or a shape is too long');
    return element;
  }
}

const other = (what: string): MatValue => ({ kind: 'other', what });

function readText(parts: Elements, rows: number): MatValue {
  const element = parts.next();
  if (element.size > MAX_TEXT_BYTES) return other('long text');
  const isUtf8 = element.type === TYPE.utf8;
  return textOf(isUtf8 ? parts.raw(element).toString() : characterCodes(parts.numbers(element)), rows);
}

function fieldNames(parts: Elements): string[] {
  const [width = 0] = parts.numbers();
  const names = parts.raw();
  const count = width >= 1 ? Math.floor(names.length / width) : 0;
  return Array.from(
    { length: count },
    (_, i) => names.toString('utf8', i * width, (i + 1) * width).split('\0')[0] ?? '',
  );
}

/** `budget` counts down the parts that one variable may have. */
function readArray(outer: Elements, depth: number, budget: { parts: number }): [string, MatValue] {
  const element = outer.next();
  if (element.type !== TYPE.matrix) throw new RangeError('no variable starts there');
  if (element.size === 0) return ['', other('empty')];
  const parts = outer.inside(element);
  const [flags = 0] = parts.numbers();
  const kind = flags & 0xff;
  if (kind === CLASS.opaque) {
    const [name, , className] = [parts.raw(), parts.raw(), parts.raw()];
    return [name.toString(), other(`a MATLAB ${className.toString().slice(0, 40)}`)];
  }
  const sizes = [...parts.numbers()];
  const name = parts.raw().toString();
  if (!sizes.every((size) => Number.isInteger(size) && size >= 0)) throw new RangeError('an array has no size');
  const count = sizes.reduce((product, size) => product * size, 1);

  const readValue = (): MatValue => {
    if (kind === CLASS.char) return count === 0 ? textOf('', 0) : readText(parts, sizes[0] ?? 1);
    if (count === 0) return other('empty');
    if (kind === CLASS.cell || kind === CLASS.struct) {
      const fields = kind === CLASS.struct ? fieldNames(parts) : [];
      const needed = count * Math.max(1, fields.length);
      if (depth >= MAX_DEPTH || !(needed <= budget.parts)) return other('too many parts');
      budget.parts -= needed;
      const next = () => readArray(parts, depth + 1, budget)[1];
      if (kind === CLASS.cell) return { kind: 'cells', items: Array.from({ length: count }, next) };
      const item = () => new Map(fields.map((field) => [field, next()]));
      return { kind: 'struct', items: Array.from({ length: count }, item) };
    }
    if (kind < CLASS.double || kind > CLASS.uint64) return other(kind === CLASS.sparse ? 'sparse' : 'an object');
    if (flags & COMPLEX_FLAG) return other('complex');
    // Simulink writes a signal as 1 x 1 x N.
    const [rows = 1, columns = 1, third] = sizes.filter((size) => size !== 1);
    return third ? other('more than two dimensions') : parts.matrix([rows, columns]);
  };
  return [name, readValue()];
}

function inflate(bytes: Buffer, options: Parameters<typeof inflateSync>[1]): Buffer {
  try {
    return inflateSync(bytes, options);
  } catch {
    throw new RangeError('its compressed data cannot be unpacked');
  }
}

/** Plain variables stay on the disk. Compressed ones cannot be read from their middle, so they are held in memory. */
export function* level5Variables(file: SourceFile): Generator<[string, MatValue]> {
  const bytes = bytesOnDisk(file);
  const little = bytes(HEADER_BYTES - 2, 2).toString('latin1') === 'IM';
  const elements = new Elements(bytes, little, HEADER_BYTES, file.size);
  let heldBytes = 0;
  const unpack = ({ start, size }: Element) => {
    const peek = inflate(bytes(start, Math.min(size, PEEK_BYTES)), { finishFlush: constants.Z_SYNC_FLUSH });
    const length = 2 * TAG_BYTES + new Elements(bytesIn(peek), little, 0, Infinity).next().size;
    heldBytes += length;
    if (Math.max(size, heldBytes) > LIMITS.compressedMatBytes) {
      const limit = sizeText(LIMITS.compressedMatBytes);
      throw new Refusal(`${file.name} unpacks to more than ${limit}. Save it with -v6, which does not compress.`);
    }
    const chunkSize = Math.max(length, constants.Z_MIN_CHUNK);
    const whole = inflate(bytes(start, size), { chunkSize, maxOutputLength: length });
    return new Elements(bytesIn(whole), little, 0, whole.length);
  };
  while (elements.at < file.size) {
    const { at } = elements;
    const element = elements.next();
    const source = element.type === TYPE.compressed ? unpack(element) : new Elements(bytes, little, at, file.size);
    const [name, value] = readArray(source, 0, { parts: MAX_PARTS });
    // The variable without a name holds the insides of MATLAB's objects.
    if (name) yield [name, value];
  }
}
