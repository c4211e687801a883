import { type Filters, filters as filtersSchema, NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { NumberField } from '../ui/fields.tsx';
import { createSignal } from '../ui/signal.ts';

/** They stay as the user goes from run to run. */
export const shownFilters = createSignal<Filters>(NO_FILTERS);

const FIELDS = [
  { key: 'lowPassHz', label: 'Low-pass', unit: 'Hz', limits: 'At least 0.001.' },
  { key: 'notchHz', label: 'Notch', unit: 'Hz', limits: 'At least 0.01.' },
  { key: 'averageS', label: 'Moving average', unit: 's', limits: 'Above 0, to 3600.' },
] as const;

export function FilterFields() {
  const filters = shownFilters.use();
  return FIELDS.map(({ key, label, unit, limits }) => (
    <div className="inline-field" key={key}>
      <NumberField
        label={label}
        unit={unit}
        placeholder="Off"
        value={filters[key]}
        check={(value) => (filtersSchema.shape[key].safeParse(value).success ? undefined : limits)}
        onChange={(value) => shownFilters.set({ ...filters, [key]: value })}
        onClear={() => shownFilters.set({ ...filters, [key]: null })}
      />
    </div>
  ));
}
