import { useEffect, useEffectEvent, useRef } from 'react';

const OWNS_KEYS = 'input, textarea, select, [role="dialog"], [role="menu"]';
const UNDO_KEYS = ['ctrl+z', 'ctrl+shift+z', 'ctrl+y'];
const OWNS_SPACE = 'button, [role="option"], [role="row"], [role="tab"]';

/** "z", "ctrl+z" or "ctrl+shift+z". Command counts as Ctrl, and Caps Lock changes nothing. */
function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // A layout with no Latin letters has them at their usual places.
  const isOtherAlphabet = /^(?!\p{Script=Latin})\p{L}$/u.test(key);
  const letter = (isOtherAlphabet ? code.replace('Key', '') : key).toLowerCase();
  return ctrlKey || metaKey ? `ctrl+${shiftKey ? 'shift+' : ''}${letter}` : letter;
}

/** A shortcut never takes a key from a field or another control that has a use for it. */
export function useShortcuts(actions: Record<string, () => void>): void {
  const tabbing = useRef(false);
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key === 'Tab') tabbing.current = true;
    const key = shortcutOf(event);
    const action = Object.hasOwn(actions, key) ? actions[key] : undefined;
    if (!action || event.repeat || event.altKey) return;
    const target = event.target as Element;
    const isPassedOn = UNDO_KEYS.includes(key) && target.matches('[data-passes-undo="true"]');
    if (target.closest(OWNS_KEYS) && !isPassedOn) return;
    // A button that was merely clicked keeps the focus, and must not be pressed again by the key that means Record.
    if (event.key === ' ' && target.closest(OWNS_SPACE) && tabbing.current) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onPointer = () => {
      tabbing.current = false;
    };
    addEventListener('keydown', onKey, options);
    addEventListener('pointerdown', onPointer, options);
    return () => listening.abort();
  }, []);
}
