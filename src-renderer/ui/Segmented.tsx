import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import type { Option } from './fields.tsx';

interface Props<Value> {
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
}

/** One of a few choices, all in view. Each is a radio to a screen reader. */
export function Segmented<Value extends string | number>({ label, value, options, onChange }: Props<Value>) {
  return (
    <ToggleButtonGroup
      className="segmented"
      aria-label={label}
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([key]) => onChange(key as Value)}
    >
      {options.map((option) => (
        <ToggleButton key={option.value} id={option.value}>
          {option.label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
