import { type KeyboardEvent, useId, useRef, useState } from 'react';
import type { OwnColumn } from '../../../src-shared/contract/own-columns.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import { readField } from '../../../src-shared/quantities/typed-number.ts';
import { showToast } from '../../ui/toasts.ts';

interface Props {
  column: OwnColumn;
  rowLabel: string;
  initial: string;
  /** Null clears the cell. */
  onSave(value: Level | null): void;
  /** With the key that ended the typing, if one did. */
  onEnd(key?: string): void;
}

const ENDING_KEYS = ['Enter', 'Tab', 'ArrowDown', 'ArrowUp'];

export function CellEditor({ column: { name, unit, levels }, rowLabel, initial, onSave, onEnd }: Props) {
  const [text, setText] = useState(initial);
  const hasEnded = useRef(false);
  const listId = useId();
  const typed = text.trim();
  const { value = null, problem } =
    levels || typed === '' ? { value: typed || null, problem: undefined } : readField(typed, unit);

  function end(saves: boolean, key?: string) {
    // Ending moves the focus, which would end it again.
    if (hasEnded.current) return;
    hasEnded.current = true;
    if (saves && problem) showToast(`${name} of ${rowLabel} was not changed. ${problem}`, { tone: 'danger' });
    else if (saves) onSave(value);
    onEnd(key);
  }

  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.key === 'Escape') return end(false, event.key);
    // The arrows move through a named factor's levels.
    if (!ENDING_KEYS.includes(event.key) || (levels && event.key.startsWith('Arrow'))) return;
    event.preventDefault();
    if (problem) showToast(problem, { tone: 'danger' });
    else end(true, event.key === 'Tab' && event.shiftKey ? 'ArrowLeft' : event.key);
  }

  return (
    <>
      <input
        // biome-ignore lint/a11y/noAutofocus: it is there only because the user began to type.
        autoFocus
        className="grid-editor"
        aria-label={`${name} of ${rowLabel}`}
        aria-invalid={problem !== undefined}
        autoComplete="off"
        list={levels ? listId : undefined}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => end(true)}
      />
      <datalist id={listId}>
        {levels?.map((level) => (
          <option key={level} value={level} />
        ))}
      </datalist>
    </>
  );
}
