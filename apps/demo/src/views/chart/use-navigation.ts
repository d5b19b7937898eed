import { useEffect, useRef, useState, type DOMAttributes, type MouseEvent, type RefObject } from 'react';
import type { ChartAxes } from '../presentation.js';
import type { Size } from '../use-size.js';
import { fit, panned, zoomed, type Point, type Viewport } from './viewport.js';

/** What one press of a button or key magnifies by. */
export const ZOOM_STEP = 1.5;

/** How far the arrow keys move the picture, in pixels. */
const moves: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

/** A chart's viewport, and the means to move it. */
export interface Navigation {
  readonly viewport: Viewport;
  readonly pointer: Point | undefined;
  readonly zoom: (factor: number) => void;
  readonly reset: () => void;
  /** For the frame's element. */
  readonly handlers: DOMAttributes<HTMLElement>;
}

function pointIn(element: Element, { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * Pan and zoom by pointer and keyboard. The view fits the data until it is moved, and then stays still.
 * With `oneAxis`, zoom stretches x alone, or y while Shift is held.
 */
export function useNavigation(
  frame: RefObject<HTMLElement | null>,
  axes: ChartAxes,
  size: Size,
  oneAxis: boolean,
): Navigation {
  const [moved, setMoved] = useState<Viewport>();
  const [pointer, setPointer] = useState<Point>();
  const grip = useRef<Point>(undefined);
  const whole = fit(axes, size);
  const reset = (): void => setMoved(undefined);
  const pan = (by: Point): void => setMoved((now = whole) => panned(now, by));
  const zoom = (factor: number, about: Point = [0, 0], upright = false): void => {
    const factors: Point = !oneAxis ? [factor, factor] : upright ? [1, factor] : [factor, 1];
    setMoved((now = whole) => zoomed(now, whole, factors, about));
  };

  // React's own wheel listeners are passive, so they cannot keep the page from scrolling.
  useEffect(() => {
    const element = frame.current as HTMLElement;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const [x, y] = pointIn(element, event);
      const pixels =
        (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      zoom(2 ** (-pixels / 300), [x - size.width / 2, y - size.height / 2], event.shiftKey);
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  });

  const handlers: Navigation['handlers'] = {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = pointIn(event.currentTarget, event);
      setPointer(grip.current);
    },
    onPointerMove(event) {
      const [point, from] = [pointIn(event.currentTarget, event), grip.current];
      setPointer(from ? undefined : point);
      if (!from) return;
      grip.current = point;
      pan([point[0] - from[0], point[1] - from[1]]);
    },
    onLostPointerCapture: () => (grip.current = undefined),
    onPointerLeave: () => setPointer(undefined),
    onDoubleClick: reset,
    onKeyDown(event) {
      const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
      const move = moves[key];
      if (ctrlKey || metaKey || altKey) return;
      if (move && shiftKey && oneAxis && move[1]) zoom(ZOOM_STEP ** Math.sign(move[1]), [0, 0], true);
      else if (move) pan(move);
      else if (key === '+' || key === '=') zoom(ZOOM_STEP);
      else if (key === '-') zoom(1 / ZOOM_STEP);
      else if (key === '0' || key === 'Home') reset();
      else return;
      event.preventDefault();
      // Without a pointer, the value in the middle is read out.
      setPointer((now) => now ?? [size.width / 2, size.height / 2]);
    },
  };
  return { viewport: moved ?? whole, pointer, zoom, reset, handlers };
}
