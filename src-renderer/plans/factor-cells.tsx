import './plans.css';
import { formatExact } from '../../src-shared/quantities/format.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { factorOf } from '../../src-shared/sessions/own-columns.ts';
import { useColumns } from '../own-columns/use-columns.ts';

/** A narrow column's heading: the symbol over its unit. */
export function FactorHeading({ quantity }: { quantity: string }) {
  const { label, symbol, unit } = factorOf(quantity, useColumns());
  return (
    <th className="number" title={label} aria-label={`${label} ${unit}`}>
      <div className="factor-name">{symbol}</div>
      <div className="factor-unit">{unit || '\u00a0'}</div>
    </th>
  );
}

/** A measured condition has more digits than it deserves room. */
export function FactorCell({ value }: { value: Level | undefined }) {
  if (typeof value === 'string') {
    return (
      <td className="number">
        <div className="factor-name">{value}</div>
      </td>
    );
  }
  return (
    <td className="number">{formatExact(value !== undefined && value < 1e4 ? Number(value.toPrecision(4)) : value)}</td>
  );
}
