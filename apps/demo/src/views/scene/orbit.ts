import { Box3, MathUtils, OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Triple } from './projection.js';

/** What one press of a key does: radians, pixels and a factor. */
const [TURN_STEP, PAN_STEP, ZOOM_STEP] = [Math.PI / 24, 24, 1.2];

/** Pixels beside and above the fitted box, for its ticks. */
const [SIDE_MARGIN, TOP_MARGIN] = [84, 44];

const arrows: Readonly<Partial<Record<string, readonly [right: number, down: number]>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** An orthographic camera with z up, which the pointer and the keys turn, pan and zoom. */
export class Orbit {
  readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  /** The size of what was fitted, as it was then seen. */
  private readonly fitted = new Vector3(1, 1, 1);
  private size = [1, 1];

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(1, 0, 0);
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { zoomToCursor: true, minZoom: 0.02, maxZoom: 1e4 });
    this.controls.addEventListener('change', onChange);
  }

  /** Looks at 0 from a direction in degrees, and zooms to hold the corners. */
  aim(azimuth: number, elevation: number, corners: readonly Vector3[]): void {
    // Straight from above, the azimuth would be lost.
    const [turn, tilt] = [azimuth, MathUtils.clamp(elevation, -89.99, 89.99)].map(MathUtils.degToRad);
    this.camera.position.set(
      Math.cos(turn) * Math.cos(tilt),
      Math.sin(turn) * Math.cos(tilt),
      Math.sin(tilt),
    );
    this.camera.zoom = 1;
    this.controls.target.set(0, 0, 0);
    this.controls.update();
    this.seenBox(corners).getSize(this.fitted);
    // A line seen from its end has no size.
    this.fitted.clampScalar(0.05, Infinity);
  }

  /** Suits the camera to a canvas of this size, and its depth to the corners. */
  frame(width: number, height: number, corners: readonly Vector3[], hasTicks: boolean): void {
    this.size = [width, height];
    const room = (length: number, margin: number): number =>
      hasTicks ? Math.max(length - 2 * margin, length / 2) : 0.96 * length;
    const pixel = Math.max(
      this.fitted.x / room(width, SIDE_MARGIN),
      this.fitted.y / room(height, TOP_MARGIN),
    );
    const [right, top] = [(pixel * width) / 2, (pixel * height) / 2];
    const { min, max } = this.seenBox(corners);
    // Labels stand a little in front of the data.
    const slack = 1 + top / this.camera.zoom;
    Object.assign(this.camera, {
      left: -right,
      right,
      top,
      bottom: -top,
      near: -max.z - slack,
      far: slack - min.z,
    });
    this.camera.updateProjectionMatrix();
  }

  toScreen(point: Vector3): Triple {
    const { x, y, z } = point.project(this.camera);
    return [((1 + x) * this.size[0]) / 2, ((1 - y) * this.size[1]) / 2, -z];
  }

  axisDirections(): Triple[] {
    const { elements } = this.camera.matrixWorldInverse;
    return [0, 4, 8].map((at) => [elements[at], -elements[at + 1], elements[at + 2]]);
  }

  /** Arrows turn the scene, or with Shift move it; + and - zoom. Returns whether the key was one of those. */
  press(key: string, shift: boolean): boolean {
    const { controls } = this;
    const arrow = arrows[key];
    if (arrow && shift) controls.pan(PAN_STEP * arrow[0], PAN_STEP * arrow[1]);
    else if (arrow) {
      controls.rotateLeft(TURN_STEP * arrow[0]);
      controls.rotateUp(TURN_STEP * arrow[1]);
    } else if (key === '+' || key === '=') controls.dollyIn(1 / ZOOM_STEP);
    else if (key === '-') controls.dollyIn(ZOOM_STEP);
    else return false;
    return true;
  }

  dispose(): void {
    this.controls.dispose();
  }

  private seenBox(corners: readonly Vector3[]): Box3 {
    this.camera.updateMatrixWorld();
    return new Box3().setFromPoints(
      corners.map((corner) => corner.clone().applyMatrix4(this.camera.matrixWorldInverse)),
    );
  }
}
