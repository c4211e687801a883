import { useEffect } from 'react';
import { ImportDialog } from '../exchange/ImportDialog.tsx';
import { createSignal } from '../ui/signal.ts';

const dropped = createSignal<File[] | null>(null);

export const askToImport = (): void => dropped.set([]);

/** Files dropped on the window go to the import, unless a dialog is open and has its own use for them. */
export function DroppedFiles() {
  const files = dropped.use();
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Left alone, the browser would leave the page to show the file.
      event.preventDefault();
      if (event.type === 'drop' && !document.querySelector('[role="dialog"]'))
        dropped.set([...event.dataTransfer.files]);
    };
    addEventListener('dragover', onDrag, listening);
    addEventListener('drop', onDrag, listening);
    return () => listening.abort();
  }, []);
  return files && <ImportDialog files={files} onClose={() => dropped.set(null)} />;
}
