import { useLayoutEffect, useRef, useSyncExternalStore, type ReactElement } from 'react';
import { pointOf, type Sight } from './viewport.js';

/** A canvas to paint on, in CSS pixels. */
export interface Easel {
  readonly context: CanvasRenderingContext2D;
  readonly sight: Sight;
  /** Device pixels in a CSS pixel. */
  readonly density: number;
  /** The theme's colours of text and of the background. */
  readonly ink: string;
  readonly paper: string;
}

/** Paints a chart's data. */
export type Painter = (easel: Easel) => void;

/** A picture that takes longer, in milliseconds, is only stretched while the view moves. */
const QUICK = 25;
/** How long the view must rest before such a picture is painted again. */
const REST = 140;

function watchScreen(onChange: () => void): () => void {
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  scheme.addEventListener('change', onChange);
  addEventListener('resize', onChange);
  return () => {
    observer.disconnect();
    scheme.removeEventListener('change', onChange);
    removeEventListener('resize', onChange);
  };
}

function screenKey(): string {
  const isDark = matchMedia('(prefers-color-scheme: dark)').matches;
  return [document.documentElement.dataset.theme, isDark, devicePixelRatio].join();
}

/** The CSS transform that puts a picture of one sight in its place in another. */
function stretch(from: Sight, to: Sight): string {
  const { x, y } = from;
  const [top, bottom] = y.reversed ? [y.scale.min, y.scale.max] : [y.scale.max, y.scale.min];
  const [start, end] = [pointOf(to, [x.scale.min, top]), pointOf(to, [x.scale.max, bottom])];
  return `matrix(${(end[0] - start[0]) / from.width}, 0, 0, ${(end[1] - start[1]) / from.height}, ${start.join()})`;
}

function paintOn(canvas: HTMLCanvasElement, painter: Painter, sight: Sight): void {
  const density = devicePixelRatio;
  canvas.width = Math.round(sight.width * density);
  canvas.height = Math.round(sight.height * density);
  Object.assign(canvas.style, { width: `${sight.width}px`, height: `${sight.height}px`, transform: '' });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(canvas.width / sight.width, canvas.height / sight.height);
  const { color, backgroundColor } = getComputedStyle(canvas);
  painter({ context, sight, density, ink: color, paper: backgroundColor });
}

/** The canvas of a chart, with a pixel for each of the screen's. */
export function Picture({
  painter,
  sight,
}: {
  readonly painter: Painter;
  readonly sight: Sight;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const last = useRef<{ painter: Painter; sight: Sight; time: number }>(undefined);
  const screen = useSyncExternalStore(watchScreen, screenKey);
  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const paint = (): void => {
      const start = performance.now();
      paintOn(element, painter, sight);
      last.current = { painter, sight, time: performance.now() - start };
    };
    if (last.current?.painter !== painter || last.current.time < QUICK) return paint();
    element.style.transform = stretch(last.current.sight, sight);
    const timer = setTimeout(paint, REST);
    return () => clearTimeout(timer);
  }, [painter, sight, screen]);
  return <canvas ref={canvas} />;
}
