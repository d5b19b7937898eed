import { defineModule } from '../../module.js';
import { seedsPort, toleranceOption, vectorOption } from './shared.js';
import { overField } from './picture.js';

/** Streamlines of a steady flow. */
export const streamlines = defineModule({
  name: 'streamlines',
  summary: 'The paths of particles through a steady flow',
  details: `Works on uniform, rectilinear, curvilinear and unstructured grids; on a plane or a surface the flow is kept tangent to it.
Steps are fourth-order Runge-Kutta, shortened to keep the error within \`--tolerance\`, the length to about a cell, and the bend under about 10 degrees.

Each seed in the field gives one polyline, with the node arrays \`velocity\` and \`time\` (0 at the seed). A line starts at its seed,
except that with \`both\` it runs from upstream to downstream. Seeds are in world coordinates; two columns lie in a flat field's plane.
The lines, their velocities and \`--max-length\` are in the grid's coordinates, and the field's transform is carried over.

The limits hold for each direction. With neither \`--duration\` nor \`--max-length\`, a line ends when it closes, or after 10 diagonals of
the field from a given seed and 1.5 from a spread one. The cell array \`seed\` numbers the seeds from 0, and \`stop\` says why a line ends at its
last node (\`backward_stop\`, with \`both\`: at its first): 1 boundary, 2 stagnation, 3 missing data, 4 duration, 5 length, 6 steps, 7 closed.

A picture shows the lines coloured by speed within the field's outline, or over a map of the speed in 2D.`,
  examples: [
    'fieldloom streamlines vortex.fld -o streamlines.png',
    'fieldloom streamlines vortex.fld --seeds seeds.csv --duration 5 -o streamlines.vtp',
  ],
  inputs: {
    field: { kind: 'field', summary: 'A field with a velocity on its nodes' },
    seeds: seedsPort,
  },
  outputs: { lines: { kind: 'field', summary: 'Polylines with velocity and time' } },
  options: {
    vector: vectorOption,
    seedCount: {
      kind: 'integer',
      min: 1,
      summary:
        'Instead of --seeds: this many, spread evenly over the field; unless given, 40 in 3D and 20 in 2D',
    },
    direction: {
      kind: 'choice',
      choices: ['forward', 'backward', 'both'],
      summary: 'Which way to follow the flow; unless given, forward with --seeds and both without',
    },
    duration: { kind: 'number', above: 0, summary: 'The longest time to follow the flow for' },
    maxLength: { kind: 'number', above: 0, summary: 'The longest distance to follow the flow for' },
    maxSteps: {
      kind: 'integer',
      min: 1,
      summary: 'The most steps; unless given, 100000 with --duration or --max-length and 10000 without',
    },
    tolerance: toleranceOption,
  },
  load: () => import('@fieldloom/flow'),
  run: (flow, { field, seeds }, options) => ({ lines: flow.streamlines(field, { ...options, seeds }) }),
  picture: ({ field, lines }, { vector }) => overField(lines, field, vector),
});
