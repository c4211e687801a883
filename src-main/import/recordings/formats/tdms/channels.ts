import { sum } from '../../../../../src-shared/numerics/statistics.ts';
import { counted, formatExact } from '../../../../../src-shared/quantities/format.ts';
import { isKnownUnit, unitFactor } from '../../../../../src-shared/quantities/units.ts';
import { headingOf } from '../../../cells/headers.ts';
import { quoted } from '../../../cells/numbers.ts';
import { scalingOf } from './scaling.ts';
import type { Properties, Stretch, TdmsObject } from './segments.ts';
import type { ScaledExtent } from './values.ts';

/** A channel's samples for as long as they keep one rate and one unit. */
export interface TdmsChannel {
  readonly group: string;
  readonly name: string;
  readonly unit: string;
  readonly extents: ScaledExtent[];
  /** A waveform's time step and first time in seconds, and its start in seconds since 1970. */
  readonly step: number | undefined;
  readonly startS: number;
  readonly startedAt: number | undefined;
}

const CHANNEL_PATH = /^(\/'((?:[^']|'')*)')\/'((?:[^']|'')*)'$/;
/** Steps that differ by less are one rate, measured twice. */
const STEP_TOLERANCE = 1e-4;

export const lengthOf = ({ extents }: TdmsChannel): number => sum(extents.map(({ count, repeats }) => count * repeats));

function describe(name: string, properties: Properties): Pick<TdmsChannel, 'unit' | 'step' | 'startS' | 'startedAt'> {
  const number = (key: string) => (Number.isFinite(properties.get(key)) ? Number(properties.get(key)) : undefined);
  const seconds = unitFactor(String(properties.get('wf_xunit_string') ?? ''), 's') ?? 1;
  const step = number('wf_increment');
  const unitInName = name.endsWith(')') || name.endsWith(']') ? (headingOf(name).unit ?? '') : '';
  const stated = properties.get('unit_string') || properties.get('NI_UnitDescription');
  return {
    unit: String(stated || (isKnownUnit(unitInName) ? unitInName : ''))
      .trim()
      .replace(/^kilograms?[ _-]?force$/i, 'kgf'),
    step: step && step * seconds,
    startS: (number('wf_start_offset') ?? 0) * seconds,
    startedAt: number('wf_start_time'),
  };
}

function changeBetween(before: TdmsChannel, after: TdmsChannel): string | undefined {
  if (before.unit !== after.unit) return `from ${quoted(before.unit)} to ${quoted(after.unit)}`;
  if (!before.step || !after.step || Math.abs(after.step / before.step - 1) < STEP_TOLERANCE) return undefined;
  return `from ${formatExact(1 / before.step)} to ${formatExact(1 / after.step)} Hz`;
}

/** A stream has one rate and one unit, so a channel is split where either changes. */
function splitAtChanges(stretches: readonly TdmsChannel[], notices: string[]): TdmsChannel[] {
  const parts: TdmsChannel[] = [];
  for (const stretch of stretches) {
    const last = parts.at(-1);
    const change = last && changeBetween(last, stretch);
    if (!last) parts.push(stretch);
    else if (!change) for (const extent of stretch.extents) last.extents.push(extent);
    else {
      parts.push({ ...stretch, startS: last.startS + lengthOf(last) * (last.step ?? 0) });
      if (parts.length > 2) continue;
      notices.push(
        `${quoted(last.name)} changes ${change} after ${counted(lengthOf(last), 'sample')}. ` +
          'Each part is a stream of its own, and the one with the most samples comes first.',
      );
    }
  }
  return parts;
}

export function channelsOf(objects: ReadonlyMap<string, TdmsObject>, notices: string[]): TdmsChannel[][] {
  return [...objects].flatMap(([path, object]) => {
    const [, groupPath = '', group = '', name] = CHANNEL_PATH.exec(path) ?? [];
    if (name === undefined || !object.index) return [];
    const names = { group: group.replaceAll("''", "'"), name: name.replaceAll("''", "'") };
    const passOver = (why: string) => {
      notices.push(`Skipped channel ${quoted(names.name)}: ${why}.`);
      return [];
    };
    if (!object.index.type) return passOver('it holds no plain numbers');

    const written: Stretch[] = [...object.earlier, object].filter(({ extents }) => extents.length > 0);
    const stretches: TdmsChannel[] = [];
    for (const stretch of written) {
      // A property may be written, or corrected, after the samples that it describes.
      const own = stretch === written.at(-1) ? [] : stretch.properties;
      const properties = new Map([...object.properties, ...own]);
      const scale = scalingOf([properties, objects.get(groupPath)?.properties, objects.get('/')?.properties]);
      if (!scale) return passOver('its scale is neither linear nor a polynomial');
      const extents = stretch.extents.map((extent) => ({ ...extent, scale }));
      stretches.push({ ...names, ...describe(names.name, properties), extents });
    }
    return [splitAtChanges(stretches, notices)];
  });
}
