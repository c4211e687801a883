import { type PointerEvent, useRef } from 'react';

interface Drag {
  /** Pixels from where it began. */
  move(dx: number, dy: number): void;
  end?(): void;
}

/** Pointer handlers for an element. `begin` is called on the press, so the drag works from the values of that moment. */
export function useDrag(begin: (event: PointerEvent<HTMLElement>) => Drag) {
  const current = useRef<{ drag: Drag; x: number; y: number }>(null);
  return {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      if (event.button !== 0) return;
      event.stopPropagation();
      event.currentTarget.setPointerCapture(event.pointerId);
      current.current = { drag: begin(event), x: event.clientX, y: event.clientY };
    },
    onPointerMove({ clientX, clientY }: PointerEvent<HTMLElement>) {
      if (!current.current) return;
      const { drag, x, y } = current.current;
      if (clientX !== x || clientY !== y) drag.move(clientX - x, clientY - y);
    },
    onLostPointerCapture() {
      current.current?.drag.end?.();
      current.current = null;
    },
  };
}
