import {
  bounds,
  FieldloomError,
  nodeCount,
  statistics,
  type Field,
  type Range,
  type Series,
} from '@fieldloom/core';
import { createSeries, formatNumber, gridPoints, matchArray, toScalars } from '@fieldloom/core/internal';
import { advect, type AdvectOptions } from '@fieldloom/flow';
import { glyphs, type GlyphName } from '@fieldloom/geometry';
import type { Picture } from '../../module.js';
import { Stage } from './advect-stage.js';

/** The length of the fastest particle's glyph, as a share of the field's diagonal. */
const GLYPH_SHARE = 1 / 15;

interface FilmOptions extends AdvectOptions {
  readonly glyph?: Field;
  readonly shape?: GlyphName;
  readonly scale?: number;
  readonly array: string;
  readonly component?: number;
}

/** The results of the module, and the figure of each frame. */
interface Film {
  readonly particles: Series<Field>;
  readonly tails: Series<Field>;
  readonly picture: (frame: number) => Picture;
}

/** The range of an array over every frame. */
function rangeOver(frames: Series<Field>, name: string, component?: number): Range {
  return frames.steps.reduce<Range>(
    ([low, high], _, frame) => {
      const { nodeArrays, cellArrays } = frames.read(frame).data;
      const array = matchArray([...nodeArrays, ...cellArrays], name);
      const { min, max } = statistics(array ? toScalars(array, component).values : []);
      return [min < low ? min : low, max > high ? max : high];
    },
    [Infinity, -Infinity],
  );
}

/** The particles as glyphs, to one scale in every frame, and how far a glyph may reach from its particle. */
function asGlyphs(
  particles: Series<Field>,
  glyph: Field | GlyphName,
  stage: Stage,
  { scale: given, limits }: FilmOptions,
): [Series<Field>, reach: number] {
  const box = typeof glyph === 'string' ? [[0, 1]] : bounds(glyph);
  const length = Math.max(...box.map(([min, max]) => max - min)) || 1;
  const fastest = Math.max(rangeOver(particles, 'velocity')[1], 0) || 1;
  const scale = given ?? (GLYPH_SHARE * stage.diagonal) / (length * fastest);
  const copies = createSeries(particles.steps, (frame) => ({
    data: glyphs(particles.read(frame).data, { glyph, scale, vector: 'velocity', stride: 1, limits }),
    warnings: [],
  }));
  return [copies, scale * fastest * Math.hypot(...box.map(([min, max]) => Math.max(-min, max)))];
}

/** Glyphs pressed into the plane of a flat field, so that the figure stays flat. */
function pressed(copies: Field, { box, flatAxis }: Stage): Field {
  if (flatAxis < 0 || copies.grid.kind !== 'unstructured') return copies;
  const points = gridPoints(copies.grid).map((value, i) => (i % 3 === flatAxis ? box[flatAxis][0] : value));
  return {
    ...copies,
    grid: { ...copies.grid, points },
    nodeArrays: copies.nodeArrays.filter(({ role }) => !role),
  };
}

/** One point with the same arrays and no values, which keeps the colour bar in a frame with no particles. */
function blankLike({ nodeArrays, cellArrays }: Field, { box }: Stage): Field {
  const cellSets = [{ type: 'line', connectivity: Uint32Array.of(0, 0) }] as const;
  return {
    grid: { kind: 'unstructured', points: Float64Array.from(box, ([min]) => min), cellSets },
    nodeArrays: [...nodeArrays, ...cellArrays].map((array) => ({
      ...array,
      values: new Float32Array(array.components).fill(NaN),
    })),
    cellArrays: [],
  };
}

/** Advects particles, and composes their glyphs and their figures. */
export function advectFilm(flow: Series<Field>, options: FilmOptions): Film {
  const { array, component, scale, onWarning } = options;
  if (options.glyph && options.shape)
    throw new FieldloomError('bad-option', 'give either --glyph or --shape, not both.');
  const glyph = options.glyph ?? options.shape;
  if (scale !== undefined && !glyph)
    onWarning?.({ code: 'ignored', message: '--scale has no effect without --glyph or --shape.' });
  const stage = new Stage(flow);
  const { particles: points, tails, flowSteps } = advect(stage.watched, options);
  const [particles, reach] = glyph ? asGlyphs(points, glyph, stage, options) : [points, 0];
  let range: Range | undefined;
  const picture = (frame: number): Picture => {
    const [min, max] = (range ??= rangeOver(tails, array, component));
    const lines = tails.read(frame).data;
    const heads = particles.read(frame).data;
    const drawn = [lines, glyph ? pressed(heads, stage) : heads].filter(({ grid }) => nodeCount(grid) > 0);
    const layers = (drawn.length > 0 ? drawn : [blankLike(lines, stage)]).map((data) => ({
      data,
      array,
      component,
    }));
    const isFilm = tails.steps.length > 1 && min < max;
    return {
      layers: [...stage.layers(flowSteps[frame], reach, options.limits), ...layers],
      options: {
        title: `time ${formatNumber(tails.steps[frame].time ?? 0, 5)}`,
        ...(isFilm && { range: [min, max] }),
      },
    };
  };
  return { particles, tails, picture };
}
