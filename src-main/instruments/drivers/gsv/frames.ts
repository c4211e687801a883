import crc8 from 'crc/calculators/crc8';
import crc16modbus from 'crc/calculators/crc16modbus';

const [PREFIX, SUFFIX] = [0xaa, 0x85];
/** Bits 7 and 6 of the head. */
export const [MEASUREMENT, REPLY, REQUEST] = [0, 1, 2];
/** Bits 5 and 4 of the head. */
const [PLAIN, CHECKED] = [1, 3];
const LONG_REPLY = 15;

/** The first and the last type of value. Between them lies int24. */
export const [INT16, FLOAT32] = [1, 3];
export const COMMANDS = {
  identify: 0x01,
  zero: 0x0c,
  readUnit: 0x0f,
  readScale: 0x14,
  stop: 0x23,
  start: 0x24,
  readRate: 0x8a,
  writeRate: 0x8b,
};
export const UNITS = { millivoltsPerVolt: 0, newtons: 3, kilonewtons: 9 };
/** Flags of `identify`. */
export const WITH_CRC = 0x08;

export interface Frame {
  kind: number;
  hasCrc: boolean;
  /** A request's command, a reply's status, or a measurement's type and flags. */
  control: number;
  data: Buffer;
}

export const bytesPerValue = (type: number): number => type + 1;
export const valueType = (control: number): number => (control >> 4) & 7;

export function float32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeFloatBE(value);
  return bytes;
}

function checksum(kind: number, body: Uint8Array): number[] {
  if (kind !== MEASUREMENT) return [crc8(body)];
  const crc = crc16modbus(body);
  return [crc & 0xff, crc >> 8];
}

export function encodeFrame({ kind, hasCrc, control, data }: Frame): Buffer {
  const isLong = kind === REPLY && data.length >= LONG_REPLY;
  const length = kind === MEASUREMENT ? data.length / bytesPerValue(valueType(control)) - 1 : data.length;
  const head = (kind << 6) | ((hasCrc ? CHECKED : PLAIN) << 4) | (isLong ? LONG_REPLY : length);
  const body = Buffer.from([head, isLong ? data.length - LONG_REPLY : control, ...data]);
  return Buffer.from([PREFIX, ...body, ...(hasCrc ? checksum(kind, body) : []), SUFFIX]);
}

interface FrameListener {
  /** Whether a frame that begins so can occur now. Refusing the rest keeps data from passing for a frame. */
  expects(kind: number, hasCrc: boolean, dataBytes: number): boolean;
  /** `skipped` counts the bytes since the frame before that belonged to none. */
  frame(frame: Frame, skipped: number): void;
}

/** Finds frames by their length, since their first and last bytes also occur in data. */
export class FrameReader {
  readonly #listener: FrameListener;
  #rest = Buffer.alloc(0);
  #skipped = 0;

  constructor(listener: FrameListener) {
    this.#listener = listener;
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.#rest, chunk]);
    let at = 0;
    while (at + 3 <= bytes.length) {
      const length = this.#readFrame(bytes, at);
      if (length === 'incomplete') break;
      if (length === 'none') this.#skipped++;
      at += length === 'none' ? 1 : length;
    }
    this.#rest = bytes.subarray(at);
  }

  discard(): void {
    this.#rest = Buffer.alloc(0);
    this.#skipped = 0;
  }

  #readFrame(bytes: Buffer, at: number): number | 'none' | 'incomplete' {
    if (bytes[at] !== PREFIX) return 'none';
    const head = bytes.readUInt8(at + 1);
    const control = bytes.readUInt8(at + 2);
    const kind = head >> 6;
    const integrity = (head >> 4) & 3;
    if (integrity !== PLAIN && integrity !== CHECKED) return 'none';
    const hasCrc = integrity === CHECKED;
    const isLong = kind === REPLY && (head & 15) === LONG_REPLY;
    let dataBytes = (head & 15) + (isLong ? control : 0);
    if (kind === MEASUREMENT) {
      const type = valueType(control);
      if (control < 0x80 || type < INT16 || type > FLOAT32) return 'none';
      dataBytes = (dataBytes + 1) * bytesPerValue(type);
    }
    if (!this.#listener.expects(kind, hasCrc, dataBytes)) return 'none';

    const dataEnd = at + 3 + dataBytes;
    const suffixAt = dataEnd + (hasCrc ? 1 + Number(kind === MEASUREMENT) : 0);
    if (suffixAt >= bytes.length) return 'incomplete';
    if (bytes[suffixAt] !== SUFFIX) return 'none';
    if (hasCrc && checksum(kind, bytes.subarray(at + 1, dataEnd)).some((byte, i) => byte !== bytes[dataEnd + i])) {
      return 'none';
    }
    const skipped = this.#skipped;
    this.#skipped = 0;
    const data = bytes.subarray(at + 3, dataEnd);
    this.#listener.frame({ kind, hasCrc, control: isLong ? 0 : control, data }, skipped);
    return suffixAt + 1 - at;
  }
}
