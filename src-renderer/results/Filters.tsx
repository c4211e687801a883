import { Funnel, X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { formatExact } from '../../src-shared/quantities/format.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { levelText } from '../../src-shared/results/settings.ts';
import { type Column, columnHeading, isResponse, type ResultTable } from '../../src-shared/results/table.ts';
import { type ColumnFilter, type Filter, levelsIn } from '../../src-shared/results/view.ts';
import { Button } from '../ui/Button.tsx';
import { Checkbox, NumberField, Select, TextField } from '../ui/fields.tsx';
import { PopoverButton } from '../ui/PopoverButton.tsx';
import { choose } from './choices.ts';

/** A numeric factor with more levels is filtered by limits. */
const MAX_LISTED_LEVELS = 30;

interface ColumnProps {
  table: ResultTable;
  column: Column;
  filter: ColumnFilter | undefined;
  onChange(filter: ColumnFilter | undefined): void;
}

function ColumnFields({ table, column, filter, onChange }: ColumnProps) {
  const all = useMemo(() => levelsIn(table.rows, column.key), [table, column]);
  if (!isResponse(column) && (all.length <= MAX_LISTED_LEVELS || typeof all[0] === 'string')) {
    const kept = filter?.levels ?? all;
    const toggle = (level: Level | null, checked: boolean) => {
      const levels = all.filter((other) => (other === level ? checked : kept.includes(other)));
      onChange(levels.length < all.length ? { levels } : undefined);
    };
    return all.map((level) => (
      <Checkbox
        key={String(level)}
        label={levelText(column, level ?? undefined)}
        checked={kept.includes(level)}
        onChange={(checked) => toggle(level, checked)}
      />
    ));
  }
  const limits: { min?: number; max?: number } = filter && !filter.levels ? filter : {};
  const limit = (end: 'min' | 'max', label: string) => {
    const set = (value?: number) => {
      const { min, max }: typeof limits = { ...limits, [end]: value };
      onChange(min === undefined && max === undefined ? undefined : { min, max });
    };
    return <NumberField label={label} unit={column.unit} value={limits[end]} onChange={set} onClear={set} />;
  };
  return (
    <div className="halves">
      {limit('min', 'At least')}
      {limit('max', 'At most')}
    </div>
  );
}

function filterText({ label, unit }: Column, filter: ColumnFilter): string {
  const parts = filter.levels
    ? filter.levels.map((level) => (typeof level === 'number' ? formatExact(level) : (level ?? 'not given')))
    : [
        filter.min !== undefined && `≥ ${formatExact(filter.min)}`,
        filter.max !== undefined && `≤ ${formatExact(filter.max)}`,
      ];
  return `${label}: ${parts.filter(Boolean).join(', ') || 'none'} ${unit}`.trim();
}

/** They hold for the table and for every analysis of it. */
export function Filters({ table, filter }: { table: ResultTable; filter: Filter }) {
  const [key, setKey] = useState<string>();
  const column = table.columns.find((each) => each.key === key) ?? table.columns[0];
  function setFilter(changed: Column, value: ColumnFilter | undefined) {
    const columns = new Map(filter.columns);
    if (value) columns.set(changed.key, value);
    else columns.delete(changed.key);
    choose({ filter: { ...filter, columns } });
  }
  return (
    <>
      <TextField
        label="Search rows"
        hideLabel
        placeholder="Search rows"
        value={filter.text}
        onChange={(text) => choose({ filter: { ...filter, text } })}
      />
      {column && (
        <PopoverButton title="Filter" label="Filter" icon={Funnel}>
          <Select
            label="Column"
            value={column.key}
            options={table.columns.map((each) => ({ value: each.key, label: columnHeading(each) }))}
            onChange={setKey}
          />
          <ColumnFields
            key={column.key}
            table={table}
            column={column}
            filter={filter.columns.get(column.key)}
            onChange={(value) => setFilter(column, value)}
          />
        </PopoverButton>
      )}
      {table.columns.map((each) => {
        const set = filter.columns.get(each.key);
        const text = set && filterText(each, set);
        return (
          text && (
            <Button
              key={each.key}
              className="popover-button results-chip"
              aria-label={`Remove the filter ${text}`}
              onPress={() => setFilter(each, undefined)}
            >
              <span className="truncate" title={text}>
                {text}
              </span>
              <X size={13} aria-hidden />
            </Button>
          )
        );
      })}
    </>
  );
}
