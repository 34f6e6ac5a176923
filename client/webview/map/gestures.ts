import { useRef } from 'preact/hooks';
import type { Point } from '../graph/layout.js';
import type { Camera, MapView } from './camera.js';
import { distance } from './geometry.js';

/** A pointer that moves further than this drags the map, and does not click. */
const CLICK_SLACK = 4;

/** Dragging moves the map. A double click zooms, and so does the wheel with Ctrl, which is also how a pinch arrives. */
export function useGestures(camera: Camera, setView: (view: MapView) => void, onPick: (part: number) => void) {
  const drag = useRef<{ start: Point; camera: Camera; hasMoved: boolean } | null>(null);
  const pointOf = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const partOf = ({ target }: Event) => (target as Element).closest('[data-part]')?.getAttribute('data-part');
  return {
    onPointerDown(event: PointerEvent) {
      drag.current = { start: pointOf(event), camera, hasMoved: false };
    },
    onPointerMove(event: PointerEvent) {
      const [own, point] = [drag.current, pointOf(event)];
      if (!own || event.buttons !== 1 || (!own.hasMoved && distance(own.start, point) < CLICK_SLACK)) return;
      if (!own.hasMoved) (event.currentTarget as Element).setPointerCapture(event.pointerId);
      own.hasMoved = true;
      setView(own.camera.dragged({ x: point.x - own.start.x, y: point.y - own.start.y }));
    },
    onClick(event: MouseEvent) {
      const part = partOf(event);
      if (part && !drag.current?.hasMoved) onPick(Number(part));
      drag.current = null;
    },
    onDblClick(event: MouseEvent) {
      if (!partOf(event)) setView(camera.zoomed(event.shiftKey ? 0.5 : 2, pointOf(event)));
    },
    onWheel(event: WheelEvent) {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const notches = Math.max(-1, Math.min(1, event.deltaY / 40));
      setView(camera.zoomed(1.3 ** -notches, pointOf(event)));
    },
  };
}
