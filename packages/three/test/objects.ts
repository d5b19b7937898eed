import { Box3, Color, Raycaster, SRGBColorSpace, Vector3 } from 'three';

export function mesh(points, type, connectivity, rest = {}) {
  const cellSets = type ? [{ type, connectivity: Uint32Array.from(connectivity) }] : [];
  const grid = {
    kind: 'unstructured',
    points: Array.isArray(points) ? Float64Array.from(points) : points,
    cellSets,
  };
  return { grid, nodeArrays: [], cellArrays: [], ...rest };
}

export function array(name, values, components = 1, rest = {}) {
  return { name, components, values: Array.isArray(values) ? Float64Array.from(values) : values, ...rest };
}

export const namesIn = (group) => group.children.map(({ name }) => name);

export function boxOf(object) {
  const { min, max } = new Box3().setFromObject(object);
  return [min.toArray(), max.toArray()];
}

/** The faces that a ray meets, nearest first. By default it comes straight down. */
export function hits(group, origin, direction = [0, 0, -1]) {
  group.updateMatrixWorld();
  const ray = new Raycaster(new Vector3(...origin), new Vector3(...direction));
  return ray.intersectObjects(group.children.filter(({ isMesh }) => isMesh));
}

/** The unlit colour above x and y, as a GPU finds it: the nearest texel, clamped. `clear` for a hole. */
export function colorAt(group, x, y) {
  const [{ object, uv, face }] = hits(group, [x, y, 100]);
  const { map, color, vertexColors } = object.material;
  if (vertexColors)
    return `#${new Color().fromBufferAttribute(object.geometry.attributes.color, face.a).getHexString()}`;
  if (!map) return `#${color.getHexString()}`;
  const { width, height, data } = map.image;
  const texel = (place, size) => Math.min(Math.max(Math.floor(place * size), 0), size - 1);
  const [r, g, b, a] = data.subarray(4 * (texel(uv.x, width) + width * texel(uv.y, height)));
  return a ? `#${new Color().setRGB(r / 255, g / 255, b / 255, SRGBColorSpace).getHexString()}` : 'clear';
}
