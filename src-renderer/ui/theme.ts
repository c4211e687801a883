import { createSignal } from './signal.ts';

export type Theme = 'light' | 'dark';

// A cookie, because the port changes at every launch and local storage would change with it.
const chosen = () => /(?:^|; )grindbench-theme=(light|dark)/.exec(document.cookie)?.[1] as Theme | undefined;
const system = matchMedia('(prefers-color-scheme: dark)');
const theme = createSignal<Theme>('light');

function apply(): void {
  const next = chosen() ?? (system.matches ? 'dark' : 'light');
  document.documentElement.style.colorScheme = next;
  theme.set(next);
}
apply();
system.addEventListener('change', apply);

export const useTheme = theme.use;

export function chooseTheme(next: Theme): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing from browsers that labs still run
  document.cookie = `grindbench-theme=${next}; Max-Age=31536000; SameSite=Strict; Path=/`;
  apply();
}
