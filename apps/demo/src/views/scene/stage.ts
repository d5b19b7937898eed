import { buildScene, disposeObject } from '@fieldloom/three';
import { AmbientLight, DirectionalLight, Group, Scene, Vector3, WebGLRenderer, type Object3D } from 'three';
import { openContext, pixelRatio } from './context.js';
import { hideCrowdedLabels } from './crowded-labels.js';
import { Orbit } from './orbit.js';
import type { ScenePresentation } from './prepare.js';
import { boxCorners, type Projection } from './projection.js';

/** Past this many, wide lines are slow and merge into a blot. */
const MAX_WIDE_SEGMENTS = 50_000;

function sizesFor({ plan }: ScenePresentation): { pointSize: number; lineWidth: number } {
  const count = (kind: string): number =>
    plan.shapes.reduce((sum, shape) => sum + (shape.kind === kind ? shape.indices.length : 0), 0);
  return {
    pointSize: Math.min(Math.max(400 / Math.sqrt(count('points')), 2.5), 8),
    lineWidth: count('lines') / 2 > MAX_WIDE_SEGMENTS ? 1 : 1.6,
  };
}

/** A lamp at the viewer and one above their left shoulder. A face that looks at the viewer has about its true colour. */
function lamps(): Object3D[] {
  const [head, key] = [new DirectionalLight(0xffffff, 1.15), new DirectionalLight(0xffffff, 1.7)];
  head.position.set(0, 0, 1);
  key.position.set(-0.35, 0.68, 0.64);
  return [new AmbientLight(0xffffff, 0.75), head, head.target, key, key.target];
}

/** A canvas that shows one scene at a time, and draws only when something has changed. Throws without WebGL. */
export class Stage {
  readonly orbit: Orbit;
  private readonly renderer: WebGLRenderer;
  private readonly root = new Scene();
  /** Takes the data's coordinates to a box of size 1 around 0, as it was when the view was last fitted. */
  private readonly world = new Group();
  private readonly observer = new ResizeObserver(() => this.draw());
  private readonly onDraw: (projection: Projection) => void;
  private scene?: ScenePresentation;
  /** Freed only once their successors are drawn, which then take over their compiled shaders. */
  private retired: Object3D[] = [];
  private frame = 0;

  constructor(canvas: HTMLCanvasElement, onDraw: (projection: Projection) => void) {
    this.renderer = new WebGLRenderer({ canvas, context: openContext(canvas), alpha: true });
    this.onDraw = onDraw;
    this.orbit = new Orbit(canvas, this.invalidate);
    this.root.add(this.world, this.orbit.camera.add(...lamps()));
    this.observer.observe(canvas);
    canvas.addEventListener('webglcontextrestored', this.invalidate);
  }

  /** Replaces what is shown, and leaves the camera where it is. */
  show(scene: ScenePresentation): void {
    this.scene = scene;
    this.retired.push(...this.world.children);
    this.world.clear().add(buildScene(scene.plan, sizesFor(scene)));
    this.invalidate();
  }

  /** Brings the whole scene into view, from the direction that it asks for. */
  fit(): void {
    if (!this.scene) return;
    const { axes, azimuth, elevation } = this.scene;
    this.world.scale.fromArray(axes.map(({ scale }) => scale));
    this.world.position.fromArray(axes.map(({ range: [min, max], scale }) => (-scale * (min + max)) / 2));
    this.orbit.aim(azimuth, elevation, this.corners());
    this.invalidate();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.observer.disconnect();
    this.renderer.domElement.removeEventListener('webglcontextrestored', this.invalidate);
    this.orbit.dispose();
    [this.world, ...this.retired].forEach(disposeObject);
    this.renderer.dispose();
    // A browser keeps few contexts, and would otherwise hold this one until the canvas is collected.
    if (!this.renderer.domElement.isConnected) this.renderer.forceContextLoss();
  }

  private readonly invalidate = (): void => {
    this.frame ||= requestAnimationFrame(() => this.draw());
  };

  private corners(): Vector3[] {
    this.world.updateMatrixWorld();
    return boxCorners(this.scene?.axes ?? []).map((corner) =>
      this.world.localToWorld(new Vector3(...corner)),
    );
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { renderer, orbit, scene } = this;
    const { clientWidth: width, clientHeight: height } = renderer.domElement;
    if (!scene || width === 0 || height === 0) return;
    const ratio = pixelRatio();
    const { domElement: canvas } = renderer;
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio))
      renderer.setDrawingBufferSize(width, height, ratio);
    orbit.frame(width, height, this.corners(), scene.showsAxes);

    const projection: Projection = {
      axes: scene.axes,
      toScreen: (point) => orbit.toScreen(this.world.localToWorld(new Vector3(...point))),
      directions: orbit.axisDirections(),
    };
    hideCrowdedLabels(this.world, projection);
    renderer.render(this.root, orbit.camera);
    this.retired.splice(0).forEach(disposeObject);
    this.onDraw(projection);
  }
}
