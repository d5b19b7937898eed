import { uniformField } from '@fieldloom/core';
import { writeFld } from '../../fld-io/src/index.js';

/** A 3 x 3 x 3 field whose value is z. */
export const ramp = (scale = 1) =>
  writeFld(
    uniformField(
      new Float32Array(27).map((_, i) => scale * Math.floor(i / 9)),
      { dims: [3, 3, 3] },
    ),
  );

/** file → data → surface → edges, with changes by module. */
export function chain(changes = {}) {
  const modules = {
    edges: { module: 'outer-edges', inputs: { field: 'surface' } },
    surface: { module: 'isosurface', inputs: { field: 'data' }, options: { level: '{level}' } },
    data: { module: 'read', inputs: { input: { file: 'ramp.fld' } } },
  };
  for (const [id, change] of Object.entries(changes)) modules[id] = { ...modules[id], ...change };
  return { version: 1, parameters: { level: { default: 0.5 } }, modules };
}
