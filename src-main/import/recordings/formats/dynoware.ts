import { readUngrouped } from '../../../../src-shared/quantities/read-quantity.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { localTimestamp } from '../../cells/stamps.ts';
import { openText } from '../../cells/text.ts';
import { LIMITS } from '../../limits.ts';
import { type NamedPath, openSource } from '../../source-file.ts';
import type { Reading, RecordingFormat } from '../format.ts';
import { delimitedTables } from './delimited.ts';

/** A split export is `NAME_hdr.csv`, with the samples of each cycle in `NAME_1.csv`, `NAME_2.csv` and so on. */
const HEADER_SUFFIX = /_hdr(\.\w+)$/i;
const CYCLE_SUFFIX = /_\d+(\.\w+)$/;

const headerNameOf = (name: string) => (CYCLE_SUFFIX.test(name) ? name.replace(CYCLE_SUFFIX, '_hdr$1') : undefined);

/** The value in a `Key:,value` line. It may hold unquoted commas. */
function field(header: string, key: string): string | undefined {
  const value = new RegExp(`^"?${key}[^:\\n]*:"?[,;\\t ](.*)$`, 'im').exec(header)?.[1];
  return value?.replaceAll('"', '').replace(/(?<![\s,;])[\s,;]+$/, '');
}

async function openCompanion(companion: NamedPath, { options, notices }: Reading) {
  return openText(await openSource(companion, LIMITS.recordingBytes), options.encoding, notices);
}

/** The text that holds the samples, and the header, whichever half of a split export was given. */
async function bothHalves(reading: Reading) {
  const { file, options, notices, beside } = reading;
  const own = await openText(file, options.encoding, notices);
  if (/^"?[-+]?\d/m.test(own.head)) {
    const headerName = field(own.head, 'Sampling rate') ? undefined : headerNameOf(file.name);
    const header = headerName === undefined ? undefined : beside(headerName);
    return { samples: own, header: header ? (await openCompanion(header, reading)).head : own.head };
  }
  const samplesName = HEADER_SUFFIX.test(file.name) ? file.name.replace(HEADER_SUFFIX, '_1$1') : undefined;
  const samples = samplesName === undefined ? undefined : beside(samplesName);
  if (samples) return { samples: await openCompanion(samples, reading), header: own.head };
  throw new Refusal(
    `${file.name} is only the header of a DynoWare export and holds no samples. ` +
      `Import it together with its data file${samplesName ? `, ${samplesName}` : ''}.`,
  );
}

/** Kistler DynoWare's text export: `Key:,value` lines, names, units and samples. */
export const dynoware: RecordingFormat = {
  name: 'DynoWare',
  recognises: (start) => /^\W*(DynoWare|Cycle No)/i.test(start),
  accompanies: (name, others) => others.some((other) => headerNameOf(other)?.toLowerCase() === name.toLowerCase()),
  async read(reading) {
    const { samples, header } = await bothHalves(reading);
    const number = (key: string) => readUngrouped(field(header, key) ?? '') || undefined;
    return {
      tables: delimitedTables(samples, reading).map((table) => ({
        ...table,
        declaredRateHz: table.declaredRateHz ?? number('Sampling rate'),
        declaredRows: number('Samples per channel'),
      })),
      facts: { startedAt: localTimestamp(field(header, 'Date'), field(header, 'Time')) },
    };
  },
};
