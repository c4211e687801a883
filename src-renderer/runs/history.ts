import type { Correction } from '../../src-shared/contract/runs.ts';
import { formatQuantity } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';

/** "Feed rate: 53 mm/min → 35 mm/min". */
export function correctionText({ subject, name, oldValue, newValue }: Correction): string {
  const what = {
    condition: quantityOf(name).label,
    role: `Role of ${name}`,
    unit: `Unit of ${name}`,
    session: 'Session',
    tool: 'Tool',
    material: 'Material',
    model: 'Model',
  };
  const shown = (value: Correction['oldValue']) =>
    typeof value === 'number' ? formatQuantity(name, value) : value || 'none';
  return `${what[subject]}: ${shown(oldValue)} → ${shown(newValue)}`;
}
