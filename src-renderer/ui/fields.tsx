import { type ChangeEvent, type ReactNode, useId, useState } from 'react';
import { limitProblem, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { readField, type Typed } from '../../src-shared/quantities/typed-number.ts';
import { KeepUnits } from './KeepUnits.tsx';

interface FieldProps {
  label: string;
  /** For a field in a table or a toolbar: the label is then for screen readers alone. */
  hideLabel?: boolean;
  /** A badge beside the label. */
  mark?: ReactNode;
  hint?: string;
  isDisabled?: boolean;
}

interface ControlProps {
  id: string;
  disabled: boolean | undefined;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

function Field(props: FieldProps & { unit?: string; problem?: string; children(control: ControlProps): ReactNode }) {
  const { label, hideLabel, mark, hint, isDisabled, unit, problem, children } = props;
  const id = useId();
  const note = problem ?? hint;
  return (
    <div className="field">
      <div className={hideLabel ? 'visually-hidden' : 'field-label'}>
        <label htmlFor={id}>{label}</label>
        {mark}
      </div>
      <div className="field-box">
        {children({
          id,
          disabled: isDisabled,
          'aria-invalid': problem !== undefined,
          'aria-describedby': `${unit ? `${id}-unit` : ''} ${note ? `${id}-note` : ''}`.trim() || undefined,
        })}
        {unit && (
          <span className="field-unit" id={`${id}-unit`}>
            {unit}
          </span>
        )}
      </div>
      {note && (
        <div id={`${id}-note`} className={problem ? 'field-problem' : 'field-hint'} role={problem && 'alert'}>
          <KeepUnits>{note}</KeepUnits>
        </div>
      )}
    </div>
  );
}

interface TextProps extends FieldProps {
  value: string;
  onChange(value: string): void;
  onBlur?(): void;
  placeholder?: string;
  /** More than one makes it a text area. */
  rows?: number;
  /** Its spelling is not checked. */
  isCode?: boolean;
  /** Offered while typing. */
  suggestions?: readonly string[];
}

export function TextField({
  value,
  onChange,
  onBlur,
  placeholder,
  rows = 1,
  isCode,
  suggestions,
  ...field
}: TextProps) {
  const shared = { value, placeholder, onBlur, spellCheck: isCode ? false : undefined };
  return (
    <Field {...field}>
      {(control) =>
        rows > 1 ? (
          <textarea {...control} {...shared} rows={rows} onChange={(event) => onChange(event.target.value)} />
        ) : (
          <>
            <input
              {...control}
              {...shared}
              title={value}
              list={suggestions && `${control.id}-list`}
              autoComplete="off"
              onChange={(event) => onChange(event.target.value)}
            />
            {suggestions && (
              <datalist id={`${control.id}-list`}>
                {suggestions.map((suggestion) => (
                  <option key={suggestion} value={suggestion} />
                ))}
              </datalist>
            )}
          </>
        )
      }
    </Field>
  );
}

/** A text field that is saved on leaving it. */
export function SavedTextField({
  value,
  onSave,
  ...props
}: Omit<TextProps, 'onChange' | 'onBlur'> & { onSave(value: string): void }) {
  const [typed, setTyped] = useState(value);
  return <TextField {...props} value={typed} onChange={setTyped} onBlur={() => typed !== value && onSave(typed)} />;
}

interface NumberProps extends FieldProps {
  value: number | null | undefined;
  onChange(value: number): void;
  /** Allows an empty field. */
  onClear?(): void;
  /** Reports on Enter and on leaving the field, and not at every keystroke. */
  waitsForEnter?: boolean;
  /** The screen can undo what this field reports. While no text is pending, undo and redo are the screen's. */
  hasScreenUndo?: boolean;
  unit?: string;
  placeholder?: string;
  /** For a field that takes more than a number in its unit. */
  read?(text: string, unit?: string): Typed;
  /** A sentence for a number that is not allowed. */
  check?(value: number): string | undefined;
}

export const aboveZero = (value: number): string | undefined => (value > 0 ? undefined : 'It must be above zero.');

interface Typing {
  text: string;
  /** The value when the typing began. It stays in use while the text is refused. */
  before: number | undefined;
  /** Set once the user has left a refused text: the value at that moment. */
  left?: { value: number | undefined };
}

/**
 * Takes either decimal mark, grouped digits and another unit. On leaving, it shows the value in use. A refused text
 * stays with its error, until it is corrected or the value is changed from elsewhere.
 */
export function NumberField({
  value,
  onChange,
  onClear,
  waitsForEnter,
  hasScreenUndo,
  check,
  read = readField,
  placeholder,
  ...field
}: NumberProps) {
  const [typing, setTyping] = useState<Typing | null>(null);
  if (typing?.left && ![typing.left.value, typing.before].includes(value ?? undefined)) setTyping(null);
  const problemOf = (text: string) => {
    if (text.trim() === '' && onClear) return undefined;
    const typed = read(text, field.unit);
    return typed.value === undefined ? typed.problem : check?.(typed.value);
  };
  const report = (number: number | undefined) => (number === undefined ? onClear?.() : onChange(number));
  const problem = typing ? problemOf(typing.text) : undefined;

  function type(text: string) {
    const before = typing ? typing.before : (value ?? undefined);
    setTyping({ text, before });
    if (waitsForEnter) return;
    if (!problemOf(text)) report(read(text, field.unit).value);
    // Where 45 is refused, the 4 that was typed on the way to it must not stay in use.
    else if (typing && !problem) report(before);
  }

  function finish() {
    if (waitsForEnter && typing && !problem) report(read(typing.text, field.unit).value);
    setTyping(typing && problem ? { ...typing, left: { value: value ?? undefined } } : null);
  }

  const passesUndo = hasScreenUndo && !typing;
  function onInput({ target, nativeEvent }: ChangeEvent<HTMLInputElement>) {
    // The browser's own undo would bring back an old text, and leave the value as it is.
    const isUndo = nativeEvent instanceof InputEvent && nativeEvent.inputType.startsWith('history');
    if (!(passesUndo && isUndo)) type(target.value);
  }

  const shown = value === null || value === undefined ? '' : String(Number(value.toPrecision(12)));
  const inUse = typing?.left && shown ? ` Still in use: ${`${shown} ${field.unit ?? ''}`.trim()}.` : '';
  return (
    <Field {...field} problem={problem && problem + inUse}>
      {(control) => (
        <input
          {...control}
          className="field-number"
          autoComplete="off"
          placeholder={placeholder}
          value={typing?.text ?? shown}
          data-passes-undo={passesUndo}
          onChange={onInput}
          onKeyDown={(event) => event.key === 'Enter' && !problem && finish()}
          onBlur={finish}
        />
      )}
    </Field>
  );
}

/** A number field with the label, unit and limits of a quantity. */
export function QuantityField({
  quantity,
  ...props
}: Omit<NumberProps, 'label'> & { quantity: string; label?: string }) {
  const { label, unit } = quantityOf(quantity);
  return <NumberField label={label} unit={unit} check={(value) => limitProblem(quantity, value)} {...props} />;
}

export interface Option<Value> {
  value: Value;
  label: string;
}

interface SelectProps<Value> extends FieldProps {
  value: Value | null | undefined;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  placeholder?: string;
}

export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const { value, options, onChange, placeholder = 'Choose…', ...field } = props;
  const chosen = options.find((option) => option.value === value);
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          title={chosen?.label}
          value={chosen ? String(value) : ''}
          onChange={(event) => {
            const option = options.find((candidate) => String(candidate.value) === event.target.value);
            if (option) onChange(option.value);
          }}
        >
          {!chosen && (
            <option value="" disabled>
              {placeholder}
            </option>
          )}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Pick<FieldProps, 'label' | 'hideLabel' | 'isDisabled'> {
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hideLabel, isDisabled, checked, onChange }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        disabled={isDisabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span className={hideLabel ? 'visually-hidden' : undefined}>{label}</span>
    </label>
  );
}
