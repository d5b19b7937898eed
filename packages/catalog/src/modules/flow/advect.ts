import type { Field, Series } from '@fieldloom/core';
import { defineModule, MAX_MADE_STEPS, type Picture } from '../../module.js';
import { seedsPort, toleranceOption, vectorOption } from './shared.js';

/** The figure of each frame, for every result of a run. Ports cannot carry what a film needs to keep still. */
const films = new WeakMap<Series<Field>, (frame: number) => Picture>();

/** Particles in a flow that changes with time. */
export const advect = defineModule({
  name: 'advect',
  aliases: ['tailed_advector', 'TimeDependentAdvector', 'AltTimeDependentAdvector'],
  summary: 'Particles and their tails in a flow that changes with time',
  details: `The flow is one file with several steps, or numbered files: \`flow.inp\` stands for \`flow.inp.0\`, \`flow.inp.1\`, ... or for
\`flow.0.inp\`, ... if there is no such file itself, and a numbered name for itself and those that follow. A gap is an error.
Steps are read in order, with at most two in memory. The grid may be of any kind, and may move from step to step.

Particles start at the first step's time and carry their positions from step to step. Each step's velocity holds until the next, or with
\`--interpolate\` changes linearly into it; the last step holds until the duration ends. They move as in \`streamlines\`.

Particles and tails carry \`velocity\`, \`time\`, \`seed\` (from 0) and \`stop\`, which is 0 while a particle moves. One that reaches the boundary (1),
missing data (3) or \`--max-steps\` (6) stays there, and its \`time\` is when it stopped. With \`--glyph\` or \`--shape\`, each particle
that has a speed is a copy of that shape, turned along its velocity and sized by it.

\`--frames\` gives that many moments from the start to the end, as numbered files or as the steps of one \`.pvd\` or \`.inp\` file.
A picture of either output shows particles and tails within the field's outline. Its view and colours are the same in every frame.`,
  departures: [
    'The whole duration is computed at once, and `--frames` takes the place of the animation.',
    'Steps follow the times in the file, if it has any, unless `--time-step-interval` is given.',
  ],
  examples: [
    'fieldloom advect gyres.inp --interpolate --seed-count 300 --tail 1.5 --frames 3 -o frame.png',
    'fieldloom advect gyres.inp --time-step-interval 0.5 --frames 11 -o1 particles.pvd -o2 tails.pvd',
    'fieldloom advect vortex.fld --seeds seeds.csv --duration 3 --shape cone -o cones.png',
  ],
  inputs: {
    flow: { kind: 'series', numbered: true, summary: 'Time steps with a velocity on their nodes' },
    seeds: seedsPort,
    glyph: {
      kind: 'field',
      named: true,
      optional: true,
      summary: 'A mesh that points along +x, to stand for each particle',
    },
  },
  outputs: {
    particles: { kind: 'series', summary: 'Points, or glyphs' },
    tails: { kind: 'series', summary: 'Polylines that end at the particles' },
  },
  options: {
    vector: vectorOption,
    seedCount: {
      kind: 'integer',
      min: 1,
      summary: 'Instead of --seeds: this many, spread evenly over the field; 100 unless given',
    },
    duration: {
      kind: 'number',
      above: 0,
      summary:
        'How long the particles move for; unless given, until the last step, or for one crossing of a steady field',
    },
    timeStepInterval: {
      kind: 'number',
      min: 0,
      summary:
        "The time from one step to the next, or 0 to keep the first step; unless given, the file's times, else 1",
    },
    interpolate: { kind: 'boolean', summary: 'Blend the velocity from step to step instead of holding it' },
    tail: {
      kind: 'number',
      min: 0,
      placeholder: 'time',
      summary: 'How far back in time tails reach; to the seed unless given',
    },
    frames: {
      kind: 'integer',
      min: 1,
      max: MAX_MADE_STEPS,
      default: 1,
      summary: 'How many moments to write; one is the end',
    },
    dropStopped: { kind: 'boolean', summary: 'Leave out particles that have stopped, and their tails' },
    shape: {
      kind: 'choice',
      choices: ['arrow', 'cone', 'sphere', 'cube'],
      summary: 'Instead of --glyph: a built-in shape',
    },
    scale: {
      kind: 'number',
      above: 0,
      summary:
        "A glyph's size per unit of speed; unless given, the fastest is a fifteenth of the field's diagonal",
    },
    maxSteps: {
      kind: 'integer',
      min: 1,
      default: 100_000,
      summary: 'The most steps for a particle between two time steps or frames',
    },
    tolerance: toleranceOption,
    array: {
      kind: 'choice',
      choices: ['velocity', 'time', 'seed', 'stop'],
      default: 'velocity',
      summary: 'What colours a picture',
    },
    component: {
      kind: 'integer',
      min: 0,
      max: 2,
      summary: 'The component of the velocity that colours a picture, from 0, instead of the speed',
    },
  },
  load: () => import('./advect-film.js'),
  run: ({ advectFilm }, { flow, seeds, glyph }, options) => {
    const { particles, tails, picture } = advectFilm(flow, { ...options, seeds, glyph });
    films.set(tails, picture);
    return { particles, tails };
  },
  picture: ({ tails }, _, { step }) => films.get(tails)?.(step),
});
