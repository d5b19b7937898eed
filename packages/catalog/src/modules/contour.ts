import { defineModule, type ModuleGroup } from '../module.js';

const load = (): Promise<typeof import('@fieldloom/contour')> => import('@fieldloom/contour');

const scalarOptions = {
  array: {
    kind: 'text',
    placeholder: 'name',
    summary: 'The node array to contour, by name or by number from 0; the first unless given',
  },
  component: {
    kind: 'integer',
    min: 0,
    summary: 'The component of a vector to contour, from 0, instead of its magnitude',
  },
} as const;

const isolines = defineModule({
  name: 'isolines',
  aliases: ['isoline'],
  summary: 'Contour lines of a 2D field',
  details: `Values are interpolated linearly along cell edges, and the pieces are joined into polylines, closed where they close.
At a saddle, the mean of the cell's corners decides which pair of corners is joined. The grid may be a curved surface in 3D.
The result's one node array is the level. A picture of the result shows the lines over the field.`,
  examples: [
    'fieldloom isolines terrain.fld --count 12 -o contours.svg',
    'fieldloom isolines terrain.fld --levels 400,600,800 -o contours.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A field with two dimensions' } },
  outputs: { lines: { kind: 'field', summary: 'Polylines' } },
  options: {
    levels: { kind: 'numbers', summary: 'The values at which to draw lines' },
    count: {
      kind: 'integer',
      min: 1,
      max: 100_000,
      summary: 'Instead of --levels: this many, evenly inside the range of values; 10 unless given',
    },
    ...scalarOptions,
    linesOnly: {
      kind: 'boolean',
      summary: 'In a picture, leave the field out and colour the lines by level',
    },
  },
  load,
  run: (contour, { field }, options) => ({ lines: contour.isolines(field, options) }),
  picture: ({ lines }, { array, component, linesOnly }, { sources }) =>
    linesOnly ? undefined : { layers: [{ data: sources[0], array, component }, lines] },
});

const isosurface = defineModule({
  name: 'isosurface',
  summary: 'The surface on which a volume takes one value',
  details: `The triangles share their vertices and leave no cracks. Normals follow the falling gradient, and triangles are
anticlockwise as seen from that side. The result's node arrays are the \`--color\` array if there is one, the level, and \`Normals\`.`,
  examples: [
    'fieldloom isosurface orbital.fld --array density --level 0.00012 --color psi --colormap diverging --range -0.016,0.016 -o orbital.png',
    'fieldloom isosurface orbital.fld --array psi --level -0.01 -o lobe.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A volume' } },
  outputs: { surface: { kind: 'field', summary: 'Triangles with normals' } },
  options: {
    level: { kind: 'number', summary: 'The value on the surface; the middle of the range unless given' },
    ...scalarOptions,
    color: { kind: 'text', placeholder: 'name', summary: 'Another node array to carry onto the surface' },
  },
  load,
  run: (contour, { field }, options) => ({ surface: contour.isosurface(field, options) }),
});

/** Contour lines and surfaces. */
export const contourModules: ModuleGroup = {
  title: 'Contours',
  library: '@fieldloom/contour',
  notes: 'A value equal to the level counts as above it. A cell with a NaN or infinite value is left out.',
  modules: [isolines, isosurface],
};
