import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import type { ChartAxes } from '../presentation.js';
import { useSize } from '../use-size.js';
import { Picture, type Painter } from './Picture.js';
import { Rulers } from './Rulers.js';
import { useNavigation, ZOOM_STEP } from './use-navigation.js';
import { useSteadyAxes } from './use-steady-axes.js';
import { pointOf, sightOf, type Point, type Sight } from './viewport.js';
import './chart.css';

/** What lies under the pointer. */
export interface Reading {
  /** Pairs of a name and a value. */
  readonly entries: readonly (readonly [name: string, value: string])[];
  /** The coordinates of the node that they belong to. */
  readonly mark?: Point;
}

interface ChartProps {
  readonly axes: ChartAxes;
  readonly kind: 'plane' | 'plot';
  readonly painter: Painter;
  readonly read: (sight: Sight, pointer: Point) => Reading | undefined;
  /** Keys, to stand at the right. */
  readonly children?: ReactNode;
}

const hints = {
  plane: 'Drag to pan, scroll to zoom',
  plot: 'Drag to pan, scroll to zoom, with Shift for values',
};

/** A picture between axes, with pan, zoom and the values under the pointer. */
export function Chart({ axes: given, kind, painter, read, children }: ChartProps): ReactElement {
  const axes = useSteadyAxes(given);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const { viewport, pointer, zoom, reset, handlers } = useNavigation(frame, axes, size, kind === 'plot');
  const sight = useMemo(() => sightOf(axes, viewport, size), [axes, viewport, size]);
  const hasRoom = size.width > 0 && size.height > 0;
  const reading = pointer && hasRoom ? read(sight, pointer) : undefined;
  const mark = reading?.mark && pointOf(sight, reading.mark);
  return (
    <div className="views-chart">
      {axes.title && <div className="views-chart-title">{axes.title}</div>}
      <div className="views-chart-axes">
        {hasRoom && <Rulers sight={sight} grid={kind === 'plot'} />}
        <div
          ref={frame}
          className="views-chart-frame"
          role="application"
          aria-label={`${kind === 'plot' ? 'Plot' : '2D view'}. Arrow keys pan, plus and minus zoom, 0 fits.`}
          tabIndex={0}
          {...handlers}
        >
          {hasRoom && <Picture painter={painter} sight={sight} />}
          {mark && <span className="views-chart-mark" style={{ left: mark[0], top: mark[1] }} />}
        </div>
      </div>
      <div className="views-chart-keys">{children}</div>
      <div className="views-chart-foot">
        <output aria-label="Value under the pointer" aria-live="off">
          {reading?.entries.map(([name, value], i) => (
            <span key={i}>
              <span className="muted">{name}</span> <code>{value}</code>{' '}
            </span>
          )) ?? <span className="muted">{hints[kind]}</span>}
        </output>
        <button
          className="quiet"
          aria-label="Zoom out"
          title="Zoom out (−)"
          onClick={() => zoom(1 / ZOOM_STEP)}
        >
          <ZoomOut size={15} />
        </button>
        <button className="quiet" aria-label="Zoom in" title="Zoom in (+)" onClick={() => zoom(ZOOM_STEP)}>
          <ZoomIn size={15} />
        </button>
        <button className="quiet" aria-label="Fit" title="Fit (0)" onClick={reset}>
          <Maximize size={15} />
        </button>
      </div>
    </div>
  );
}
