import { useSyncExternalStore } from 'react';

/** A value that lives outside React, and a hook to follow it. */
export function createSignal<Value>(initial: Value) {
  let value = initial;
  const listeners = new Set<() => void>();
  const get = () => value;
  const subscribe = (listener: () => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  return {
    get,
    subscribe,
    set(next: Value) {
      value = next;
      for (const listener of listeners) listener();
    },
    use: () => useSyncExternalStore(subscribe, get),
    /** Renders again only when the part changes. */
    usePart: <Part extends string | number | boolean | null>(pick: (whole: Value) => Part) =>
      useSyncExternalStore(subscribe, () => pick(value)),
  };
}
