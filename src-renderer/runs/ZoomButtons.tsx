import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import { IconButton } from '../ui/Button.tsx';
import { zoomed } from './time-view.ts';
import type { TimeView } from './use-time-view.ts';

export function ZoomButtons({ view, limits, onView }: TimeView) {
  return (
    <div className="zoom-buttons">
      <IconButton icon={ZoomIn} label="Zoom in" onPress={() => onView(zoomed(view, limits, 0.4))} />
      <IconButton icon={ZoomOut} label="Zoom out" onPress={() => onView(zoomed(view, limits, 2.5))} />
      <IconButton icon={Maximize2} label="Show the whole run" onPress={() => onView(limits)} />
    </div>
  );
}
