import type { ReactNode } from 'react';
import type { Level } from '../../src-shared/quantities/levels.ts';
import type { Factor } from '../../src-shared/sessions/own-columns.ts';
import { QuantityField, Select } from '../ui/fields.tsx';

/** No level can be blank, and the select keeps the empty text for its placeholder. */
const UNKNOWN = { value: ' ', label: '–' };

interface Props {
  factor: Factor;
  value: Level | undefined;
  /** Null makes it unknown. */
  onChange(value: Level | null): void;
  label?: string;
  hideLabel?: boolean;
  hint?: string;
  mark?: ReactNode;
  /** Stands in place of a value. */
  placeholder?: string;
  waitsForEnter?: boolean;
  isDisabled?: boolean;
}

/** A number field for a quantity or a numeric factor, and a list for a named one. */
export function FactorField({ factor, value, onChange, label = factor.label, waitsForEnter, ...field }: Props) {
  if (!factor.levels && typeof value !== 'string') {
    return (
      <QuantityField
        {...field}
        quantity={factor.key}
        label={label}
        unit={factor.unit}
        value={value}
        waitsForEnter={waitsForEnter}
        onChange={onChange}
        onClear={() => onChange(null)}
      />
    );
  }
  // A level that the factor no longer offers stays with the run that has it.
  const levels = new Set([...(factor.levels ?? []), ...(value === undefined ? [] : [String(value)])]);
  return (
    <Select
      {...field}
      label={label}
      value={value ?? (field.placeholder ? undefined : UNKNOWN.value)}
      options={[UNKNOWN, ...[...levels].map((level) => ({ value: level, label: level }))]}
      onChange={(level) => onChange(level === UNKNOWN.value ? null : level)}
    />
  );
}
