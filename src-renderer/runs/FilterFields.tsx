import { type Filters, filters as filtersSchema, NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { NumberField } from '../ui/fields.tsx';
import { createSignal } from '../ui/signal.ts';

/** They stay as the user goes from run to run. */
export const shownFilters = createSignal<Filters>(NO_FILTERS);

const FIELDS = [
  { key: 'lowPassHz', label: 'Low-pass', unit: 'Hz', limits: 'Enter 0.001 Hz or more.' },
  { key: 'notchHz', label: 'Notch', unit: 'Hz', limits: 'Enter 0.01 Hz or more.' },
  { key: 'averageS', label: 'Moving average', unit: 's', limits: 'Enter more than 0 and at most 3600 s.' },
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
