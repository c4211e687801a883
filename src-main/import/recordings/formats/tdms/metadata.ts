/** The metadata of one TDMS segment, after NI's "TDMS File Format Internal Structure". */

import {
  FLOAT32,
  FLOAT64,
  INT8,
  INT16,
  INT32,
  INT64,
  type NumberType,
  UINT8,
  UINT16,
  UINT32,
  UINT64,
} from '../../number-types.ts';

const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;
/** As seconds since 1970. */
export const TIMESTAMP: NumberType = {
  size: 16,
  read(view, at, little) {
    const seconds = INT64.read(view, at + (little ? 8 : 0), little) - SECONDS_FROM_1904_TO_1970;
    return seconds + UINT64.read(view, at + (little ? 0 : 8), little) / 2 ** 64;
  },
};

const STRING = 0x20;
const TYPES = new Map<number, NumberType>([
  ...[INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32, UINT64, FLOAT32, FLOAT64].map(
    (each, i) => [i + 1, each] as const,
  ),
  [0x19, FLOAT32],
  [0x1a, FLOAT64],
  [0x21, UINT8],
  [0x44, TIMESTAMP],
]);
/** Extended precision and complex numbers are stepped over. */
const OTHER_SIZES = new Map([
  [0x0b, 16],
  [0x1b, 16],
  [0x08000c, 8],
  [0x10000d, 16],
]);
const DAQMX_TYPES = [UINT8, INT8, UINT16, INT16, UINT32, INT32, UINT64, INT64, FLOAT32, FLOAT64];
const [NO_DATA, SAME_AS_BEFORE, DAQMX_ANALOG, DAQMX_DIGITAL] = [0xffffffff, 0, 0x1269, 0x126a];

/** What one channel holds in each chunk of a segment. */
export interface RawIndex {
  /** Undefined for text and other data that are no real numbers. */
  readonly type: NumberType | undefined;
  readonly count: number;
  readonly bytes: number;
  /** DAQmx data lie in buffers, whose rows hold one value of several channels. */
  readonly daqmx?: { readonly buffer: number; readonly offset: number; readonly widths: readonly number[] };
}

interface SegmentObject {
  readonly path: string;
  readonly index: RawIndex | 'none' | 'same';
  readonly properties: [string, string | number][];
}

export type Decode = (bytes: Buffer) => string;

/** Reads fields in order. Past the end it throws a RangeError, as it does for whatever else cannot be right. */
export class Cursor {
  #at = 0;
  readonly #view: DataView;
  readonly #little: boolean;

  constructor(bytes: Buffer, little: boolean) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#little = little;
  }

  number({ size, read }: NumberType): number {
    return read(this.#view, this.skip(size), this.#little);
  }

  uint32 = (): number => this.number(UINT32);
  uint64 = (): number => this.number(UINT64);

  text(decode: Decode): string {
    const length = this.uint32();
    return decode(Buffer.from(this.#view.buffer, this.#view.byteOffset + this.skip(length), length));
  }

  list<Item>(read: () => Item): Item[] {
    const items = [];
    for (let left = this.uint32(); left > 0; left--) items.push(read());
    return items;
  }

  /** Returns where the skipped bytes began. */
  skip(size: number): number {
    if (this.#at + size > this.#view.byteLength) throw new RangeError('its metadata end too soon');
    this.#at += size;
    return this.#at - size;
  }
}

function sizeOf(code: number): number {
  const size = TYPES.get(code)?.size ?? OTHER_SIZES.get(code);
  if (size === undefined) throw new RangeError(`it has the unknown data type ${code}`);
  return size;
}

function readIndex(cursor: Cursor): SegmentObject['index'] {
  const kind = cursor.uint32();
  if (kind === NO_DATA) return 'none';
  if (kind === SAME_AS_BEFORE) return 'same';
  const [code, , count] = [cursor.uint32(), cursor.uint32(), cursor.uint64()];
  if (kind !== DAQMX_ANALOG && kind !== DAQMX_DIGITAL) {
    return { type: TYPES.get(code), count, bytes: code === STRING ? cursor.uint64() : count * sizeOf(code) };
  }
  const [scaler, another] = cursor.list(() => {
    const fields = { type: DAQMX_TYPES[cursor.uint32()], buffer: cursor.uint32(), offset: cursor.uint32() };
    cursor.skip(kind === DAQMX_ANALOG ? 8 : 5);
    return fields;
  });
  const daqmx = { buffer: scaler?.buffer ?? 0, offset: scaler?.offset ?? 0, widths: cursor.list(cursor.uint32) };
  return { type: kind === DAQMX_ANALOG && !another ? scaler?.type : undefined, count, bytes: 0, daqmx };
}

function readProperty(cursor: Cursor, decode: Decode): [string, string | number] {
  const [name, code] = [cursor.text(decode), cursor.uint32()];
  if (code === STRING) return [name, cursor.text(decode)];
  return [name, cursor.number(TYPES.get(code) ?? { size: sizeOf(code), read: () => NaN })];
}

export const readObjects = (cursor: Cursor, decode: Decode): SegmentObject[] =>
  cursor.list(() => ({
    path: cursor.text(decode),
    index: readIndex(cursor),
    properties: cursor.list(() => readProperty(cursor, decode)),
  }));
