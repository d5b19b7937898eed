import { isImage, type Field, type UnstructuredGrid } from '@fieldloom/core';
import { dropUnusedNodes, extendedDims } from '@fieldloom/core/internal';
import { asImage } from '../../adapt.js';
import { defineModule, type Data, type ModuleDescription, type RunContext } from '../../module.js';

const load = (): Promise<typeof import('@fieldloom/geometry')> => import('@fieldloom/geometry');

const tubes = defineModule({
  name: 'tubes',
  aliases: ['simple_tubes', 'blendy_tubes'],
  summary: 'Tubes around lines, coloured by one array and sized by another',
  details: `The lines may be polylines, loose segments (joined wherever just two share a node), a 1D grid, or a table with a point to a
row, whose columns after x, y and z are arrays. Each point gets a circle of \`--facets\` vertices that faces along the line.
The circles do not twist, and a line that returns to its start joins up.

The radius is scale · s, where s is the radius array, or 1 if there is none. \`--offset-scale\` takes s − min if min is negative, and
\`--invert-scale\` takes max − s. Without \`--scale\`, the radius suits the size of the lines and how crowded they are, and a warning gives it.

Repeated points count once. A tube stops short of a point or a radius that is NaN, and starts anew where its line turns by more than
170°. The result is quads in world coordinates, with the colour array and unit normals, which lean where the radius changes.`,
  departures: [
    'The lines need no node data, and loose segments need not be joined first.',
    'Any array can give the colour or the radius; a vector counts by its magnitude. A second array named `time`, as streamlines have, is not the radius unless it is asked for.',
    'A negative radius turns its circle half round, but the faces and normals still look outward.',
  ],
  examples: [
    'fieldloom tubes knot.csv -o knot.png',
    'fieldloom tubes knot.csv --radius-array "column 3" --scale 0.2 --facets 16 -o knot.glb',
  ],
  inputs: { lines: { kind: 'data', summary: 'Lines, or points as rows' } },
  outputs: { tubes: { kind: 'field', summary: 'Quads, and a polygon for each cap' } },
  options: {
    facets: { kind: 'integer', min: 3, default: 8, summary: 'Sides of a tube' },
    scale: {
      kind: 'number',
      above: 0,
      summary: 'The radius, or what the radius array is multiplied by; fitted to the lines unless given',
    },
    color: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The array to carry, by name or by number from 0; the first unless given',
    },
    radiusArray: {
      kind: 'text',
      placeholder: 'name',
      summary: 'The node array of radii, or none; the second unless given',
    },
    offsetScale: { kind: 'boolean', summary: 'Raise the radii so that none is negative' },
    invertScale: { kind: 'boolean', summary: 'Make larger values give narrower tubes' },
    caps: { kind: 'boolean', summary: 'Close the open ends' },
  },
  load,
  run: (geometry, { lines }, options) => {
    const data = tableOrLines(lines, options);
    return { tubes: geometry.tubes(isImage(data) ? geometry.polyline(data) : data, options) };
  },
});

/** A table of points that was stored as a 2D field is a table again. A wider field is no table. */
function tableOrLines(data: Data, context: RunContext): Data {
  if (isImage(data) || data.grid.kind !== 'uniform') return data;
  const dims = extendedDims(data.grid.dims);
  return dims.length === 2 && dims[0] <= 3 && data.nodeArrays.length === 1 ? asImage(data, context) : data;
}

/** The points that polylines were splined through: every so many of their nodes. */
function controlPoints({ grid, transform }: Field<UnstructuredGrid>, steps: number): Field {
  const [{ connectivity, offsets = Uint32Array.of() }] = grid.cellSets;
  const nodes: number[] = [];
  for (let line = 0; line + 1 < offsets.length; line++)
    for (let at = offsets[line]; at < offsets[line + 1]; at += steps) nodes.push(connectivity[at]);
  const cellSets = [{ type: 'vertex', connectivity: Uint32Array.from(nodes) }] as const;
  return dropUnusedNodes({ grid: { ...grid, cellSets }, nodeArrays: [], cellArrays: [], transform });
}

const spline = defineModule({
  name: 'spline',
  aliases: ['catmull', 'CatmullRomSpline'],
  summary: 'A smooth Catmull-Rom curve through points',
  details: `The points are the rows of a table, with any number of columns, and so is the result: n · steps + 1 rows if the curve is
closed, the last the same as the first, and (n − 1) · steps + 1 if it is open. The tangent at a point is half the step from the point
before to the point after; an open end uses the reflection of its neighbour. With \`--alpha\`, each span takes a time of its length to
that power, all columns counting: 0.5 is the centripetal curve, which has no loop or cusp within a span. A row with a NaN leaves a gap.

A picture shows the curve with its points, and \`tubes\` takes the table as it is. For a mesh file, use the second output.

A mesh of lines gives a polyline for each of them at either output, closed only where the line was unless \`--line-type\` is given.
Its node arrays are interpolated linearly, so they keep their range.`,
  departures: [
    'Points may have any number of coordinates, and may come as a mesh of lines.',
    'float64 points keep their precision.',
  ],
  examples: [
    'fieldloom spline waypoints.csv -o loop.png',
    'fieldloom spline waypoints.csv --line-type open --alpha 0.5 --steps 20 -o path.csv -o2 path.vtp',
  ],
  inputs: { points: { kind: 'data', summary: 'Points as rows, or a mesh of lines' } },
  outputs: {
    curve: { kind: 'data', summary: 'The curve, in the form of the input' },
    line: { kind: 'field', summary: 'The curve as a polyline; columns after x, y and z are its arrays' },
  },
  options: {
    steps: { kind: 'integer', min: 1, default: 10, summary: 'Segments from each point to the next' },
    lineType: {
      kind: 'choice',
      choices: ['closed', 'open'],
      synonyms: { 0: 'closed', 1: 'open' },
      summary: 'Whether the curve returns to its first point; a table is closed unless this is given',
    },
    alpha: {
      kind: 'number',
      min: 0,
      max: 1,
      default: 0,
      summary: '0 is uniform, 0.5 centripetal and 1 chordal',
    },
  },
  load,
  run: (geometry, { points }, options) => {
    const data = tableOrLines(points, options);
    // Each form has its own overload.
    const curve = isImage(data) ? geometry.spline(data, options) : geometry.spline(data, options);
    return { curve, line: isImage(curve) ? geometry.polyline(curve) : curve };
  },
  picture: ({ line }, { steps }) => ({
    layers: [line, { data: controlPoints(line as Field<UnstructuredGrid>, steps), color: '#d62728' }],
  }),
});

/** Modules that work along lines. */
export const tubeModules: readonly ModuleDescription[] = [tubes, spline];
