// @module-tag slow
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { openRecording } from '../../../src-main/import/recordings/open-recording.ts';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { exported, fileWith, importText, newLab } from '../../support/exchange.ts';
import { fixture, hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';
import { matFile, numeric } from '../../support/mat.ts';
import { daqmxSegment, FLOAT32, INT16, segment, waveform } from '../../support/tdms.ts';

const ROWS = Array.from({ length: 12 }, (_, i) => [i / 1000, 1.5 * i, -i]);
const rows = (delimiter) => ROWS.map((row) => `${row.join(delimiter)}\n`).join('');
const PLAIN = `Time (s),Fz (N),Fx (N)\n${rows(',')}`;
const WORKBOOK = await writeWorkbook([['Time (s)', 'Fz', 'Fx'], ...ROWS]).toBuffer();
const VARIABLES = { fs: 1000, cut: { data: numeric(ROWS.flat(), [3, 12]), names: ['t', 'Fz', 'Fx'] } };
const lab = newLab();

const SAMPLES = {
  'delimited text': PLAIN,
  'UTF-16 with spaces': Buffer.from(`\ufefft Fz Fx\ns N N\n${rows(' ')}`, 'utf16le'),
  DynoWare: `DynoWare,Version 3\nSampling rate [Hz]:,1000\nTime,Fz,Fx\ns,N,N\n${rows(',').replaceAll('.', ',')}`,
  LVM: `LabVIEW Measurement\nX_Columns\tOne\nDelta_X\t0.001\t0.001\nX_Value\tFz\tFx\tComment\n${rows('\t')}`,
  TDMS: Buffer.concat([
    segment({
      objects: [waveform('Fz', FLOAT32, 4), waveform('Fx', INT16, 4)],
      data: [new Float32Array(4), new Int16Array(4)],
    }),
    segment({ interleaved: true, data: [new Uint8Array(48)] }),
  ]),
  'MAT-file': matFile(VARIABLES),
  'compressed MAT-file': matFile(VARIABLES, { compressed: true }),
  xlsx: WORKBOOK,
  xls: readFileSync(fixture('workbooks/gnumeric.xls')),
  'an export': readFileSync(
    await exported(lab, { subject: 'run', id: (await importText(lab, PLAIN)).runId, format: 'csv' }),
  ),
  'DAQmx TDMS': daqmxSegment(),
  ...(hasSharedData && { 'a real TDMS': readFileSync(sharedData('recordings/tdms/raw1.tdms')).subarray(0, 7000) }),
};

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('\n",;.-e9 ')));
const damage = fc.record({
  kept: fc.option(fc.nat()),
  edits: fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 1, 9), fc.array(byte, { maxLength: 2 })), {
    maxLength: 4,
  }),
});

function damaged(sample, { kept, edits }) {
  const bytes = [...Buffer.from(sample)];
  for (const [at, removed, inserted] of edits) bytes.splice(at % bytes.length, removed, ...inserted);
  return Uint8Array.from(kept === null ? bytes : bytes.slice(0, kept % bytes.length));
}

const folder = temporaryFolder();

/** Either reader gives a sound result or a Refusal. Anything else thrown fails the test. */
async function expectReadOrRefused(content) {
  const path = fileWith(content, 'damaged', folder);
  const unlessRefused = (error) => expect(error).toBeInstanceOf(Refusal);
  await readTable({ path }).then(({ rows }) => {
    expect(rows.flatMap(({ values }) => Object.values(values)).every(Number.isFinite)).toBe(true);
  }, unlessRefused);
  try {
    const file = await openRecording(path);
    for (const { rateHz, startS } of file.streams) expect(rateHz > 0 && Number.isFinite(rateHz + startS)).toBe(true);
    for await (const { stream, channels } of file.blocks()) {
      expect(channels.map(({ length }) => length)).toEqual(file.streams[stream].channels.map(() => channels[0].length));
    }
  } catch (error) {
    unlessRefused(error);
  }
}

describe('a cut-off or damaged file is read or refused with a sentence', () => {
  const numRuns = Number(process.env.GRINDBENCH_DAMAGED_RUNS ?? 100);

  it.each(Object.entries(SAMPLES))('%s', async (_, sample) => {
    await fc.assert(
      fc.asyncProperty(damage, (how) => expectReadOrRefused(damaged(sample, how))),
      { numRuns },
    );
  });

  const withSheet = (change) => {
    const parts = unzipSync(WORKBOOK);
    return zipSync({ ...parts, 'xl/worksheets/sheet1.xml': change(parts['xl/worksheets/sheet1.xml']) });
  };

  it('a workbook whose sheet is damaged inside a sound archive', async () => {
    const property = fc.asyncProperty(damage, (how) => expectReadOrRefused(withSheet((xml) => damaged(xml, how))));
    await fc.assert(property, { numRuns });
  });

  it('a workbook with a stray cell in its far corner', async () => {
    const far = withSheet((xml) => strToU8(Buffer.from(xml).toString().replace('r="C13"', 'r="XFD1048576"')));
    await expect(readTable({ path: fileWith(far) })).rejects.toThrow(/Row 13 .* past the limit of 1000 columns/);
  });

  it.each([
    [Buffer.alloc(5000), /neither text nor a format/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /damaged or cut-off workbook/],
    [zipSync({ 'a.xml': strToU8('<a/>') }), /not an xlsx workbook/],
    ['', /is empty/],
    ['7'.repeat(300_000), /Line 1 .* longer than the limit/],
  ])('and the sentence names the cause (%#)', async (content, message) => {
    await expect(openRecording(fileWith(content))).rejects.toThrow(message);
  });
});
