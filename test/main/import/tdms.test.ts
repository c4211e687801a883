import { describe, expect, it } from 'vitest';
import { mapChannels } from '../../../src-shared/import/channel-mapping.ts';
import { fileWith, readWhole } from '../../support/exchange.ts';
import { daqmxSegment, FLOAT32, FLOAT64, INT16, STRING, segment, UINT8, waveform } from '../../support/tdms.ts';

const read = (segments, options) => readWhole(fileWith(Buffer.concat(segments), 'file.tdms'), options);
const singles = (...values) => Float32Array.from(values);
const TWO = [waveform('Fz', FLOAT32, 2), waveform('Fx', FLOAT32, 2)];

describe('TDMS', () => {
  it('follows channels through repeated chunks, bare segments and changed metadata', async () => {
    const file = await read([
      segment({ objects: TWO, data: [singles(1, 2, -1, -2), singles(3, 4, -3, -4)] }),
      segment({ data: [singles(5, 6, -5, -6)] }),
      segment({ objects: [{ path: TWO[0].path }], newList: false, data: [singles(-7, -8)] }),
      segment({ objects: [{ path: TWO[0].path, same: true }], data: [singles(7, 8)] }),
      segment({ objects: TWO, interleaved: true, data: [singles(9, -9, 10, -10)] }),
    ]);
    const counting = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    expect(file).toMatchObject({ rateHz: 1000, values: [counting, counting.map((value) => -value)], said: '' });
  });

  it('reads big-endian segments, also among little-endian ones', async () => {
    const objects = [waveform('Fz', FLOAT64, 2), waveform('Fx', INT16, 2)];
    const chunk = (first) => [Float64Array.of(first, first + 0.5), Int16Array.of(-first, 256 * first)];
    const big = segment({ objects, data: [...chunk(1), ...chunk(2)], bigEndian: true });
    expect(big.subarray(4, 12).toString('hex')).toBe('4e00000000001269');
    expect(await read([big, segment({ data: chunk(3) })])).toMatchObject({
      rateHz: 1000,
      values: [
        [1, 1.5, 2, 2.5, 3, 3.5],
        [-1, 256, -2, 512, -3, 768],
      ],
    });
  });

  it.each([false, true])(
    'takes the date of a waveform, unless it is LabVIEW’s epoch (big-endian: %s)',
    async (bigEndian) => {
      async function startOf(date) {
        const objects = [waveform('Fz', FLOAT32, 1, { wf_start_time: new Date(date) })];
        return (await read([segment({ objects, data: [singles(1)], bigEndian })])).facts.startedAt;
      }
      expect(await startOf('2024-05-11T09:30:15.250Z')).toBe('2024-05-11T09:30:15.250Z');
      expect(await startOf('1904-01-01T00:00:00Z')).toBeUndefined();
    },
  );

  it('scales the raw counts of DAQmx, in each of its buffers', async () => {
    expect((await read([daqmxSegment()])).values).toEqual([
      [2, 3, 4, 5],
      [-9, -19, -29, -16_383],
      [101, 201, 301, 401],
    ]);
  });

  it('keeps one name in three groups apart, at three rates, whatever the groups are called', async () => {
    const objects = [8, 4, 2].map((count) => ({
      path: `/'05/11/2024 - Level ${count}'/'Coolant  valve'`,
      type: UINT8,
      count,
      properties: { wf_increment: 1 / count },
    }));
    const values = [
      [0, 1, 0, 1, 0, 1, 0, 255],
      [1, 1, 0, 0],
      [0, 1],
    ];
    const { streams } = await read([segment({ objects, data: values.map((each) => Uint8Array.from(each)) })]);
    expect(streams).toMatchObject(
      values.map((each) => ({ rateHz: each.length, channels: [{ name: 'Coolant  valve' }], values: [each] })),
    );
  });

  it('reads thousands of small segments in order', async () => {
    const later = Array.from({ length: 9000 }, (_, i) => segment({ data: [singles(2 * i + 2, 2 * i + 3, 0, 0)] }));
    const { values } = await read([segment({ objects: TWO, data: [singles(0, 1, 0, 0)] }), ...later]);
    expect(values[0]).toEqual(Array.from({ length: 18_002 }, (_, i) => i));
  });

  it('applies a chain of scales, and passes over what it cannot scale or read', async () => {
    const scales = {
      NI_Number_Of_Scales: 2,
      'NI_Scale[0]_Scale_Type': 'Linear',
      'NI_Scale[0]_Linear_Slope': 0.5,
      'NI_Scale[0]_Linear_Y_Intercept': 1,
      'NI_Scale[1]_Scale_Type': 'Polynomial',
      'NI_Scale[1]_Polynomial_Input_Source': 0,
      'NI_Scale[1]_Polynomial_Coefficients_Size': 3,
      ...Object.fromEntries([1, 0, 2].map((value, i) => [`NI_Scale[1]_Polynomial_Coefficients[${i}]`, value])),
    };
    const objects = [
      { path: "/'Cut'/'Note'", type: STRING, count: 1, textBytes: 6 },
      waveform("It''s", INT16, 2, scales),
      waveform('Heat', INT16, 2, { NI_Number_Of_Scales: 1, 'NI_Scale[0]_Scale_Type': 'Thermocouple' }),
    ];
    const file = await read([
      segment({ objects, data: [Uint8Array.of(2, 0, 0, 0, 111, 107), Int16Array.of(2, -8, 0, 0)] }),
    ]);
    // 1 + 2 (0.5 x + 1)² at 2 and at −8.
    expect(file).toMatchObject({ channels: [{ name: "It's" }], values: [[9, 19]] });
    expect(file.said).toMatch(/“Note”.*“Heat”/);
  });

  const linear = (number, slope) => ({
    [`NI_Scale[${number}]_Scale_Type`]: 'Linear',
    [`NI_Scale[${number}]_Linear_Slope`]: slope,
    [`NI_Scale[${number}]_Linear_Y_Intercept`]: 0,
  });
  const fz = (properties, ...values) =>
    segment({ objects: [waveform('Fz', FLOAT32, values.length, properties)], data: [singles(...values)] });

  it.each([
    ['the channel', linear(0, 100), {}, 200],
    ['the channel, after an unnamed one', linear(1, 100), {}, 200],
    ['the group', { NI_Number_Of_Scales: 0 }, linear(0, 100), 200],
    ['data that are scaled already', { ...linear(0, 100), NI_Scaling_Status: 'scaled' }, {}, 2],
    ['the advanced interface', { 'NI_Scale[0]_Scale_Type': 'AdvancedAPI' }, {}, 2],
  ])('finds a scale whose number is not stated: %s', async (_, own, groups, value) => {
    const file = await read([segment({ objects: [{ path: "/'Cut'", properties: groups }] }), fz(own, 2)]);
    expect(file.values).toEqual([[value]]);
  });

  it('gives each stretch the scale that it was written with', async () => {
    expect((await read([fz(linear(0, 10), 1, 2), fz(linear(0, 100), 3)])).values).toEqual([[10, 20, 300]]);
  });

  it('makes a stream of each rate and unit, the longest first', async () => {
    const file = await read([fz({ wf_increment: 0.5 }, 1, 2), fz({}, 3, 4), fz({}, 5), fz({ unit_string: 'kN' }, 6)]);
    expect(file.streams).toMatchObject([
      { rateHz: 1000, startS: 1, values: [[3, 4, 5]] },
      { rateHz: 2, startS: 0, values: [[1, 2]] },
      { channels: [{ unit: 'kN' }], values: [[6]] },
    ]);
    expect(file.said).toMatch(/“Fz” changes from 2 to 1000 Hz after 2 samples/);
  });

  it('takes a rate that is corrected after the last sample for all of them', async () => {
    const correction = segment({ objects: [{ path: TWO[0].path, properties: { wf_increment: 0.02 } }] });
    expect(await read([fz({ wf_increment: 1 }, 1, 2), correction])).toMatchObject({ rateHz: 50, said: '' });
  });

  it.each([
    ['b56d', 'µm', /Windows-1252/],
    ['c5a3b6d9', '牛顿', /GBK/],
    ['c2b56d', 'µm', /^$/],
  ])('reads a unit with the bytes %s as %s', async (hex, unit, notice) => {
    const file = await read([fz({ unit_string: Buffer.from(hex, 'hex') }, 1)]);
    expect(file.channels[0].unit).toBe(unit);
    expect(file.said).toMatch(notice);
  });

  it.each([
    [{ unit_string: 'Pounds' }, 4.4482],
    [{ unit_string: 'Newtons' }, 1],
    [{ unit_string: '', NI_UnitDescription: 'KilogramForce' }, 9.8067],
    [{ unit_string: 'Kilogram-Force' }, 9.8067],
  ])('knows DAQmx’s names of forces: %o', async (properties, newtons) => {
    const [channel] = mapChannels((await read([fz(properties, 1)])).channels, []);
    expect(channel).toMatchObject({ role: 'axial', scale: expect.closeTo(newtons, 3) });
  });

  it('takes the rate from a channel of times, and otherwise asks', async () => {
    const plain = (name) => ({ path: `/'Cut'/'${name}'`, type: FLOAT64, count: 4 });
    const data = [Float64Array.of(0, 2, 4, 8), Float64Array.of(1, 2, 3, 4)];
    const file = await read([segment({ objects: [plain('Time (ms)'), plain('Fz')], data })]);
    expect(file).toMatchObject({ rateHz: 500, values: [[1, 2, 3, Number.NaN, 4]] });
    await expect(read([segment({ objects: [plain('Fx'), plain('Fz')], data })])).rejects.toThrow(/sample rate/);
  });

  it('keeps what a cut-off file holds, and says so', async () => {
    const last = segment({ data: [singles(3, 4, -3, -4)] });
    const file = await read([segment({ objects: TWO, data: [singles(1, 2, -1, -2)] }), last.subarray(0, -3)]);
    expect(file.values).toEqual([
      [1, 2, 3, 4],
      [-1, -2, -3, Number.NaN],
    ]);
    expect(file.said).toMatch(/cut off/);
  });
});
