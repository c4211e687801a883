import { closeSync, openSync, readSync } from 'node:fs';
import { sum } from '../../../../../src-shared/numerics/statistics.ts';
import { Refusal } from '../../../../../src-shared/refusal.ts';
import type { SourceFile } from '../../../source-file.ts';
import type { NumberType } from '../../number-types.ts';
import { Cursor, type Decode, type RawIndex, readObjects } from './metadata.ts';

/** `repeats` stretches of `count` values: each value `stride` bytes after the last, each stretch `period` bytes. */
export interface Extent {
  readonly type: NumberType;
  readonly little: boolean;
  readonly start: number;
  readonly count: number;
  readonly stride: number;
  period: number;
  repeats: number;
}

export type Properties = Map<string, string | number>;

/** Values, with the properties that held while they were written. */
export interface Stretch {
  readonly properties: Properties;
  readonly extents: Extent[];
}

/** The file, a group or a channel. */
export interface TdmsObject extends Stretch {
  /** What came before each change of its rate, unit or scale. */
  readonly earlier: Stretch[];
  index?: RawIndex;
}

const LEAD_IN_BYTES = 28;
const [HAS_METADATA, NEW_OBJECT_LIST, HAS_DATA, INTERLEAVED, BIG_ENDIAN] = [2, 4, 8, 32, 64];
const MAX_METADATA_BYTES = 2 ** 26;
const MAX_OBJECTS = 10_000;
const DESCRIBES_VALUES = /^(wf_increment$|unit_string$|NI_UnitDescription$|NI_Scal|NI_Number_Of_Scales$)/;

/** A logger writes the same segment again and again, and one extent then stands for them all. */
function addExtent({ extents }: TdmsObject, next: Extent): void {
  if (next.count <= 0 || next.repeats <= 0) return;
  const last = extents.at(-1);
  const isAlike = last && (['type', 'little', 'count', 'stride'] as const).every((key) => last[key] === next[key]);
  if (isAlike && next.repeats === 1 && last.repeats === 1) last.period = next.start - last.start;
  if (isAlike && next.repeats === 1 && next.start === last.start + last.repeats * last.period) last.repeats++;
  else extents.push(next);
}

function setProperties(
  { properties, extents, earlier }: TdmsObject,
  written: readonly [string, string | number][],
): void {
  const isChange = ([name, value]: [string, string | number]) =>
    DESCRIBES_VALUES.test(name) && !Object.is(properties.get(name) ?? value, value);
  if (extents.length > 0 && written.some(isChange))
    earlier.push({ properties: new Map(properties), extents: extents.splice(0) });
  for (const [name, value] of written) properties.set(name, value);
}

/** Where each channel's values begin in a chunk and how far apart they lie, and the size of the chunk. */
function chunkLayout(indexes: readonly RawIndex[], isInterleaved: boolean) {
  const widths = indexes[0]?.daqmx?.widths;
  if (widths) {
    const sizes = widths.map(
      (width, buffer) => width * (indexes.find(({ daqmx }) => daqmx?.buffer === buffer)?.count ?? 0),
    );
    const places = indexes.map(({ daqmx: { buffer, offset } = { buffer: 0, offset: 0 } }) => ({
      offset: sum(sizes.slice(0, buffer)) + offset,
      stride: widths[buffer] ?? 0,
    }));
    return { places, bytes: sum(sizes) };
  }
  const sizes = indexes.map(({ bytes, count }) => (isInterleaved ? bytes / count : bytes));
  const rowBytes = sum(sizes);
  let offset = 0;
  const places = indexes.map(({ type }, i) => {
    offset += sizes[i - 1] ?? 0;
    return { offset, stride: isInterleaved ? rowBytes : (type?.size ?? 0) };
  });
  return { places, bytes: sum(indexes.map(({ bytes }) => bytes)) };
}

function placeData(active: readonly TdmsObject[], start: number, end: number, contents: number): void {
  const channels = active.flatMap((object) => (object.index?.count ? { object, index: object.index } : []));
  const indexes = channels.map(({ index }) => index);
  const { places, bytes } = chunkLayout(indexes, (contents & INTERLEAVED) !== 0);
  if (bytes === 0) return;
  const repeats = Math.floor((end - start) / bytes);
  for (const [i, { offset, stride }] of places.entries()) {
    const { object, index } = channels[i] as (typeof channels)[number];
    const { type, count } = index;
    if (!type) continue;
    if (stride < type.size || offset + (count - 1) * stride + type.size > bytes || !Number.isInteger(stride)) {
      throw new RangeError('its values lie outside their chunk');
    }
    const shape = { type, stride, little: (contents & BIG_ENDIAN) === 0, period: bytes };
    addExtent(object, { ...shape, start: start + offset, count, repeats });
    const rest = start + repeats * bytes + offset;
    const fitting = Math.min(count, Math.floor((end - rest - type.size) / stride) + 1);
    addExtent(object, { ...shape, start: rest, count: fitting, repeats: 1 });
  }
}

/** Walks the segments' metadata, and notes where every channel's values lie. Damage ends the walk with a notice. */
export function indexSegments(file: SourceFile, decode: Decode, notices: string[]): Map<string, TdmsObject> {
  const objects = new Map<string, TdmsObject>();
  /** The objects of the current list in their order, and whether each has data now. */
  const listed = new Map<TdmsObject, boolean>();
  const descriptor = openSync(file.path, 'r');
  const read = (at: number, length: number) => {
    if (length > Math.min(MAX_METADATA_BYTES, file.size - at)) throw new RangeError('it is cut off');
    const bytes = Buffer.allocUnsafe(length);
    readSync(descriptor, bytes, 0, length, at);
    return bytes;
  };
  const readMetadata = (cursor: Cursor) => {
    for (const { path, index, properties } of readObjects(cursor, decode)) {
      const object: TdmsObject = objects.get(path) ?? { properties: new Map(), extents: [], earlier: [] };
      objects.set(path, object);
      setProperties(object, properties);
      if (typeof index === 'object') object.index = index;
      listed.set(object, index !== 'none');
    }
    if (objects.size > MAX_OBJECTS) throw new Refusal(`${file.name} has more than ${MAX_OBJECTS} groups and channels.`);
  };

  let at = 0;
  try {
    while (at < file.size) {
      const leadIn = read(at, LEAD_IN_BYTES);
      if (leadIn.toString('latin1', 0, 4) !== 'TDSm') throw new RangeError('no segment starts there');
      const contents = leadIn.readUInt32LE(4);
      const little = (contents & BIG_ENDIAN) === 0;
      const sizes = new Cursor(leadIn.subarray(12), little);
      const body = at + LEAD_IN_BYTES;
      const [end, dataStart] = [body + sizes.uint64(), body + sizes.uint64()];
      if (dataStart > Math.min(end, file.size)) throw new RangeError('it is cut off');
      if (contents & HAS_METADATA && contents & NEW_OBJECT_LIST) listed.clear();
      if (contents & HAS_METADATA) readMetadata(new Cursor(read(body, dataStart - body), little));
      const active = [...listed.keys()].filter((object) => listed.get(object));
      if (contents & HAS_DATA) placeData(active, dataStart, Math.min(end, file.size), contents);
      if (end > file.size) notices.push('The file is cut off in its last segment. What it holds was read.');
      at = end;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const damage = `${file.name} is damaged at byte ${at}: ${error.message}.`;
    if (![...objects.values()].some(({ extents, earlier }) => extents.length + earlier.length > 0))
      throw new Refusal(damage);
    notices.push(`${damage} Only what comes before was read.`);
  } finally {
    closeSync(descriptor);
  }
  return objects;
}
