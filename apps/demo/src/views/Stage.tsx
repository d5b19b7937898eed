import { lazy, Suspense, type ReactElement } from 'react';
import type { Presentation, TextPresentation } from './presentation.js';
import { TableView } from './table/TableView.js';

const SceneView = lazy(() => import('./scene/SceneView.js'));
const PlaneView = lazy(() => import('./plane/PlaneView.js'));
const PlotView = lazy(() => import('./plot/PlotView.js'));

interface StageProps {
  readonly presentation: Presentation;
  /** The camera and the zoom stay still for as long as this does. */
  readonly resetKey: string;
}

const frames = new WeakMap<Presentation, number>();
let frameCount = 0;

function frameOf(presentation: Presentation): number {
  if (!frames.has(presentation)) frames.set(presentation, ++frameCount);
  return frames.get(presentation) as number;
}

function TextView({ text, json }: TextPresentation): ReactElement {
  return (
    <div className="views-text" role="region" aria-label="Text" tabIndex={0}>
      <pre>{text}</pre>
      {json && (
        <details>
          <summary>JSON</summary>
          <pre>{json}</pre>
        </details>
      )}
    </div>
  );
}

function viewOf({ presentation: shown, resetKey }: StageProps): ReactElement {
  switch (shown.view) {
    case 'scene':
      return <SceneView scene={shown} resetKey={resetKey} />;
    case 'plane':
      return <PlaneView key={`${resetKey} ${shown.plane.join()}`} plane={shown} />;
    case 'plot':
      return <PlotView key={`${resetKey} ${shown.y.label} ${shown.y.log}`} plot={shown} />;
    case 'table':
      return <TableView key={resetKey} table={shown} />;
    case 'text':
      return <TextView {...shown} />;
  }
}

/** The view that a presentation asks for, loaded when it is first needed. `data-frame` rises with each new picture. */
export function Stage(props: StageProps): ReactElement {
  return (
    <Suspense fallback={<p className="views-message muted">Loading the view…</p>}>
      <div
        className="views-stage"
        data-view={props.presentation.view}
        data-frame={frameOf(props.presentation)}
      >
        {viewOf(props)}
      </div>
    </Suspense>
  );
}
