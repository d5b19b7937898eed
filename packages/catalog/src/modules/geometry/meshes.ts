import { defineModule, type ModuleDescription } from '../../module.js';

const load = (): Promise<typeof import('@fieldloom/geometry')> => import('@fieldloom/geometry');

const anyField = { field: { kind: 'field', summary: 'A mesh or a grid' } } as const;

const outerFaces = defineModule({
  name: 'outer-faces',
  aliases: ['external_faces'],
  summary: 'The boundary of a solid mesh or a volume',
  details: `Two faces hide each other if they have the same corner nodes; nodes that merely coincide do not count. The faces that
remain look outward, even those of inverted cells, and each has the values and id of its cell. Second-order faces stay second
order. A quad with a repeated corner counts as a triangle. Points, lines and surface cells pass through, and unused nodes are dropped.`,
  examples: [
    'fieldloom outer-faces bracket.inp -o skin.vtu',
    'fieldloom outer-faces orbital.fld -o sides.png',
  ],
  inputs: anyField,
  outputs: { faces: { kind: 'field', summary: 'Triangles and quads' } },
  load,
  run: (geometry, { field }, options) => ({ faces: geometry.outerFaces(field, options) }),
});

const outerEdges = defineModule({
  name: 'outer-edges',
  aliases: ['external_edges'],
  summary: 'The outline of a mesh: its borders and creases',
  details: `Of the edges of the outer faces, those are kept that have one face, more than two, or two whose normals differ by at least
\`--angle\`. How the faces are wound does not matter. Each edge has the values and id of the first cell whose face it bounds.
Second-order edges stay second order. The mesh's own lines pass through; its points do not.`,
  examples: [
    'fieldloom outer-edges bracket.inp -o outline.png',
    'fieldloom outer-edges bracket.inp --angle 0 -o wireframe.vtu',
  ],
  inputs: anyField,
  outputs: { edges: { kind: 'field', summary: 'Lines' } },
  options: {
    angle: {
      kind: 'number',
      min: 0,
      max: 180,
      default: 30,
      summary: 'The least bend that makes a crease, in degrees; 0 keeps every edge',
    },
  },
  load,
  run: (geometry, { field }, options) => ({ edges: geometry.outerEdges(field, options) }),
});

const shrinkCells = defineModule({
  name: 'shrink-cells',
  aliases: ['shrink_cells'],
  summary: 'Shrinks each cell, so that gaps show the cells one by one',
  details: `A node at p moves to c + factor · (p − c), where c is the mean of the cell's distinct nodes. Each cell gets its own copies
of its nodes, with their values but without their ids. A polyline or a triangle strip shrinks as a whole.`,
  examples: ['fieldloom shrink-cells bracket.inp --factor 0.7 -o cells.png'],
  inputs: anyField,
  outputs: { cells: { kind: 'field', summary: 'The same cells, apart' } },
  options: {
    factor: { kind: 'number', above: 0, max: 1, default: 0.8, summary: 'The new size as a share of the old' },
  },
  load,
  run: (geometry, { field }, options) => ({ cells: geometry.shrinkCells(field, options) }),
});

const heightSurface = defineModule({
  name: 'height-surface',
  aliases: ['surf_plot'],
  summary: 'A 2D field or an image in relief',
  details: `Each node moves off the field's plane by offset + scale · value: along z for a field in x and y, and along the normal for any
other plane, such as a slice. A field that is not flat moves along z. Without \`--scale\`, the relief is a quarter of the field's longest
side, and a warning gives the scale; use \`--scale 1\` for true heights. A cell with a NaN or infinite value is left out. The result is an
unstructured mesh in world coordinates, with the chosen array first.`,
  examples: [
    'fieldloom height-surface terrain.fld -o relief.png',
    'fieldloom height-surface terrain.fld --scale 1 -o terrain.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A field with two dimensions' } },
  outputs: { surface: { kind: 'field', summary: 'The same cells, lifted' } },
  options: {
    array: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The node array of heights, by name or by number from 0; the first unless given',
    },
    component: {
      kind: 'integer',
      min: 0,
      summary: 'The component of a vector to use, from 0, instead of its magnitude',
    },
    scale: { kind: 'number', summary: 'Height per unit of value; fitted to the field unless given' },
    offset: { kind: 'number', default: 0, summary: 'The height of the value 0' },
  },
  load,
  run: (geometry, { field }, options) => ({ surface: geometry.heightSurface(field, options) }),
  picture: ({ surface }, { component }) => ({ layers: [{ data: surface, array: 0, component }] }),
});

/** Modules that take a mesh apart or lift it. */
export const meshModules: readonly ModuleDescription[] = [outerFaces, outerEdges, shrinkCells, heightSurface];
