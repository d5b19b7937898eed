import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshPhongMaterial,
  Points,
  PointsMaterial,
  SRGBColorSpace,
  type MeshPhongMaterialParameters,
  type Object3D,
} from 'three';
import type { Pixels, Shape } from './plan/types.js';
import { wideLines } from './wide-lines.js';

/** How thick points and lines are, in CSS pixels. */
export interface Sizes {
  readonly pointSize: number;
  readonly lineWidth: number;
}

type Look = Pick<
  MeshPhongMaterialParameters,
  'color' | 'map' | 'vertexColors' | 'opacity' | 'transparent' | 'depthWrite' | 'alphaTest'
>;

/** A soft highlight, which shows curvature without washing out a colour map. */
export const FINISH = { specular: 0x2a2a2a, shininess: 40 };

function toTexture({ data, width, height }: Pixels): DataTexture {
  // The defaults are what a colour map needs: the nearest pixel, and the end colours past the ends.
  const texture = new DataTexture(data, width, height);
  texture.colorSpace = SRGBColorSpace;
  texture.needsUpdate = true;
  return texture;
}

function toGeometry({ positions, indices, normals, coloring }: Shape): BufferGeometry {
  const geometry = new BufferGeometry();
  geometry.setIndex(new BufferAttribute(indices, 1));
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  if (normals) geometry.setAttribute('normal', new BufferAttribute(normals, 3));
  if ('uvs' in coloring) geometry.setAttribute('uv', new BufferAttribute(coloring.uvs, 2));
  if ('colors' in coloring) geometry.setAttribute('color', new BufferAttribute(coloring.colors, 3));
  return geometry;
}

function blending(opacity: number): Pick<Look, 'opacity' | 'transparent' | 'depthWrite'> {
  return { opacity, transparent: opacity < 1, depthWrite: opacity === 1 };
}

function lookOf({ coloring, opacity }: Shape): Look {
  const look = blending(opacity);
  if ('color' in coloring) return { ...look, color: coloring.color };
  if ('colors' in coloring) return { ...look, vertexColors: true };
  return {
    ...look,
    map: toTexture(coloring.texture),
    alphaTest: coloring.texture.hasHoles ? opacity / 512 : 0,
  };
}

/** Discs with a darker rim, which keeps those that overlap apart. */
function roundDots(shader: { fragmentShader: string }): void {
  shader.fragmentShader = shader.fragmentShader.replace(
    '#include <color_fragment>',
    `$&
    float reach = 2.0 * length(gl_PointCoord - 0.5);
    if (reach > 1.0) discard;
    diffuseColor.rgb *= 1.0 - 0.5 * smoothstep(0.6, 1.0, reach);`,
  );
}

function surface(geometry: BufferGeometry, look: Look, lineWidth: number): Mesh {
  // Faces step back a little, so that the lines that lie on them show.
  const offset = { polygonOffset: true, polygonOffsetFactor: Math.max(lineWidth, 1), polygonOffsetUnits: 1 };
  const material = new MeshPhongMaterial({
    ...look,
    ...FINISH,
    ...offset,
    side: DoubleSide,
    forceSinglePass: true,
  });
  const mesh = new Mesh(geometry, material);
  if (!material.transparent) return mesh;
  // Translucent surfaces that wind through each other cannot be sorted. So, as in a figure, only the nearest
  // shows: all of them mark their depth before any is painted.
  const depth = new Mesh(geometry, Object.assign(material.clone(), { colorWrite: false, depthWrite: true }));
  depth.raycast = (): void => undefined;
  [depth.renderOrder, mesh.renderOrder] = [1, 2];
  return mesh.add(depth);
}

function drawable(shape: Shape, { pointSize, lineWidth }: Sizes): Object3D {
  if (shape.kind === 'lines' && lineWidth > 1)
    return wideLines(shape, { ...blending(shape.opacity), linewidth: lineWidth });
  const [geometry, look] = [toGeometry(shape), lookOf(shape)];
  if (shape.kind === 'surface') return surface(geometry, look, lineWidth);
  if (shape.kind !== 'points') return new LineSegments(geometry, new LineBasicMaterial(look));
  const material = new PointsMaterial({ ...look, size: pointSize, sizeAttenuation: false });
  material.onBeforeCompile = roundDots;
  return new Points(geometry, material);
}

/** A shape as an object named after its kind. The shape's arrays become its buffers. */
export function shapeObject(shape: Shape, sizes: Sizes): Object3D {
  const object = drawable(shape, sizes);
  object.name = shape.kind;
  object.position.set(...shape.origin);
  return object;
}
