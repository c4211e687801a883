import { SlidersHorizontal } from 'lucide-react';
import { type Filters, filters as filtersSchema, NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { Button } from '../ui/Button.tsx';
import { Badge } from '../ui/feedback.tsx';
import { NumberField } from '../ui/fields.tsx';
import { createSignal } from '../ui/signal.ts';

/** They stay as the user goes from run to run. */
export const shownFilters = createSignal<Filters>(NO_FILTERS);

const FIELDS = [
  { key: 'lowPassHz', label: 'Low-pass', unit: 'Hz', limits: 'Enter 0.001 Hz or more.' },
  { key: 'notchHz', label: 'Notch', unit: 'Hz', limits: 'Enter 0.01 Hz or more.' },
  { key: 'averageS', label: 'Moving average', unit: 's', limits: 'Enter more than 0 and at most 3600 s.' },
] as const;

const isOpen = createSignal(false);

/** Shows and hides the fields. It says how many filters are on, since they change the chart while hidden too. */
export function FilterButton() {
  const count = Object.values(shownFilters.use()).filter((value) => value !== null).length;
  const open = isOpen.use();
  return (
    <Button icon={SlidersHorizontal} aria-pressed={open} onPress={() => isOpen.set(!open)}>
      Filters{count > 0 && <Badge tone="warning">{count} on</Badge>}
    </Button>
  );
}

export function FilterFields() {
  const filters = shownFilters.use();
  if (!isOpen.use()) return null;
  const fields = FIELDS.map(({ key, label, unit, limits }) => (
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
  return (
    <div className="toolbar">
      <span className="muted small grow">Filters change the chart and the cursor values, not the stored data.</span>
      {fields}
    </div>
  );
}
