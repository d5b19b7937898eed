import { nodeArray, nodeCount, statistics } from '@fieldloom/core';
import { toScalars } from '@fieldloom/core/internal';
import { defineModule, type ModuleGroup } from '../module.js';
import { textOptions } from './geometry/labels.js';
import { roundLevels } from './round-levels.js';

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
  summary: 'Contour lines of a 2D field or a surface',
  details: `Values are interpolated linearly along cell edges, and the pieces are joined into polylines, closed where they close.
At a saddle, the mean of the cell's corners decides which pair of corners is joined. The grid may be a curved surface in 3D, or a mesh of surface cells.
The result's one node array is the level. A picture of the result shows the lines over the field.
With \`--labels\` it is a labelled map: each line has its level, again after about the width of the field. Unless \`--levels\` or \`--count\`
says otherwise, the levels of a labelled map are round numbers, at most 15 of them. \`label-contours\` gives more control.`,
  examples: [
    'fieldloom isolines terrain.fld --count 12 -o contours.svg',
    'fieldloom isolines terrain.fld --labels -o map.png',
    'fieldloom isolines terrain.fld --levels 400,600,800 -o contours.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A field with two dimensions, or a mesh of surface cells' } },
  outputs: {
    lines: { kind: 'field', summary: 'Polylines' },
    labels: { kind: 'field', optional: true, summary: 'Their labels, as from label-contours' },
  },
  options: {
    levels: { kind: 'numbers', summary: 'The values at which to draw lines' },
    count: {
      kind: 'integer',
      min: 1,
      max: 100_000,
      summary:
        'Instead of --levels: this many, evenly inside the range of values; 10 unless given, or round levels with --labels',
    },
    ...scalarOptions,
    linesOnly: {
      kind: 'boolean',
      summary: 'In a picture, leave the field out and colour the lines by level',
    },
    labels: { kind: 'boolean', summary: 'In a picture, label the lines with their levels' },
    labelFormat: {
      ...textOptions.labelFormat,
      summary: 'A C format for labels, such as "%.1f m"; as few digits as serve unless given',
    },
  },
  load,
  async run(contour, { field }, options) {
    const { array, component, labelFormat, limits, onWarning } = options;
    const isMap = options.labels === true || labelFormat !== undefined;
    const levels =
      isMap && (options.levels ?? options.count) === undefined
        ? roundLevels(statistics(toScalars(nodeArray(field, array), component).values))
        : options.levels;
    const lines = contour.isolines(field, { ...options, levels });
    if (!isMap && !options.wants('labels')) return { lines, labels: undefined };
    const { labelContours } = await import('@fieldloom/geometry');
    const nodeFrequency = Math.ceil(1.2 * Math.sqrt(nodeCount(field.grid)));
    return {
      lines,
      labels: labelContours(lines, { nodeFrequency, labelFormat: labelFormat ?? 'auto', limits, onWarning }),
    };
  },
  picture(
    { lines, labels },
    { array, component, linesOnly, labels: labelled, labelFormat },
    { sources, output },
  ) {
    const shown =
      labels && (labelled || labelFormat !== undefined || output === 'labels') ? [lines, labels] : [lines];
    return { layers: linesOnly ? shown : [{ data: sources[0], array, component }, ...shown] };
  },
});

const isosurface = defineModule({
  name: 'isosurface',
  summary: 'The surface on which a volume takes one value',
  details: `The triangles share their vertices and leave no cracks. Normals point towards lower values, and triangles are
anticlockwise as seen from that side. On a volume the normals follow the gradient; on a mesh, the triangles round each vertex.
 The result's node arrays are the \`--color\` array if there is one, the level, and \`Normals\`.`,
  examples: [
    'fieldloom isosurface orbital.fld --array density --level 0.00012 --color psi --colormap diverging --range -0.016,0.016 -o orbital.png',
    'fieldloom isosurface orbital.fld --array psi --level -0.01 -o lobe.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A volume, or a mesh of solid cells' } },
  outputs: { surface: { kind: 'field', summary: 'Triangles with normals' } },
  options: {
    level: { kind: 'number', summary: 'The value on the surface; the middle of the range unless given' },
    ...scalarOptions,
    color: { kind: 'text', placeholder: 'name', summary: 'Another node array to carry onto the surface' },
  },
  load,
  run: (contour, { field }, options) => ({ surface: contour.isosurface(field, options) }),
});

const slice = defineModule({
  name: 'slice',
  summary: 'The section of a volume or a solid mesh by a plane',
  details: `The result is triangles that share their vertices and face along the normal. Every node array is interpolated along the
cut edges, and each triangle has its cell's values. The plane is in world coordinates, and may lie in a face of the field.`,
  examples: [
    'fieldloom slice orbital.fld --normal 0,1,0 --array psi --colormap diverging -o section.png',
    'fieldloom slice bracket.inp --normal 1,1,1 -o section.vtp',
  ],
  inputs: { field: { kind: 'field', summary: 'A volume, or a mesh of solid cells' } },
  outputs: { section: { kind: 'field', summary: 'Triangles' } },
  options: {
    origin: {
      kind: 'numbers',
      items: [3, 3],
      placeholder: 'x,y,z',
      summary: 'A point of the plane; the middle of the bounds unless given',
    },
    normal: {
      kind: 'numbers',
      items: [3, 3],
      placeholder: 'x,y,z',
      default: [0, 0, 1],
      summary: 'A direction square to the plane',
    },
  },
  load,
  run: (contour, { field }, options) => ({ section: contour.slice(field, options) }),
});

/** Contour lines and surfaces. */
export const contourModules: ModuleGroup = {
  title: 'Contours',
  library: '@fieldloom/contour',
  notes: `A value equal to the level counts as above it. A cell with a NaN or infinite value is left out.
Second-order cells are split into first-order ones through their side nodes.`,
  modules: [isolines, isosurface, slice],
};
