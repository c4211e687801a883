import type { Range } from '../../../src-shared/prediction/ranges.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { aboveZero, NumberField, QuantityField } from '../../ui/fields.tsx';
import type { ViewProps } from './view.ts';

/** Sweeps, map and fastest feed share one range for each factor. Its ends may be typed in either order. */
export function RangeFields({ range, choices, choose }: Omit<ViewProps, 'exploration'> & { range: Range }) {
  const { key } = range;
  const field = (end: 'min' | 'max', label: string) => (
    <QuantityField
      quantity={key}
      label={label}
      value={range[end]}
      onChange={(value) =>
        choose({ ranges: [...choices.ranges.filter((other) => other.key !== key), { ...range, [end]: value }] })
      }
    />
  );
  const { label } = quantityOf(key);
  return (
    <div className="halves">
      {field('min', `${label} from`)}
      {field('max', `${label} to`)}
    </div>
  );
}

export function LimitField({ output, exploration, choices, choose }: ViewProps & { output: string }) {
  const set = (limit: number | null) => choose({ limits: { ...choices.limits, [output]: limit } });
  return (
    <NumberField
      label={`${quantityOf(output).label} limit`}
      unit="N"
      placeholder="No limit"
      hint={Object.hasOwn(choices.limits, output) ? undefined : 'Example value'}
      value={exploration.limits[output]}
      check={aboveZero}
      onChange={set}
      onClear={() => set(null)}
    />
  );
}
