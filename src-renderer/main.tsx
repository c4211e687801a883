import './backend/no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './ui/base.css';
import './ui/controls.css';
import './ui/layout.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './backend/queries.ts';
import { App } from './shell/App.tsx';

// The secret has become a cookie by now, and should not stay in the address bar or the history.
history.replaceState(null, '', `/${location.hash}`);

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
