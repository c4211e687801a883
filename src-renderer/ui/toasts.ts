import { createSignal } from './signal.ts';

export type Tone = 'info' | 'good' | 'warning' | 'danger';

interface Toast {
  text: string;
  tone: Tone;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 8000;
const MAX_SHOWN = 3;

export const toasts = createSignal<readonly Toast[]>([]);

export const dismissToast = (toast: Toast): void => toasts.set(toasts.get().filter((other) => other !== toast));

export function showToast(text: string, options: Partial<Omit<Toast, 'text'>> = {}): void {
  const toast: Toast = { text, tone: 'info', ...options };
  toasts.set([...toasts.get().filter((other) => other.text !== text), toast].slice(-MAX_SHOWN));
  setTimeout(() => dismissToast(toast), toast.tone === 'danger' || toast.action ? 2 * SHOWN_MS : SHOWN_MS);
}
