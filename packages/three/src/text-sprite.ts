import {
  CanvasTexture,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector3,
  Vector4,
  type Camera,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { Label } from './plan/types.js';

/** The little of OffscreenCanvas that is needed, since the package compiles without the types of the DOM. */
interface TextCanvas {
  width: number;
  height: number;
  getContext(kind: '2d'): {
    measureText(text: string): { width: number };
    strokeText(text: string, x: number, y: number): void;
    fillText(text: string, x: number, y: number): void;
  } | null;
}

/** In CSS pixels. */
const HEIGHT = 18;
const TEXELS_PER_PIXEL = 2;
const MAX_CHARACTERS = 80;

/** Dark text in a white halo, which can be read on any colour. */
function textTexture(text: string): Texture | undefined {
  const { OffscreenCanvas } = globalThis as {
    OffscreenCanvas?: new (width: number, height: number) => TextCanvas;
  };
  const height = HEIGHT * TEXELS_PER_PIXEL;
  const canvas = OffscreenCanvas && new OffscreenCanvas(1, height);
  const pen = canvas?.getContext('2d');
  if (!canvas || !pen) return undefined;
  const shown = text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
  const style = {
    font: `${(2 / 3) * height}px system-ui, sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
    fillStyle: '#111111',
    strokeStyle: '#ffffff',
    lineWidth: height / 4,
    lineJoin: 'round',
  };
  canvas.width = Math.ceil(Object.assign(pen, style).measureText(shown).width + height / 3);
  // A new size resets the pen.
  Object.assign(pen, style).strokeText(shown, canvas.width / 2, height / 2);
  pen.fillText(shown, canvas.width / 2, height / 2);
  const texture = new CanvasTexture(canvas);
  texture.colorSpace = SRGBColorSpace;
  texture.generateMipmaps = false;
  return texture;
}

/** Sets a sprite's size in pixels and its slant for the picture that is about to be drawn. */
function face(
  sprite: Sprite,
  { direction }: Label,
  width: number,
  renderer: WebGLRenderer,
  camera: Camera,
): void {
  const { matrixWorld, material } = sprite;
  sprite.updateWorldMatrix(false, false);
  const seen = new Vector3().setFromMatrixPosition(matrixWorld).applyMatrix4(camera.matrixWorldInverse);
  const projection = camera.projectionMatrix.elements;
  const depth = projection[11] * seen.z + projection[15];
  const pixel = (2 * depth) / (projection[5] * renderer.getViewport(new Vector4()).height);
  if (direction) {
    const along = new Vector3(...direction)
      .transformDirection(matrixWorld)
      .transformDirection(camera.matrixWorldInverse);
    material.rotation = Math.atan(along.y / along.x) || 0;
  }
  // A step towards the viewer lifts the text clear of the surface that it lies on.
  const toViewer = projection[11] === 0 ? new Vector3(0, 0, 1) : seen.clone().negate().normalize();
  seen.addScaledVector(toViewer, 0.8 * width * pixel).applyMatrix4(camera.matrixWorld);
  matrixWorld.makeScale(width * pixel, HEIGHT * pixel, 1).setPosition(seen);
}

/** Makes sprites of a constant size on the screen; none where there is no canvas. Equal texts share a texture. */
export function textSprites(): (label: Label) => Sprite | undefined {
  const textures = new Map<string, Texture | undefined>();
  return (label) => {
    if (!textures.has(label.text)) textures.set(label.text, textTexture(label.text));
    const map = textures.get(label.text);
    if (!map) return undefined;
    const width = (map.image as TextCanvas).width / TEXELS_PER_PIXEL;
    const sprite = new Sprite(new SpriteMaterial({ map, alphaTest: 0.1 }));
    if (!label.direction) sprite.center.set(-3 / width, 0.2);
    // Its true size is known only when it is drawn. Until then it must not swell a bounding box.
    sprite.scale.setScalar(1e-30);
    sprite.frustumCulled = false;
    sprite.raycast = (): void => undefined;
    sprite.userData.pixels = [width, HEIGHT];
    sprite.onBeforeRender = (renderer, _scene, camera) => face(sprite, label, width, renderer, camera);
    return sprite;
  };
}
