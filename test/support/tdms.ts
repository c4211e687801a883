/** Builds TDMS files field by field, after NI's "TDMS File Format Internal Structure". */
export const [INT16, UINT8, FLOAT32, FLOAT64, STRING] = [2, 5, 9, 10, 0x20];
const [TIMESTAMP, NO_DATA, DAQMX_ANALOG, DAQMX_INT16] = [0x44, 0xffffffff, 0x1269, 3];

// A field is a typed array, so that its byte order can be chosen at the end.
const u32 = (...values) => Uint32Array.from(values);
const u64 = (value) => BigUint64Array.of(BigInt(value));
const text = (value) => [u32(Buffer.byteLength(value)), Uint8Array.from(Buffer.from(value))];

function bytesOf(fields, bigEndian) {
  const parts = fields.map((field) => {
    const bytes = Buffer.from(field.slice().buffer);
    return bigEndian && field.BYTES_PER_ELEMENT > 1 ? bytes[`swap${8 * field.BYTES_PER_ELEMENT}`]() : bytes;
  });
  return Buffer.concat(parts);
}

/** One number of 128 bits: the seconds since 1904 above, and their fraction below. */
function timestamp(date, bigEndian) {
  const seconds = (date - Date.UTC(1904, 0, 1)) / 1000;
  const halves = [u64((seconds % 1) * 2 ** 64), u64(Math.floor(seconds))];
  return bigEndian ? halves.reverse() : halves;
}

function property([name, value], bigEndian) {
  if (value instanceof Date) return [...text(name), u32(TIMESTAMP), ...timestamp(value, bigEndian)];
  if (typeof value === 'number') return [...text(name), u32(FLOAT64), Float64Array.of(value)];
  return [...text(name), u32(STRING), ...text(value)];
}

/** `daqmx` places a channel of 16-bit counts at `offset` in the rows of one of the buffers, which are `widths` wide. */
function rawIndex({ type, count, textBytes, same, daqmx }) {
  if (same) return [u32(0)];
  if (daqmx) {
    const { buffer, offset, widths } = daqmx;
    const scaler = [DAQMX_INT16, buffer, offset, 0, 0];
    return [u32(DAQMX_ANALOG, NO_DATA, 1), u64(count), u32(1, ...scaler, widths.length, ...widths)];
  }
  if (type === undefined) return [u32(NO_DATA)];
  return type === STRING ? [u32(28, type, 1), u64(count), u64(textBytes)] : [u32(20, type, 1), u64(count)];
}

/** Without `objects`, the segment goes on as the one before. */
export function segment({ objects, data = [], newList = true, interleaved = false, bigEndian = false }) {
  const described = objects?.flatMap(({ path, properties = {}, ...index }) => [
    ...text(path),
    ...rawIndex(index),
    u32(Object.keys(properties).length),
    ...Object.entries(properties).flatMap((entry) => property(entry, bigEndian)),
  ]);
  const metadata = bytesOf(objects ? [u32(objects.length), ...described] : [], bigEndian);
  const raw = bytesOf(data, bigEndian);
  const flags = [objects, objects && newList, raw.length, false, interleaved, bigEndian, objects?.[0]?.daqmx];
  const contents = flags.reduce((bits, isSet, i) => bits | (isSet ? 2 << i : 0), 0);
  return Buffer.concat([
    Buffer.from('TDSm'),
    bytesOf([u32(contents)], false),
    bytesOf([u32(4713), u64(metadata.length + raw.length), u64(metadata.length)], bigEndian),
    metadata,
    raw,
  ]);
}

export const waveform = (name, type, count, properties = {}) => ({
  path: `/'Cut'/'${name}'`,
  type,
  count,
  properties: { wf_increment: 0.001, unit_string: 'N', ...properties },
});

/** Two chunks of DAQmx counts. Fx and Fz share the rows of one buffer, and Fy has another. Each is 0.5 N a count, plus 1 N. */
export function daqmxSegment() {
  const scale = {
    NI_Number_Of_Scales: 2,
    'NI_Scale[1]_Scale_Type': 'Linear',
    'NI_Scale[1]_Linear_Slope': 0.5,
    'NI_Scale[1]_Linear_Y_Intercept': 1,
    'NI_Scale[1]_Linear_Input_Source': 0,
  };
  const channel = (name, buffer, offset) => ({
    ...waveform(name, undefined, 2, scale),
    daqmx: { buffer, offset, widths: [4, 2] },
  });
  return segment({
    objects: [channel('Fx', 0, 0), channel('Fz', 0, 2), channel('Fy', 1, 0)],
    interleaved: true,
    data: [Int16Array.of(2, -20, 4, -40, 200, 400), Int16Array.of(6, -60, 8, -32_768, 600, 800)],
  });
}
