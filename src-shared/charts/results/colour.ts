import { defaultRole, isQuantityKey } from '../../quantities/quantities.ts';
import { CROSS_FORCE } from '../../results/derived.ts';
import type { Column } from '../../results/table.ts';
import type { Palette } from '../palette.ts';

/** A force has its direction's colour, as everywhere else. */
export function colourOf({ key, detailOf = key }: Column, palette: Palette): string {
  if (detailOf === CROSS_FORCE) return palette.cross;
  return isQuantityKey(detailOf) ? palette[defaultRole(detailOf)] : palette.accent;
}
