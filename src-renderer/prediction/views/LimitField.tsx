import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { aboveZero, NumberField } from '../../ui/fields.tsx';
import type { ViewProps } from './view.ts';

export function LimitField({ output, exploration, choices, choose }: ViewProps & { output: string }) {
  const set = (limit: number | null) => choose({ limits: { ...choices.limits, [output]: limit } });
  return (
    <NumberField
      label={`${quantityOf(output).label} limit`}
      unit="N"
      placeholder="No limit"
      hint={Object.hasOwn(choices.limits, output) ? undefined : 'Only an example'}
      value={exploration.limits[output]}
      check={aboveZero}
      onChange={set}
      onClear={() => set(null)}
    />
  );
}
