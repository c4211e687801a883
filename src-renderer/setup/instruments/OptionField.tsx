import type { OptionValue } from '../../../src-shared/contract/instrument-setup.ts';
import { type DriverOption, optionProblem } from '../../../src-shared/contract/instruments.ts';
import { Checkbox, NumberField, Select, TextField } from '../../ui/fields.tsx';

interface Props {
  option: DriverOption;
  value: OptionValue;
  onChange(value: OptionValue): void;
}

/** The field that follows from a driver's declaration of an option. */
export function OptionField({ option, value, onChange }: Props) {
  const { label, hint, choices, unit } = option;
  if (typeof value === 'boolean') {
    return (
      <div className="option-flag">
        <Checkbox label={label} checked={value} onChange={onChange} />
      </div>
    );
  }
  const field = { label, hint, onChange };
  if (choices) return <Select {...field} value={value} options={choices} />;
  if (typeof value === 'string') return <TextField {...field} value={value} />;
  return <NumberField {...field} value={value} unit={unit} check={(typed) => optionProblem(option, typed)} />;
}
