import './plans.css';
import { formatExact } from '../../src-shared/format.ts';
import { quantityOf } from '../../src-shared/quantities.ts';

/** A narrow column's heading: the symbol over its unit. */
export function FactorHeading({ quantity }: { quantity: string }) {
  const { label, symbol, unit } = quantityOf(quantity);
  return (
    <th className="number" title={label} aria-label={`${label} ${unit}`}>
      {symbol}
      <div className="factor-unit">{unit}</div>
    </th>
  );
}

/** A measured condition has more digits than it deserves room. */
export function FactorCell({ value }: { value: number | undefined }) {
  return (
    <td className="number">{formatExact(value !== undefined && value < 1e4 ? Number(value.toPrecision(4)) : value)}</td>
  );
}
