import { FieldloomError, type Field, type Range, type Series } from '@fieldloom/core';
import { createSeries } from '@fieldloom/core/internal';
import { defineModule, MAX_MADE_STEPS } from '../../module.js';
import { load } from './load.js';

const language = `| Write | For |
| --- | --- |
| \`+ - * / % ^\` | Arithmetic. \`^\` (or \`**\`) groups to the right, and \`-x^2\` is \`-(x^2)\`. \`%\` has the sign of the divisor |
| \`< <= > >= == != && \\|\\| !\` | 1 for true and 0 for false |
| \`c ? a : b\`, \`if(c, a, b)\` | \`a\` where \`c\` is not 0, else \`b\` |
| \`x y z\`, \`position\`, \`t\` | World coordinates, the three as a vector, and the time |
| \`pi e nan inf\` | Constants |
| \`sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh\` | Angles are in radians |
| \`sqrt cbrt pow exp expm1 log ln log2 log10 log1p\` | \`log\` is the natural logarithm |
| \`abs sign floor ceil trunc round mod min max clamp hypot isnan isfinite\` | \`round\` takes a tie to even; \`clamp(a, low, high)\` |
| \`v.x v.y v.z\`, \`v[0]\`, \`mag(v)\`, \`dot(v, w)\`, \`cross(v, w)\` | Vectors. All else works on each component, so \`2*v\` is a vector |

Several expressions make a vector: repeat \`--expression\`, or put commas or semicolons between them. With one \`--name\` for
each, they make separate arrays. NaN is missing data: what depends on it is NaN, comparisons included, and \`isnan\` tests for it.
The arithmetic is float64. An expression is parsed and never run as code; it may be 20000 characters long and nested 200 deep.`;

const expressionOptions = {
  expression: {
    kind: 'texts',
    repeatable: true,
    required: true,
    placeholder: 'formula',
    summary: 'The formula of one component',
  },
  unit: { kind: 'text', summary: 'The unit of the result' },
} as const;

const name = {
  kind: 'texts',
  placeholder: 'name',
  summary: "The result's name, or one for each expression",
} as const;
const type = {
  kind: 'choice',
  choices: ['float32', 'float64'],
  synonyms: { float: 'float32', double: 'float64' },
} as const;

/** A series of changed steps. The first is made at once, so that a fault shows early, and the latest is kept. */
function mapSteps(series: Series<Field>, change: (field: Field, step: number) => Field): Series<Field> {
  const make = (step: number): { step: number; data: Field } => ({
    step,
    data: change(series.read(step).data, step),
  });
  let latest = make(0);
  return createSeries(series.steps, (step) => {
    if (latest.step !== step) latest = make(step);
    return { data: latest.data, warnings: [] };
  });
}

/** A new array from a formula. */
export const fieldMath = defineModule({
  name: 'field-math',
  aliases: ['field_math'],
  summary: "Work out a new array from a field's arrays and coordinates",
  details: `The new array comes first, which makes it the default of the next module, and replaces any array of its name. It lies on the
cells if a cell array is named; x, y and z are then the mean of each cell's nodes. It is float32 if arrays are named and all fit that
type, and otherwise float64. Every step of a time series is worked out, with its own time as \`t\`, unless \`--step\` picks one.

An array is written by its name, in the same letter case. A name that is not one word goes in quotes, as in \`2 * 'C-affinity'\`; so
does a number, \`'0'\`. An array hides a coordinate or constant of the same name; \`position.x\` is then still the coordinate.

${language}`,
  examples: [
    'fieldloom field-math terrain.fld --expression height/0.3048 --name height --unit ft -o feet.fld',
    'fieldloom field-math bracket.inp --expression "mag(displacement)" --name deflection -o deflection.png',
  ],
  inputs: { field: { kind: 'series', summary: 'Any field, or a time series' } },
  outputs: { result: { kind: 'series', summary: 'The same, with the new array' } },
  options: {
    ...expressionOptions,
    name: { ...name, default: ['result'] },
    type: { ...type, summary: 'The type of the result; that of the arrays named unless given' },
    location: {
      kind: 'choice',
      choices: ['node', 'cell'],
      summary: 'Where the result lies; with the arrays named unless given',
    },
    time: { kind: 'number', summary: "The value of t, instead of the file's time" },
    only: { kind: 'boolean', summary: "Drop the field's other arrays" },
  },
  load,
  run: (library, { field }, options) => ({
    result: mapSteps(field, (data, step) =>
      library.fieldMath(data, { ...options, time: options.time ?? field.steps[step].time }),
    ),
  }),
  picture: ({ result }, options, { step }) => ({
    layers: [result.read(step).data],
    options: { array: options.name[0] },
  }),
});

function inPairs(bounds: readonly number[]): Range[] {
  if (bounds.length % 2 === 1)
    throw new FieldloomError(
      'bad-option',
      `--bounds takes a minimum and a maximum for each axis, but has ${bounds.length} numbers.`,
    );
  return Array.from({ length: bounds.length / 2 }, (_, axis) => [bounds[2 * axis], bounds[2 * axis + 1]]);
}

/** A field from a formula. */
export const sampleFunction = defineModule({
  name: 'sample-function',
  summary: 'Make a field, or a time series, from formulas in x, y, z and t',
  details: `The grid is uniform, with nodes on both bounds of each axis. A coordinate that the grid lacks is 0. Several steps go into one
file if its format holds a series, as \`.inp\` and \`.pvd\` do, and otherwise into numbered files. In a program, \`sampleSeries\` makes them.

${language}`,
  examples: [
    'fieldloom sample-function --dims 200,200 --bounds -3,3,-3,3 --expression "sin(3*atan2(y,x))*exp(-hypot(x,y))" -o petals.png',
    'fieldloom sample-function --dims 20,20,5 --bounds -1,1 --expression -y --expression x --expression "sin(t)" --name velocity --steps 4 --time-step 0.5 -o swirl.pvd',
  ],
  inputs: {},
  outputs: { field: { kind: 'series', summary: 'The samples' } },
  options: {
    dims: {
      kind: 'numbers',
      items: [1, 3],
      min: 1,
      required: true,
      placeholder: 'nx,ny,nz',
      summary: 'Nodes along each axis',
    },
    bounds: {
      kind: 'numbers',
      items: [2, 6],
      default: [0, 1],
      placeholder: 'x0,x1,...',
      summary: 'The minimum and maximum of each axis in turn, or one pair for all',
    },
    ...expressionOptions,
    name: { ...name, default: ['values'] },
    type: { ...type, default: 'float64', summary: 'The type of the result' },
    steps: {
      kind: 'integer',
      min: 1,
      max: MAX_MADE_STEPS,
      summary: 'How many time steps to make; 1 unless given',
    },
    time: { kind: 'number', summary: 'The time of the first step; 0 unless given' },
    timeStep: { kind: 'number', above: 0, summary: 'The time from one step to the next; 1 unless given' },
    times: { kind: 'numbers', summary: 'Instead of those three: the time of every step' },
  },
  load,
  run: (library, _, options) => ({
    field: library.sampleSeries({ ...options, bounds: inPairs(options.bounds) }),
  }),
});
