import { defineModule } from '../../module.js';
import { load } from './load.js';

const axes = ['x', 'y', 'z'] as const;

/** Sums along an axis. */
export const collapse = defineModule({
  name: 'collapse',
  aliases: ['collapse_field', 'collapse_field_planes'],
  summary: "Sum a field's planes along one axis",
  details: `\`collapse\` sums every plane, \`slice\` takes the first of \`--planes\`, \`collapse_except\` sums the planes that are not
listed and \`collapse_only\` those that are. Each component is summed on its own, in float64 and with no weight for the spacing.
NaN is skipped; a sum of nothing but NaN is NaN. A plane that is listed twice counts once.

The remaining axes keep their order and their coordinates, so a volume gives a 2D field in the plane z = 0, and a 1D field
gives one node. On a curvilinear grid, each new node lies at the mean position of the nodes that were summed.`,
  departures: [
    'Rectilinear and curvilinear grids are taken as well as uniform ones.',
    'Any array can be chosen, or all of them.',
  ],
  examples: [
    'fieldloom collapse orbital.fld --array density --axis 1 -o projection.png',
    'fieldloom collapse orbital.fld --all-arrays --operation collapse_only --planes 31,32,33 -o slab.fld',
  ],
  inputs: { field: { kind: 'field', summary: 'A field on a grid with dimensions' } },
  outputs: { sums: { kind: 'field', summary: 'A field with one dimension fewer' } },
  options: {
    axis: {
      kind: 'choice',
      choices: axes,
      synonyms: { 0: 'x', 1: 'y', 2: 'z' },
      summary: 'The axis to sum along; the last unless given',
    },
    operation: {
      kind: 'choice',
      choices: ['collapse', 'slice', 'collapse_except', 'collapse_only'],
      synonyms: {
        1: 'collapse',
        2: 'slice',
        3: 'collapse_except',
        4: 'collapse_only',
        'collapse-except': 'collapse_except',
        'collapse-only': 'collapse_only',
      },
      default: 'collapse',
      summary: 'Which planes to sum',
    },
    planes: { kind: 'numbers', min: 0, summary: 'Plane numbers, from 0' },
    array: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The node array, by name or by number from 0; the first unless given',
    },
    allArrays: { kind: 'boolean', summary: 'Collapse every node array' },
  },
  load,
  run: (library, { field }, options) => ({
    sums: library.collapse(field, { ...options, axis: options.axis && axes.indexOf(options.axis) }),
  }),
});

/** Interpolation between two fields. */
export const blend = defineModule({
  name: 'blend',
  aliases: ['blend_node_data', 'BlendNodeData'],
  summary: 'Interpolate between the values of two fields',
  details: `Each value is (1 − ratio)·first + ratio·second, on the first field's grid; positions play no part. The fields need the
same number of nodes, the same dimensions if both have any, and arrays with the same numbers of components. Arrays are paired
by name if both fields have the same names, and otherwise by position. They keep their type: integers round to nearest, a tie to
even. Normals stay of unit length. A value that is NaN in either field is NaN, except at a ratio of 0 or 1.`,
  departures: [
    'Arrays of different types give the narrowest type that holds both.',
    "Cell arrays are blended too if they match; otherwise the first field's are kept, with a warning.",
  ],
  examples: ['fieldloom blend terrain.fld terrain.fld --ratio 0.3 -o between.fld'],
  inputs: {
    first: { kind: 'field', summary: 'The field at ratio 0' },
    second: { kind: 'field', summary: 'The field at ratio 1' },
  },
  outputs: { blended: { kind: 'field', summary: 'The field between them' } },
  options: { ratio: { kind: 'number', min: 0, max: 1, default: 0.5, summary: "The second field's share" } },
  load,
  run: (library, { first, second }, options) => ({ blended: library.blend(first, second, options) }),
});

/** The numbered list of arrays. */
export const examine = defineModule({
  name: 'examine',
  aliases: ['examine_field', 'Examine_Field_Prim'],
  summary: "List a field's arrays, with their numbers, types and sizes",
  details: `Arrays are numbered from 1, as \`compress-arrays --nth\` takes them: the grid's points (\`gr\`), node data (\`nd\`), cell data
(\`cd\`), then the connectivity of each cell set (\`co\`). Uniform and rectilinear grids compute their points, and so have no such
array; other grids hold three coordinates for each node. An array with no name is shown as \`?\`. Types have AVS's names, and a kb
is 1024 bytes, rounded down. A compressed array is listed with the type and size that it unpacks to.

    2 arrays
    (1 gr, 1 nd, 0 cd, 0 co).

    1 - ?
    float [122880], 480kb

    2 - density
    float [40960], 160kb

\`--json\` prints \`{ "arrays": [{ "number", "location", "name", "type", "length", "bytes" }], "text", "rows" }\`, where \`rows\`
counts the lines of \`text\`.`,
  departures: ['A cell array runs through all the cell sets, and so is listed once.'],
  examples: ['fieldloom examine orbital.fld'],
  inputs: { field: { kind: 'field', summary: 'Any field' } },
  outputs: { report: { kind: 'figures', summary: 'The list' } },
  load,
  run(library, { field }) {
    const figures = library.examine(field);
    return { report: { figures, text: figures.text } };
  },
});

/** Cell arrays as node arrays. */
export const cellsToNodes = defineModule({
  name: 'cells-to-nodes',
  aliases: ['cell_to_node'],
  summary: 'Average cell arrays onto the nodes',
  details: `Each node takes the plain mean of the cells that use it, whatever their size or shape. NaN is skipped, and a node with no
value round it is NaN. The new arrays follow the field's node arrays; one whose name is taken gets \`_2\` after it. They are float32,
or float64 if the input is float64 or has 32-bit integers. A picture of the result shows the first new array.`,
  examples: ['fieldloom cells-to-nodes bracket.inp --array stress -o smooth.vtu'],
  inputs: { field: { kind: 'field', summary: 'A field with cell arrays' } },
  outputs: { averaged: { kind: 'field', summary: 'The field with those arrays on its nodes' } },
  options: {
    array: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The cell array, by name or by number from 0; all unless given',
    },
    keepCells: { kind: 'boolean', summary: 'Leave the arrays on the cells as well' },
  },
  load,
  run: (library, { field }, options) => ({ averaged: library.cellsToNodes(field, options) }),
  picture: ({ field, averaged }) => ({
    layers: [averaged],
    options: { array: averaged.nodeArrays.at(field.nodeArrays.length)?.name },
  }),
});
