import { Focus } from 'lucide-react';
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { BoxAxes } from './BoxAxes.js';
import { Compass } from './Compass.js';
import type { ScenePresentation } from './prepare.js';
import type { Projection } from './projection.js';
import './scene.css';
import { SceneKey } from './SceneKey.js';
import { Stage } from './stage.js';

interface Props {
  readonly scene: ScenePresentation;
  /** The camera is fitted when this changes, and otherwise stays still as the data does. */
  readonly resetKey: string;
}

/** The 3D view. It fills its parent. */
export default function SceneView({ scene, resetKey }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useRef<Stage>(undefined);
  const fittedFor = useRef<string>(undefined);
  const [projection, setProjection] = useState<Projection>();
  const [hasFailed, setFailed] = useState(false);
  const helpId = useId();
  const isEmpty = scene.plan.shapes.length + scene.plan.labels.length === 0;

  useEffect(() => {
    try {
      stage.current = new Stage(canvas.current as HTMLCanvasElement, setProjection);
    } catch {
      setFailed(true);
    }
    return () => {
      stage.current?.dispose();
      stage.current = fittedFor.current = undefined;
    };
  }, []);

  useEffect(() => {
    stage.current?.show(scene);
    const wanted = JSON.stringify([resetKey, scene.azimuth, scene.elevation]);
    if (isEmpty || fittedFor.current === wanted) return;
    fittedFor.current = wanted;
    stage.current?.fit();
  }, [scene, resetKey, isEmpty]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === '0' || event.key === 'Home') stage.current?.fit();
    else if (!stage.current?.orbit.press(event.key, event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  if (hasFailed) {
    return (
      <div className="scene">
        <p className="scene-notice" role="alert">
          The 3D view needs WebGL 2, which this browser does not offer. Turn on its graphics acceleration, or
          save the output as a PNG picture.
        </p>
      </div>
    );
  }
  return (
    <div className="scene">
      {scene.title && <h2 className="scene-title">{scene.title}</h2>}
      <div className="scene-body">
        <div className="scene-stage">
          {projection && scene.showsAxes && !isEmpty && <BoxAxes projection={projection} />}
          <canvas
            ref={canvas}
            role="img"
            aria-label={scene.title ? `3D view: ${scene.title}` : '3D view'}
            aria-describedby={helpId}
            tabIndex={0}
            onKeyDown={onKeyDown}
          />
          {projection && !isEmpty && <Compass projection={projection} />}
          {isEmpty && <p className="scene-notice">There is nothing to draw: the output is empty.</p>}
          <p className="scene-help" id={helpId}>
            <span className="scene-help-pointer">Drag to turn, Shift-drag to move, scroll to zoom. </span>
            <span className="scene-help-keys">Arrows turn, Shift-arrows move, + and − zoom, 0 resets.</span>
          </p>
          <button
            type="button"
            className="scene-reset"
            aria-label="Reset view"
            title="Reset view (0)"
            onClick={() => stage.current?.fit()}
          >
            <Focus size={16} aria-hidden="true" />
          </button>
        </div>
        <SceneKey colorKey={scene.plan.key} />
      </div>
    </div>
  );
}
