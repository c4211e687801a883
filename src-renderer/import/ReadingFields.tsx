import { type ReadingOptions, TIME_UNITS } from '../../src-shared/contract/imports.ts';
import { readRateField } from '../../src-shared/quantities/typed-number.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Badge } from '../ui/feedback.tsx';
import { NumberField, Select } from '../ui/fields.tsx';

interface Props {
  options: ReadingOptions;
  onChange(options: ReadingOptions): void;
  /** The option that the file cannot be read without. */
  asks?: keyof ReadingOptions | null;
  sheets: readonly string[];
  /** Shows the rate and the unit of time too. */
  timed?: boolean;
}

const AS_FOUND = { value: 'as found', label: 'As in the file' };
const ENCODINGS = ['UTF-8', 'UTF-16LE', 'Windows-1252', 'GBK', 'Windows-1250', 'Windows-1251', 'Shift_JIS', 'Big5'];
const MARKS = [
  { value: '.', label: 'Point: 1.5' },
  { value: ',', label: 'Comma: 1,5' },
];

const named = (values: readonly string[]) => values.map((value) => ({ value, label: value }));

/** The answers to what a file leaves open. */
export function ReadingFields({ options, onChange, asks, sheets, timed }: Props) {
  const mark = (option: keyof ReadingOptions) => asks === option && <Badge tone="warning">Needed</Badge>;
  const choice = (option: keyof ReadingOptions, label: string, choices: readonly (typeof AS_FOUND)[]) => (
    <Select
      label={label}
      mark={mark(option)}
      value={options[option] ?? AS_FOUND.value}
      options={[AS_FOUND, ...choices]}
      onChange={(value) => onChange({ ...options, [option]: value === AS_FOUND.value ? undefined : value })}
    />
  );
  return (
    <Disclosure
      label="File format settings"
      isNeeded={Boolean(asks) || sheets.length > 1 || Object.values(options).some(Boolean)}
    >
      <div className="reading-fields">
        {timed && (
          <NumberField
            label="Sample rate"
            unit="Hz"
            mark={mark('rateHz')}
            placeholder={AS_FOUND.label}
            value={options.rateHz}
            read={readRateField}
            waitsForEnter
            onChange={(rateHz) => onChange({ ...options, rateHz })}
            onClear={() => onChange({ ...options, rateHz: undefined })}
          />
        )}
        {timed && choice('timeUnit', 'Unit of time', named(TIME_UNITS))}
        {choice('decimal', 'Decimal mark', MARKS)}
        {sheets.length === 0 && choice('encoding', 'Encoding', named(ENCODINGS))}
        {(sheets.length > 1 || options.sheet) && choice('sheet', 'Sheet', named(sheets))}
      </div>
    </Disclosure>
  );
}
