import type { Field } from '@fieldloom/core';
import { defineModule, type ModuleDescription, type Picture, type PictureRequest } from '../../module.js';

const load = (): Promise<typeof import('@fieldloom/geometry')> => import('@fieldloom/geometry');

/** How values become text. */
export const textOptions = {
  decimals: { kind: 'integer', min: 0, max: 30, summary: 'Digits after the point in labels; 2 unless given' },
  labelFormat: {
    kind: 'text',
    placeholder: 'format',
    summary: 'Instead of --decimals: a C format such as "%.1f m", or auto for as few digits as serve',
  },
} as const;

const valueOptions = {
  ...textOptions,
  array: {
    kind: 'text',
    placeholder: 'name',
    summary: 'The node array to label, by name or by number from 0; the first unless given',
  },
  component: {
    kind: 'integer',
    min: 0,
    summary: 'The component of a vector to label, from 0, instead of its magnitude',
  },
} as const;

const count = { kind: 'integer', min: 1, default: 25, summary: 'How many nodes to label' } as const;

const contourOptions = {
  contourFrequency: {
    kind: 'integer',
    min: 1,
    default: 1,
    summary: 'Label every so-manyth contour, from the first',
  },
  nodeFrequency: {
    kind: 'integer',
    min: 1,
    default: 25,
    summary: 'Nodes from one label to the next along a contour',
  },
  declutter: { kind: 'boolean', summary: 'Move or drop labels that would overlap' },
  textHeight: {
    kind: 'number',
    above: 0,
    summary: 'For --declutter: the height of text in world units; 1/45 of the longest side unless given',
  },
} as const;

const lines = { kind: 'field', summary: 'Lines with values at their nodes, as from isolines' } as const;
const outputs = {
  labels: { kind: 'field', summary: 'A point for each label, with its value, angle and text' },
} as const;

function overInput(
  { labels }: { readonly labels: Field },
  { array, component }: { readonly array?: string; readonly component?: number },
  { sources }: PictureRequest,
): Picture {
  return { layers: [{ data: sources[0], array, component }, labels] };
}

const labelNodes = defineModule({
  name: 'label-nodes',
  aliases: ['isolabel'],
  summary: 'Labels evenly counted nodes of any field with their values',
  details: `Every floor(nodes / count)-th node is labelled, from the first, until there are \`--count\`. A node with a missing value gets no
label. These labels jump about as a level changes; those of \`label-contours\` do not. Formats and the result are as there, but with no
\`direction\` if no label lies on a line.`,
  departures: ['The text is an array of the result, and `render` draws it.'],
  examples: ['fieldloom label-nodes terrain.fld --count 40 --decimals 0 -o heights.png'],
  inputs: { field: { kind: 'field', summary: 'Lines, or any field with values at its nodes' } },
  outputs,
  options: { count, ...valueOptions },
  load,
  run: (geometry, { field }, options) => ({ labels: geometry.labelNodes(field, options) }),
  picture: overInput,
});

const labelContours = defineModule({
  name: 'label-contours',
  aliases: ['isolabel2'],
  summary: 'Labels contour lines with their levels, at least once each',
  details: `Segments are joined into contours, as by \`join-lines\`. The first label of an open contour is at the node nearest its middle, and that of a
loop at its farthest node in one fixed direction. Others follow every \`--node-frequency\` nodes both ways, so labels move little as the level does.
With \`--declutter\`, a first label moves to the nearest node with room, and any other that would overlap is dropped.

The result has the input's transform and the node arrays: the value; \`angle\`, in degrees anticlockwise above −90 and up to 90, in the coordinate
plane that the lines lie in or else as seen from +z; \`direction\`, a unit vector along the line; and \`text\`. Angles and directions are in world
coordinates. VTK XML, CSV and \`.flz\` keep the text. A [picture](../pictures.md#labels) shows the labels on their lines.

A format has one of \`%f\`, \`%e\`, \`%g\` and \`%d\`, with C's flags, a width up to 40 and a precision up to 30; \`%%\` is a percent sign. As in C, the exact
binary value is rounded and a tie goes to the even digit, so 0.125 reads 0.12. \`%d\` rounds too. With no format or decimals given, values that are all
under 0.005, or reach 10⁹, get the format \`auto\` and a warning. Levels that read alike get a warning.`,
  departures: [
    'The text is an array of the result, and `render` draws it.',
    'Segments are joined in whatever order they come, so a contour is never labelled piece by piece.',
  ],
  examples: [
    'fieldloom label-contours contours.vtp --node-frequency 100 --label-format "%.0f m" -o labels.svg',
  ],
  inputs: { lines },
  outputs,
  options: { ...contourOptions, ...valueOptions },
  load,
  run: (geometry, inputs, options) => ({ labels: geometry.labelContours(inputs.lines, options) }),
  picture: overInput,
});

const labelIsolines = defineModule({
  name: 'label-isolines',
  aliases: ['IsoObjectLabel'],
  summary: 'Labels lines as label-contours does, or as label-nodes does',
  details: `With \`--line-independent\` it is \`label-nodes\`, and takes \`--count\`. Otherwise it is \`label-contours\`, and takes that module's options.`,
  departures: ['The text is an array of the result, and `render` draws it.'],
  examples: [
    'fieldloom label-isolines contours.vtp --line-independent --count 30 --decimals 0 -o labels.csv',
  ],
  inputs: { lines },
  outputs,
  options: {
    lineIndependent: { kind: 'boolean', summary: 'Label --count nodes, with no regard to lines' },
    count,
    ...contourOptions,
    ...valueOptions,
  },
  load,
  run: (geometry, inputs, options) => ({ labels: geometry.labelIsolines(inputs.lines, options) }),
  picture: overInput,
});

const joinLines = defineModule({
  name: 'join-lines',
  aliases: ['Isoline2Polyline'],
  summary: 'Joins line segments into polylines',
  details: `Lines that share a node are joined, in whatever order and direction they come, up to a node where three or more meet. Loose ends that
coincide within a millionth of the bounds become one node, unless they differ in the first node array. A closed polyline ends with its first node.
Repeated segments and those of no length are dropped. A cell array is kept if it is constant along every polyline.`,
  examples: ['fieldloom join-lines contours.vtp -o joined.vtp'],
  inputs: { lines: { kind: 'field', summary: 'Lines or polylines' } },
  outputs: { polylines: { kind: 'field', summary: 'Polylines' } },
  load,
  run: (geometry, inputs, options) => ({ polylines: geometry.joinLines(inputs.lines, options) }),
});

/** Modules that label lines and nodes. */
export const labelModules: readonly ModuleDescription[] = [
  labelNodes,
  labelContours,
  labelIsolines,
  joinLines,
];
