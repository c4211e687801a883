import { Redo2, Undo2 } from 'lucide-react';
import { IconButton } from '../ui/Button.tsx';
import { useShortcuts } from '../ui/use-shortcuts.ts';
import type { WindowEditor } from './use-windows.ts';

/** Undo and redo of window edits. Their keys work for as long as these are shown. */
export function UndoButtons({ editor: { undo, redo } }: { editor: WindowEditor }) {
  useShortcuts({ ...(undo && { 'ctrl+z': undo }), ...(redo && { 'ctrl+shift+z': redo, 'ctrl+y': redo }) });
  return (
    <div className="icon-buttons">
      <IconButton icon={Undo2} label="Undo the window edit (Ctrl+Z)" isDisabled={!undo} onPress={() => undo?.()} />
      <IconButton icon={Redo2} label="Redo the window edit (Ctrl+Y)" isDisabled={!redo} onPress={() => redo?.()} />
    </div>
  );
}
