import { optionError } from '@fieldloom/core/internal';
import { defineModule, type ModuleDescription } from '../../module.js';

const load = (): Promise<typeof import('@fieldloom/geometry')> => import('@fieldloom/geometry');

const angle = { kind: 'number', placeholder: 'degrees' } as const;

const sphere = defineModule({
  name: 'sphere',
  aliases: ['sphere_surface', 'sphere_surface_data', 'sphere_surface_lite'],
  summary: 'A sphere or part of one, bare or carrying a 2D field or an image',
  details: `Node (i, j) has longitude start + i · range / long-dim and latitude start + j · range / (lat-dim − 1), and lies at
radius · (cos lat · sin long, sin lat, cos lat · cos long): y is the polar axis. So the last column stops a step short of the first, and
closing the sphere adds cells but no nodes, which leaves no seam. The nodes at a pole stay apart, each with its own value.

A field or an image sets both sizes. Its first row lies at \`--start-lat\`, which suits an image with north at the top; for a field whose
rows run northward, give \`--start-lat -90 --end-lat 90\`. An RGB image keeps its colours. A closing cell has the cell values of the one before it.
A picture looks at longitude 0 with north up.`,
  departures: [
    'The result is an unstructured mesh of quads, since a structured one cannot close. It has normals.',
  ],
  examples: [
    'fieldloom sphere --long-dim 48 --lat-dim 25 -o ball.stl',
    'fieldloom sphere terrain.fld --start-lat -90 --end-lat 90 -o globe.png',
    'fieldloom sphere --end-long 0 --end-lat 0 --no-closed-long -o quarter.vtp',
  ],
  inputs: { field: { kind: 'data', optional: true, summary: 'A 2D field or an image to carry' } },
  outputs: { surface: { kind: 'field', summary: 'Quads that look outward' } },
  options: {
    longDim: { kind: 'integer', min: 2, summary: 'Nodes along a parallel; 10 unless given' },
    latDim: { kind: 'integer', min: 2, summary: 'Nodes along a meridian; 10 unless given' },
    startLong: { ...angle, default: -180, summary: 'Longitude of the first column' },
    endLong: { ...angle, default: 180, summary: 'Longitude one step past the last column' },
    startLat: { ...angle, default: 90, summary: 'Latitude of the first row' },
    endLat: { ...angle, default: -90, summary: 'Latitude of the last row' },
    radius: { kind: 'number', above: 0, default: 1, summary: 'The radius' },
    closedLong: { kind: 'boolean', summary: 'Join the last column to the first, as is the default' },
    noClosedLong: { kind: 'boolean', summary: 'Leave the last column and the first apart' },
    closedLat: { kind: 'boolean', summary: 'Join the last row to the first' },
  },
  load,
  run: (geometry, { field }, options) => ({
    surface: geometry.sphere(field, {
      ...options,
      closedLong: options.noClosedLong ? false : options.closedLong,
    }),
  }),
  picture: ({ surface }) => ({ layers: [surface], options: { azimuth: -90, elevation: 90 } }),
});

const glyphs = defineModule({
  name: 'glyphs',
  aliases: ['glyph'],
  summary: 'An arrow or another shape at each node, turned and sized by its values',
  details: `The shape is multiplied by scale · |s|, turned by the least rotation that takes +x along the vector, and moved to the node.
s is the vector unless \`--size-array\` says otherwise. The built-in shapes are 1 long; the arrow starts at its node, and the others are
centred on it. Without \`--scale\`, the larger glyphs just about reach their neighbours, and a warning gives the scale.
A field with no vector gets spheres, sized by its first array. Spheres and cubes follow a vector array, but scalars only if \`--vector\` names them.

A node gets no glyph if s is 0, or if its place, s or its vector is NaN. A zero vector leaves a glyph of another size unturned.
Without \`--stride\` or \`--count\`, a field of more than 5000 nodes is thinned to that many or fewer, with a warning.
The result is in world coordinates and carries the nodes' arrays, the vector first, and the normals of the shape if it has any.`,
  examples: [
    'fieldloom glyphs orbital.fld --count 2000 -o beads.png',
    'fieldloom glyphs terrain.fld --glyph bracket.inp --stride 20 -o brackets.vtu',
  ],
  inputs: {
    field: { kind: 'field', summary: 'A mesh, a grid or points' },
    glyph: {
      kind: 'field',
      optional: true,
      named: true,
      summary: 'A mesh that points along +x, to use as the shape',
    },
  },
  outputs: { glyphs: { kind: 'field', summary: 'The copies, as one mesh' } },
  options: {
    shape: {
      kind: 'choice',
      choices: ['arrow', 'cone', 'sphere', 'cube'],
      summary: 'A built-in shape; unless given, arrow, or sphere if there is no vector',
    },
    vector: {
      kind: 'texts',
      placeholder: 'names',
      items: [1, 3],
      summary:
        'A vector array, a scalar for each component, or none; unless given, the first vector, else the first scalars',
    },
    sizeArray: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The node array that sizes the glyphs, or none; the vector unless given',
    },
    scale: { kind: 'number', above: 0, summary: 'Size per unit of value; fitted to the field unless given' },
    stride: { kind: 'integer', min: 1, summary: 'Take every so many nodes; in a grid, along each axis' },
    count: { kind: 'integer', min: 1, summary: 'The most glyphs to make' },
  },
  load,
  run: (geometry, { field, glyph }, options) => {
    if (glyph && options.shape) throw optionError('--shape', options.shape, 'left out if there is a --glyph');
    return { glyphs: geometry.glyphs(field, { ...options, glyph: glyph ?? options.shape }) };
  },
});

/** Modules that make shapes. */
export const shapeModules: readonly ModuleDescription[] = [sphere, glyphs];
